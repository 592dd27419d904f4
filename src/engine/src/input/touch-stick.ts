import { checkEmitter } from '../debug/checks.ts'
import type { Parent } from '../scene/model.ts'
import { circle } from '../scene/shapes.ts'
import { translate } from '../scene/transforms.ts'
import type { Point } from '../types.ts'
import { addHitbox, boxIn, inBox, pointIn } from './boxes.ts'
import { polled } from './polled.ts'
import { askOf } from './questions.ts'

/**
 * Draws a stick, and gives how far it is pushed: 0 at rest, and a length of 1 at its rim or beyond. It follows a
 * finger that went down on it, wherever that goes.
 *
 * @example
 * const stick = touchStick(view, -110, 45, 30)
 * everyFrame((seconds) => (state.x += stick.x * 90 * seconds))
 */
export function touchStick(parent: Parent, x: number, y: number, radius: number, color = '#fff6'): Point {
  if (engineUses.debug) checkEmitter('touchStick', x + y + radius + 1 / radius)
  const box = boxIn(parent, x, y, radius * 2, radius * 2)
  const push = (axis: number): number => {
    const touch = [...polled.$touches.values()].find((each) => inBox(box, each.$downX, each.$downY))
    if (!touch) return 0
    const point = pointIn(parent, touch.$x, touch.$y)
    const offset = [point.x - x, point.y - y]
    return offset[axis] / Math.max(Math.hypot(...offset), radius)
  }
  const [across, down] = [0, 1].map((axis) => askOf(parent, () => push(axis)))
  addHitbox({ ...box, $keeps: true })
  translate(circle(parent, radius, color, radius / 12), x, y)
  translate(circle(parent, radius / 2, color), x + across * radius * 0.7, y + down * radius * 0.7)
  return { x: across, y: down }
}
