import { checkFinite } from '../debug/checks.ts'
import type { Parent } from '../scene/model.ts'
import { boxIn, inBox } from './boxes.ts'
import { mouse } from './mouse.ts'
import { askOf } from './questions.ts'

/**
 * Whether the mouse is over a box. When the answer changes, the game renders again and its timeline runs on.
 *
 * @example
 * rectangle(view, 60, 20, hovered(view, 0, 0, 60, 20) ? 'gold' : 'grey')
 */
export function hovered(parent: Parent, x: number, y: number, width: number, height: number): boolean {
  if (engineUses.debug) checkFinite('hovered', x + y + width + height)
  return !!askOf(parent, () => +(!!mouse.$at && inBox(boxIn(parent, x, y, width, height), ...mouse.$at)))
}
