import { checkEmitter } from '../debug/checks.ts'
import type { Viewport } from '../scene/model.ts'
import type { Mutation } from '../types.ts'

/**
 * Runs a mutation callback when a pointer goes down in a box. `x` and `y` are its centre. The last hitbox of the
 * last viewport wins.
 *
 * @example
 * hitbox(view, 0, 0, 64, 64, () => state.score++)
 */
export function hitbox(
  view: Viewport,
  x: number,
  y: number,
  width: number,
  height: number,
  callback: Mutation,
): void {
  if (engineUses.debug) checkEmitter('hitbox', x + y + width + height)
  view.$hitboxes.push({ $x: x, $y: y, $width: width, $height: height, $callback: callback })
}
