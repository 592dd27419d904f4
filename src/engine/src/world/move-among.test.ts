import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { advance } from '../toolkit/game-object.ts'
import { moveAmong } from './move-among.ts'
import { tileGrid } from './tiles.ts'

vi.stubGlobal('engineUses', { debug: true })

const step = 1 / 60
const none = { left: false, right: false, up: false, down: false }
const sheetOf = (size) => ({ frames: [0, 1, 2].map(() => [size, size, '']) })
const boxesOf = (rows, size) =>
  rows.flatMap((row, y) =>
    row.flatMap((tile, x) =>
      tile < 0 ? [] : { x: (x + 0.5) * size, y: (y + 0.5) * size, width: size, height: size },
    ),
  )
const asSolids = (rows, size, asTiles) => (asTiles ? tileGrid(sheetOf(size), rows) : boxesOf(rows, size))
const depth = (a, b) =>
  Math.min((a.width + b.width) / 2 - Math.abs(a.x - b.x), (a.height + b.height) / 2 - Math.abs(a.y - b.y))

const number = (min, max) =>
  fc.oneof(
    fc.integer({ min: Math.ceil(min), max }),
    fc.nat(1e9).map((share) => min + ((max - min) * share) / 1e9),
  )
const speed = fc.oneof(fc.constant(0), number(-600, 600), number(-1e5, 1e5), number(-1e9, 1e9))
const tileSize = fc.constantFrom(16, 10, 7.3)
const options = { seed: 13, numRuns: 400 }

/** Whether a box that slides in a straight line is ever inside another, by a search for its deepest point. */
function crosses(from, to, solid) {
  const around = {
    x: (from.x + to.x) / 2,
    y: (from.y + to.y) / 2,
    width: from.width + Math.abs(to.x - from.x),
    height: from.height + Math.abs(to.y - from.y),
  }
  if (depth(around, solid) <= 1e-6) return false
  const at = (share) =>
    depth({ ...from, x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }, solid)
  let [low, high] = [0, 1]
  for (let turn = 0; turn < 70; turn++) {
    const [one, other] = [(2 * low + high) / 3, (low + 2 * high) / 3]
    if (at(one) < at(other)) low = one
    else high = other
  }
  return at(low) > 1e-6
}

function holdsAmong(boxes, solids, body, moves) {
  for (const [dx, dy] of moves) {
    const wasClear = boxes.every((box) => depth(body, box) <= 0)
    const from = { ...body }
    const touched = moveAmong(Object.assign(body, { dx, dy }), solids, step)
    if (boxes.some((box) => depth(body, box) > 1e-9)) return false
    if (!wasClear) continue
    // It goes straight until one axis is stopped, and then along the other.
    const share = Math.min(dx ? (body.x - from.x) / (dx * step) : 1, dy ? (body.y - from.y) / (dy * step) : 1)
    const bend = { ...from, x: from.x + dx * step * share, y: from.y + dy * step * share }
    const isSlow = Math.min(Math.abs(dx) || 1, Math.abs(dy) || 1) < 1
    if (!isSlow && boxes.some((box) => crosses(from, bend, box) || crosses(bend, body, box))) return false
    // It is stopped only by a solid that it is flush with, and keeps its whole move otherwise.
    for (const [axis, rate, low, high] of [
      ['x', dx, 'left', 'right'],
      ['y', dy, 'up', 'down'],
    ]) {
      const met = touched[rate < 0 ? low : high]
      if (touched[rate < 0 ? high : low] || body[`d${axis}`] !== (met ? 0 : rate)) return false
      if (!met && Math.abs(body[axis] - from[axis] - rate * step) > 1e-6) return false
      const side = axis === 'x' ? 'width' : 'height'
      const isFlush = (box) =>
        Math.abs((box[axis] - body[axis]) * Math.sign(rate) - (box[side] + body[side]) / 2) < 1e-6
      if (met && !boxes.some(isFlush)) return false
    }
  }
  return true
}

const body = fc.record({
  x: number(0, 100),
  y: number(0, 100),
  width: number(0.01, 40),
  height: number(0.01, 40),
})
const moves = fc.array(fc.tuple(speed, speed), { minLength: 4, maxLength: 8 })

test('among tiles, a body never ends inside a solid or passes through one, at any speed', () => {
  const row = fc.array(fc.constantFrom(-1, -1, -1, 0), { minLength: 8, maxLength: 8 })
  const rows = fc.array(row, { minLength: 8, maxLength: 8 })
  const holds = (cells, size, start, list) =>
    holdsAmong(boxesOf(cells, size), asSolids(cells, size, true), { ...start }, list)
  expect(() => fc.assert(fc.property(rows, tileSize, body, moves, holds), options)).not.toThrow()
})

