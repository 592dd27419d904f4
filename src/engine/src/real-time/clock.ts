export const stepsPerSecond = 60

/** How long real-time scenes have run, counted in steps so that it never drifts. */
export const clock = { $steps: 0 }

/** In milliseconds. */
export function clockTime(): number {
  return (clock.$steps * 1000) / stepsPerSecond
}
