import { checkEmitter } from '../debug/checks.ts'
import { clock } from '../real-time/clock.ts'
import { elapse } from '../scene/elapse.ts'
import type { SceneNode } from '../scene/model.ts'
import { translate } from '../scene/transforms.ts'
import { now } from '../time/now.ts'
import { timeline } from '../time/timeline.ts'
import { scatter } from './burst.ts'

/** The milliseconds between jolts. */
const jolt = 33

/**
 * Shakes a node from when `now()` is `start`, by up to `size` at first and dying away. To shake the screen, draw
 * the world in a group and shake that.
 *
 * @example
 * const screen = group(view)
 * shake(screen, state.hitAt, 300, 4)
 */
export function shake(node: SceneNode, start: number, milliseconds: number, size: number): void {
  if (engineUses.debug) checkEmitter('shake', start + milliseconds + size)
  const offset = (time: number, axis: number): number =>
    time >= 0 && time < milliseconds
      ? (scatter(Math.floor(time / jolt) * 2 + axis + 1) * 2 - 1) *
        size *
        (1 - (time - (time % jolt)) / milliseconds)
      : 0
  const since = now() - start
  if ((engineUses.alwaysRealTime && !engineUses.debug) || (engineUses.realTime && clock.$steps))
    translate(node, offset(since, 0), offset(since, 1))
  else if (since < milliseconds) {
    timeline(start - jolt, () => {
      for (let time = 0; time < milliseconds + jolt; time += jolt) {
        elapse(jolt)
        translate(node, offset(time, 0) - offset(time - jolt, 0), offset(time, 1) - offset(time - jolt, 1))
      }
    })
  }
}
