/** A step is this much work, counted in the calls and loop turns of the game and the engine. */
export const ticksPerStep = 1000

/** About ten seconds' worth. */
export const defaultSteps = 250_000

/** With no bound given, a search that is still gaining on its goal may go on to this: about two minutes' worth. */
export const mostDefaultSteps = 5_000_000
