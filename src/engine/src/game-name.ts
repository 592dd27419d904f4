/** The name of the game's folder. */
export const gameName: string = engineGameName
