import { checkEmitter } from '../debug/checks.ts'
import { type Parent, scene } from '../scene/model.ts'
import type { Point } from '../types.ts'
import { addHitbox } from './boxes.ts'

/**
 * A box that a pointer can take hold of. Mutation callbacks get the pointer's point in the viewport as it moves, when
 * it lets go, and when it takes hold. They are those of the scene that was pressed, whatever is rendered meanwhile.
 *
 * @example
 * draggable(ball, 0, 0, 40, 40, (point) => (state.held = point), () => (state.held = null))
 */
export function draggable(
  parent: Parent,
  x: number,
  y: number,
  width: number,
  height: number,
  onMove: (point: Point) => void,
  onDrop: (point: Point) => void,
  onGrab?: (point: Point) => void,
): void {
  if (engineUses.debug) checkEmitter('draggable', x + y + width + height)
  addHitbox({
    $parent: parent,
    $x: x,
    $y: y,
    $width: width,
    $height: height,
    $keeps: true,
    $onMove: onMove,
    $onDrop: onDrop,
    $onGrab: onGrab,
  })
  scene.$patched = true
}
