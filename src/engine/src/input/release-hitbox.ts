import { checkEmitter } from '../debug/checks.ts'
import type { Parent, Viewport } from '../scene/model.ts'
import type { Point } from '../types.ts'
import { addHitbox } from './boxes.ts'

/**
 * A hitbox that fires when a pointer that went down in it comes up in it, unless that became a gesture. The
 * callback gets the point in the viewport.
 *
 * @example
 * releaseHitbox(view, 0, 0, 320, 180, (point) => {
 *   state.x = point.x
 * })
 */
export function releaseHitbox(
  parent: Parent,
  x: number,
  y: number,
  width: number,
  height: number,
  callback: (point: Point) => void,
): void {
  if (engineUses.debug) checkEmitter('releaseHitbox', x + y + width + height)
  if (engineUses.nodeBoxes)
    addHitbox({ $parent: parent, $x: x, $y: y, $width: width, $height: height, $onRelease: callback })
  else
    (parent as Viewport).$hitboxes.push({
      $x: x,
      $y: y,
      $width: width,
      $height: height,
      $onRelease: callback,
      $view: parent as Viewport,
    })
}
