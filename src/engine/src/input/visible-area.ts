import type { Viewport } from '../scene/model.ts'
import { ask } from './questions.ts'

/**
 * The part of a viewport that the window shows, by its centre and size. A game that asks renders on a resize.
 *
 * @example
 * const { y, height } = visibleArea(view)
 * translateY(label, y - height / 2 + 10)
 */
export function visibleArea(view: Viewport): { x: number; y: number; width: number; height: number } {
  const size = ask(() => [innerWidth, innerHeight] as const)
  const corners = [view.$fromWindow(0, 0), view.$fromWindow(...size)]
  const edges = (axis: number, most: number): number[] =>
    corners.map((corner) => Math.min(Math.max(corner[axis], -most / 2), most / 2))
  const [left, right] = edges(0, view.$maxWidth)
  const [top, bottom] = edges(1, view.$maxHeight)
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top }
}
