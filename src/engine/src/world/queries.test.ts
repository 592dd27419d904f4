import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { castRay } from './cast-ray.ts'
import { findPath } from './find-path.ts'
import { followCamera } from './follow-camera.ts'
import { setTile, tileAt, tileGrid, withChanges } from './tiles.ts'

vi.stubGlobal('engineUses', { debug: true })

const sheet = { frames: [0, 1, 2].map(() => [10, 10, '']) }
const mapOf = (...rows) =>
  tileGrid(
    sheet,
    rows.map((row) => [...row].map((mark) => (mark === '.' ? -1 : +mark))),
  )

test('a map is a box, and gives the tile at a point', () => {
  const map = mapOf('0.', '.2', '1')
  expect(map).toMatchObject({ x: 10, y: 15, width: 20, height: 30, tileWidth: 10 })
  expect(
    [
      [0, 0],
      [10, 0],
      [19.9, 10],
      [15, 25],
      [-0.1, 0],
      [0, 99],
    ].map((at) => tileAt(map, ...at)),
  ).toEqual([0, -1, 2, -1, -1, -1])
  expect([5, 15, 25].map((x) => tileAt(tileGrid(sheet, [['2', '', '-1']]), x, 5))).toEqual([2, -1, -1])
})

test('setTile writes to the rows of a grid, or to the changes and not the map', () => {
  const [rows, changes] = [[[0, 0]], {}]
  setTile(tileGrid(sheet, rows), 15, 5, 2)
  const changed = withChanges(tileGrid(sheet, rows), changes)
  setTile(changed, 5, 5, -1)
  setTile(changed, 55, 5, 1)
  expect([rows, changes, tileAt(changed, 5, 5), tileAt(changed, 15, 5)]).toEqual([
    [[0, 2]],
    { 0: { 0: -1 } },
    -1,
    2,
  ])
})

test('a ray stops at the first face, can leave a surface, and cannot slip along a join', () => {
  const map = mapOf('....', '..10', '0000')
  expect(castRay(map, { x: 0, y: 5 }, { x: 40, y: 25 })).toEqual({ x: 20, y: 15, normal: { x: -1, y: 0 } })
  expect(castRay(map, { x: 10, y: 0 }, { x: 10, y: 99 })).toEqual({ x: 10, y: 20, normal: { x: 0, y: -1 } })
  expect(castRay(map, { x: 0, y: 15 }, { x: 40, y: 15 }, { solid: [0] })?.x).toBe(30)
  expect(castRay(map, { x: 5, y: 25 }, { x: 5, y: 0 })).toEqual({ x: 5, y: 25, normal: { x: 0, y: 0 } })
  expect([castRay(map, { x: 5, y: 20 }, { x: 5, y: 0 }), castRay(map, { y: 15 }, { x: 19, y: 15 })]).toEqual([
    undefined,
    undefined,
  ])
  expect(castRay([{ x: 50, width: 4, height: 4 }], {}, { x: 1e6 })?.x).toBe(48)
})

test('a path is as short as any, and there is none only where none exists', () => {
  const side = 7
  const isShortest = (cells, diagonal) => {
    const rows = Array.from({ length: side }, (_, y) => cells.slice(y * side, (y + 1) * side))
    rows[0][0] = -1
    const open = (x, y) => rows[y]?.[x] === -1
    const canStep = (x, y, u, v) =>
      open(x + u, y + v) && (!u || !v || (diagonal && open(x + u, y) && open(x, y + v)))
    const lengths = cells.map((_, at) => (at ? Infinity : 0))
    for (let turn = 0; turn < cells.length; turn++) {
      lengths.forEach((length, at) => {
        for (const u of [-1, 0, 1])
          for (const v of [-1, 0, 1])
            if (canStep(at % side, Math.floor(at / side), u, v))
              lengths[at + u + v * side] = Math.min(lengths[at + u + v * side], length + Math.hypot(u, v))
      })
    }
    const path = findPath(tileGrid(sheet, rows), { x: 1, y: 9 }, { x: 61, y: 69 }, { diagonal })
    if (!path) return lengths.at(-1) === Infinity
    let [x, y, total] = [0, 0, 0]
    for (const point of path) {
      const [u, v] = [(point.x - 5) / 10 - x, (point.y - 5) / 10 - y]
      if (Math.max(Math.abs(u), Math.abs(v)) !== 1 || !canStep(x, y, u, v)) return false
      ;[x, y, total] = [x + u, y + v, total + Math.hypot(u, v)]
    }
    return x === 6 && y === 6 && Math.abs(total - lengths.at(-1)) < 1e-9
  }
  const cells = fc.array(fc.constantFrom(-1, -1, -1, 0), { minLength: side * side, maxLength: side * side })
  expect(() =>
    fc.assert(fc.property(cells, fc.boolean(), isShortest), { seed: 1, numRuns: 200 }),
  ).not.toThrow()
  expect([findPath(mapOf('.'), { x: 1 }, { x: 2 }), findPath(mapOf('.'), {}, { x: 99 })]).toEqual([
    [],
    undefined,
  ])
})

test('a camera closes on its target, and keeps its picture in bounds', () => {
  const camera = { x: 0, y: 0, zoom: 2 }
  followCamera(camera, { x: 100, y: 40 }, 0.1, { lag: 0.3 })
  expect(camera).toEqual({ x: 25, y: 10, zoom: 2 })
  followCamera(camera, { x: 999 }, 0.1, { lag: 0, bounds: mapOf('.'.repeat(30)), width: 100, height: 100 })
  expect(camera).toEqual({ x: 275, y: 5, zoom: 2 })
})
