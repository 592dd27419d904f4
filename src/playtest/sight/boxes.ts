import type { Box, Point, SceneNode } from '../../engine/src/inside.ts'
import type { Engine } from '../sandbox/program.ts'

/** What it takes to work out where a box is, in a page or not. */
export type BoxEngine = Pick<Engine, 'gameClock' | 'showing'>

export function isInNode(box: Box): boolean {
  return !!(box.$parent as SceneNode).$parent
}

/** The corners of a box in its viewport, in order round it, where it is showing at a reading of the clock. */
export function cornersOf({ gameClock, showing }: BoxEngine, box: Box, time = gameClock.$now): Point[] {
  let view = box.$parent as SceneNode
  while (view.$parent) view = view.$parent as SceneNode
  const matrix = showing(view, time)[0].inverse().multiply(showing(box.$parent!, time)[0])
  return [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([across, down]) =>
    matrix.transformPoint({ x: box.$x + (across * box.$width) / 2, y: box.$y + (down * box.$height) / 2 }),
  )
}

/** The centre and size of a box's bounds in its viewport. */
export function shownBox(
  engine: BoxEngine,
  box: Box,
  time?: number,
): { x: number; y: number; width: number; height: number } {
  if (!isInNode(box)) return { x: box.$x, y: box.$y, width: box.$width, height: box.$height }
  const corners = cornersOf(engine, box, time)
  const [[x, width], [y, height]] = (['x', 'y'] as const).map((axis) => {
    const values = corners.map((corner) => corner[axis])
    const [least, most] = [Math.min(...values), Math.max(...values)]
    return [(least + most) / 2, most - least].map((value) => +value.toFixed(9) + 0)
  })
  return { x, y, width, height }
}