test('among boxes of any size, likewise', () => {
  const holds = (boxes, start, list) => holdsAmong(boxes, boxes, { ...start }, list)
  expect(() =>
    fc.assert(fc.property(fc.array(body, { maxLength: 10 }), body, moves, holds), options),
  ).not.toThrow()
})

test('a body that is pressed to a floor, a ceiling or a wall never snags on a join', () => {
  const slides = (asTiles, size, isUpright, side, girth, start, along, into) => {
    const line = Array(60).fill(0)
    const solids = asSolids(isUpright ? line.map((tile) => [tile]) : [line], size, asTiles)
    const [main, cross] = isUpright ? ['y', 'x'] : ['x', 'y']
    const first = 30 * size + start
    const box = {
      width: girth,
      height: girth,
      [main]: first,
      [cross]: size / 2 + (side * (size + girth)) / 2,
    }
    for (let turn = 0; turn < 6; turn++)
      moveAmong(Object.assign(box, { [`d${main}`]: along, [`d${cross}`]: -side * into }), solids, step)
    return (
      Math.abs(box[main] - first - along * 6 * step) < 1e-6 &&
      Math.abs(Math.abs(box[cross] - size / 2) - (size + girth) / 2) < 1e-6
    )
  }
  const given = [
    fc.boolean(),
    tileSize,
    fc.boolean(),
    fc.constantFrom(-1, 1),
    number(0, 32),
    number(0, 16),
    number(-1900, 1900),
    fc.oneof(number(0, 99), number(0, 1e7)),
  ]
  expect(() => fc.assert(fc.property(...given, slides), { ...options, numRuns: 300 })).not.toThrow()
})

test('in the open it is advance, and adds no field', () => {
  const made = () => ({ dx: 30, ddx: 7, drotation: 9, ttl: 1, width: 4, height: 4, children: [{ dy: 3 }] })
  const [moved, advanced] = [made(), made()]
  expect(moveAmong(moved, [], step)).toEqual(none)
  advance(advanced, step)
  expect(moved).toStrictEqual(advanced)
})

test('it lands exactly, heeds anchors and circles, and skips itself in a list', () => {
  const floor = { y: 108, width: 320, height: 16 }
  const [feet, ball] = [
    { width: 8, height: 20, anchor: { x: 0.5, y: 1 }, dy: 1e5 },
    { x: 50, radius: 5, dy: 1e5, dx: 60 },
  ]
  expect([feet, ball].map((each) => moveAmong(each, [each, floor], step))).toEqual([
    { ...none, down: true },
    { ...none, down: true },
  ])
  expect([feet.y, feet.dy, ball.x, ball.y, ball.dx]).toEqual([100, 0, 51, 95, 60])
})

test('a body fits a gap of its own size, and a corner stops both ways', () => {
  const map = tileGrid(sheetOf(16), [
    [0, -1, 0],
    [0, -1, 0],
    [0, 0, 0],
  ])
  const box = { x: 24, y: -50, width: 16, height: 16, dy: 1e4 }
  expect(moveAmong(box, map, step)).toEqual({ ...none, down: true })
  expect(box.y).toBe(24)
  expect(moveAmong(Object.assign(box, { dx: -99, dy: 99 }), map, step)).toEqual({
    ...none,
    left: true,
    down: true,
  })
})

test('one-way solids stop only what falls on them, and rules say which tiles are solid', () => {
  const map = tileGrid(sheetOf(16), [[1, 2, 0]])
  const rules = { solid: [0], oneWay: [1] }
  const after = (x, y, dx, dy, solids = map) => {
    const box = { x, y, width: 8, height: 8, dx: dx * 60, dy: dy * 60 }
    moveAmong(box, solids, step, rules)
    return [box.x, box.y]
  }
  expect([
    after(8, -20, 0, 99),
    after(8, 40, 0, -80),
    after(8, 0, 0, 40),
    after(24, -20, 0, 60),
    after(-20, 8, 99, 0),
  ]).toEqual([
    [8, -4],
    [8, -40],
    [8, 40],
    [24, 40],
    [28, 8],
  ])
  const ledge = [{ y: 8, width: 40, height: 16, oneWay: true }]
  expect([
    after(0, -20, 0, 99, ledge),
    after(0, 40, 0, -80, ledge),
    after(8, -20, 0, 99, [map, { y: 90 }]),
  ]).toEqual([
    [0, -4],
    [0, -40],
    [8, -4],
  ])
})

test('a body that starts inside is moved out the short way, so a rising floor carries it', () => {
  const box = { x: 20, y: -1, width: 8, height: 8 }
  moveAmong(box, tileGrid(sheetOf(16), [[0, 0, 0]]), step)
  expect([box.x, box.y]).toEqual([20, -4])
})
