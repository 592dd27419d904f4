import { clock } from '../real-time/clock.ts'
import { scene } from '../scene/model.ts'
import { startOver, storeState, trial } from './state.ts'
import { tab } from './tab.ts'

const trialSteps = 300
/** In milliseconds, rounded down. */
const shortestStep = 16

/**
 * What is stored is at most a second old, so a state that is bound to throw does so soon after it is opened. The
 * scene's clock is not stored, and its end callback may be as far off again as the scene is long.
 */
function isOnTrial(): boolean {
  return engineUses.realTime
    ? trial.$steps < trialSteps + (engineUses.endCallback ? scene.$time / shortestStep : 0)
    : !trial.$steps
}

/**
 * Runs what no player can avoid: a step, or an end callback, which is worth any number of steps. If a state that
 * has just been opened throws here, it would on every visit, so the game starts over and calls `show`. Any other
 * throw leaves what is stored for the next visit to try.
 */
export function runOrRecover(work: () => void, steps: number, show: () => void): void {
  try {
    work()
    trial.$steps += steps
  } catch (thrown) {
    if (isOnTrial()) {
      if (engineUses.realTime) clock.$steps = 0
      startOver(show)
      return
    }
    // It got here from `initial()` by itself, so nothing is lost by sparing the next visit the same fall.
    if (engineUses.realTime && tab.$blank) startOver(storeState)
    scene.$rendering = true
    throw thrown
  }
}
