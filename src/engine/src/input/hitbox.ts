import { checkEmitter } from '../debug/checks.ts'
import type { Parent, Viewport } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { addHitbox } from './boxes.ts'

/**
 * Runs a mutation callback when a pointer goes down in a box. `x` and `y` are its centre. In a node, it is wherever
 * the node is showing. The last hitbox of the last viewport wins.
 *
 * @example
 * hitbox(view, 0, 0, 64, 64, () => state.score++)
 */
export function hitbox(
  parent: Parent,
  x: number,
  y: number,
  width: number,
  height: number,
  callback: Mutation,
): void {
  if (engineUses.debug) checkEmitter('hitbox', x + y + width + height)
  // Written out, as a scene may have hundreds, and V8 is slow to add to an object that starts with a spread.
  if (engineUses.nodeBoxes)
    addHitbox({ $parent: parent, $x: x, $y: y, $width: width, $height: height, $callback: callback })
  else
    (parent as Viewport).$hitboxes.push({ $x: x, $y: y, $width: width, $height: height, $callback: callback })
}
