import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import { tail } from './lasting.ts'
import { now } from './now.ts'

/**
 * Calls `describe` with the time at 0. What is keyed in it plays as if it had begun when `now()` was `start`,
 * however many renders come between. It holds its end, or loops. Returns false once it is over.
 *
 * @example
 * timeline(0, () => {
 *   linear(wheel)
 *   elapse(2000)
 *   rotate(wheel, 360)
 * }, true)
 */
export function timeline(start: number, describe: () => void, loops = false): boolean {
  if (engineUses.debug) checkEmitter('timeline', +start)
  const outerTime = scene.$time
  const outer = scene.$timeline
  scene.$timeline = { $start: start, $length: 0, $loops: loops }
  scene.$time = 0
  describe()
  const length = scene.$time
  scene.$timeline.$length = loops ? length : length + tail
  scene.$timeline = outer
  scene.$time = outerTime
  return loops || now() < start + length
}
