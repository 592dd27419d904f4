/** A step is this much work, counted in the calls and loop turns of the game and the engine. */
export const ticksPerStep = 1000

/** About ten seconds' worth. */
export const defaultSteps = 250_000
