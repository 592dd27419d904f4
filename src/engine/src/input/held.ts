import { checkFinite } from '../debug/checks.ts'
import type { Parent } from '../scene/model.ts'
import { boxIn, inBox } from './boxes.ts'
import { polled } from './polled.ts'
import { askOf } from './questions.ts'

/**
 * Whether any finger or the mouse's button is down in a box, or was at any time since the last step. When the answer
 * changes, the game renders again and its timeline runs on.
 *
 * @example
 * const firing = held(view, 120, 60, 40, 40)
 */
export function held(parent: Parent, x: number, y: number, width: number, height: number): boolean {
  if (engineUses.debug) checkFinite('held', x + y + width + height)
  const box = boxIn(parent, x, y, width, height)
  return !!askOf(
    parent,
    () => +[...polled.$touches.values(), ...polled.$taps].some((touch) => inBox(box, touch.$x, touch.$y)),
  )
}
