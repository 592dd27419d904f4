import { tools } from '../debug/tools.ts'
import { scene } from '../scene/model.ts'

/** In milliseconds. */
export const gameClock = {
  /** Its latest reading. */
  $now: 0,
  /** What it read when the scene's own timeline began, which is time 0 of the page's SVG. */
  $origin: 0,
  /** How many callbacks are running. */
  $holds: 0,
}

/** The page's own time at the latest reading, or `NaN` if the page was hidden. */
let readAt = NaN

/**
 * The game's clock, in milliseconds. It stands still while the page is hidden or closed, and within a render or a
 * callback. Under `everyFrame` it moves with the steps. It is stored with the state.
 *
 * @example
 * hitbox(view, 0, 0, 64, 64, () => (state.score = now()))
 */
export function now(): number {
  if (engineUses.debug && tools.drivesClock) readAt = NaN
  else if (!gameClock.$holds && !scene.$rendering) {
    const time = performance.now()
    if (!(engineUses.realTime && scene.$onStep)) gameClock.$now += time - readAt || 0
    readAt = document.hidden ? NaN : time
  }
  return gameClock.$now
}

/** Reads the clock, and keeps it at that reading while a callback runs. */
export function holdClock(callback: () => void): void {
  now()
  gameClock.$holds++
  try {
    callback()
  } finally {
    gameClock.$holds--
  }
}

export function atStart(): void {
  now()
  document.addEventListener('visibilitychange', now)
}
