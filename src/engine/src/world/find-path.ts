import type { GameObject } from '../toolkit/game-object.ts'
import type { Point } from '../types.ts'
import { solidsIn } from './solids.ts'
import type { TileMap, TileRules } from './tile-types.ts'

/**
 * The shortest way over a map's open cells, as their centres from the first step to the goal; or nothing if there is
 * no way. With `diagonal` it may step that way too, but never cuts a corner.
 *
 * @example
 * const next = findPath(level_tmj, state.guard, state.hero)?.[0]
 */
export function findPath(
  map: TileMap,
  from: GameObject,
  to: GameObject,
  rules: TileRules & { diagonal?: boolean } = {},
): Point[] | undefined {
  const { width, height, tileWidth, tileHeight } = map
  const left = map.x - width / 2
  const top = map.y - height / 2
  const columns = Math.ceil(width / tileWidth)
  const centreOf = (cell: number): Point => ({
    x: left + ((cell % columns) + 0.5) * tileWidth,
    y: top + (Math.floor(cell / columns) + 0.5) * tileHeight,
  })
  const cellOf = (x = 0, y = 0): number =>
    x >= left && x < left + width && y >= top && y < top + height
      ? Math.floor((x - left) / tileWidth) + Math.floor((y - top) / tileHeight) * columns
      : -1
  const known = new Map<number, boolean>([[-1, false]])
  const isOpen = (x: number, y: number): boolean => {
    const cell = cellOf(x, y)
    if (!known.has(cell))
      known.set(
        cell,
        solidsIn(map, [x, y, x, y], rules).every((box) => box[4]),
      )
    return known.get(cell)!
  }
  const start = cellOf(from.x, from.y)
  const goal = cellOf(to.x, to.y)
  if (start < 0 || goal < 0) return
  const reached = new Map([[start, { $length: 0, $from: start }]])
  const lengthTo = (cell: number): number => reached.get(cell)?.$length ?? Infinity
  // A cell is queued again when a shorter way to it turns up, which needs no heap and on a grid is seldom.
  const queue = [start]
  for (const cell of queue) {
    const { x, y } = centreOf(cell)
    for (const across of [0, tileWidth, -tileWidth]) {
      for (const down of [0, tileHeight, -tileHeight]) {
        const next = cellOf(x + across, y + down)
        const length = lengthTo(cell) + Math.sqrt(across * across + down * down)
        if (
          length < Math.min(lengthTo(next), lengthTo(goal)) - 1e-6 &&
          isOpen(x + across, y + down) &&
          (!across || !down || (rules.diagonal && isOpen(x + across, y) && isOpen(x, y + down)))
        ) {
          reached.set(next, { $length: length, $from: cell })
          queue.push(next)
        }
      }
    }
  }
  if (!reached.has(goal)) return
  const path: Point[] = []
  for (let cell = goal; cell !== start; cell = reached.get(cell)!.$from) path.push(centreOf(cell))
  return path.reverse()
}
