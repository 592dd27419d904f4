/** Where a search went, along the one or two numbers that it took for the player's place. */
export interface PlaceMap {
  /** Their paths, such as `state.hero.x`. */
  axes: string[]
  /** How far along each one place reaches. */
  cell: number[]
  places: number[][]
  /** The way to the closest state. */
  route: number[][]
}
