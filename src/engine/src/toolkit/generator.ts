/**
 * Where `random` stands. What is stored is where it stood as the latest render began, so that a reload repeats
 * any numbers which that render drew.
 */
export const generator = { $position: 0, $atRender: 0 }
