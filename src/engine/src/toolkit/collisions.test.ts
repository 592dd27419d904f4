import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { collides, keepInside, pushApart } from './collisions.ts'
import { defineLooks } from './looks.ts'

vi.stubGlobal('engineUses', { debug: true })
defineLooks({ plank: [20, 4, ''] })

const square = { width: 10, height: 10 }

test.each([
  ['boxes that overlap', square, { ...square, x: 9, y: -9 }, true],
  ['boxes that touch', square, { ...square, x: 10 }, false],
  ['a box inside another', square, { width: 1, height: 1 }, true],
  ['circles that overlap', { radius: 2 }, { x: 3, y: 4, radius: 3.1 }, true],
  ['circles that touch', { radius: 2 }, { x: 3, y: 4, radius: 3 }, false],
  ["a circle on a box's side", square, { x: 9, radius: 4.1 }, true],
  ["a circle over a box's corner", square, { x: 8, y: 9, radius: 5.1 }, true],
  ["a circle just off a box's corner", square, { x: 8, y: 9, radius: 4.9 }, false],
  ['a point in a box', square, { x: 4, y: 4 }, true],
  ['a point off a circle, whose radius overrides its box', { ...square, radius: 5 }, { x: 4, y: 4 }, false],
  ['a box anchored at its corner', { ...square, anchor: { x: 0, y: 1 } }, { x: 9, y: -9 }, true],
  ['behind that anchor', { ...square, anchor: { x: 0, y: 1 } }, { x: -1, y: -1 }, false],
  ['a circle anchored at its corner', { radius: 5, anchor: { x: 0, y: 0 } }, { x: 9, y: 5 }, true],
  ['a mirrored box', { ...square, anchor: { x: 0, y: 0.5 }, scaleX: -2 }, { x: -19 }, true],
  ['a scaled circle', { radius: 2, scaleX: 3, scaleY: 3 }, { x: 5.9 }, true],
  ['a box the size of its art', { look: 'plank' }, { x: 9, y: 1 }, true],
  ['beyond that art', { look: 'plank' }, { x: 9, y: 3 }, false],
  ['art with a height of its own', { look: 'plank', height: 8 }, { x: 9, y: 3 }, true],
  ['a turned box, as if it were not', { look: 'plank', rotation: 90 }, { y: 8 }, false],
])('collision of %s', (_, one, other, expected) => {
  expect([collides(one, other), collides(other, one)]).toEqual([expected, expected])
})

test('a look that was never defined is an error that lists those that were', () => {
  expect(() => collides({ look: 'plonk' }, {})).toThrow(/"plonk".*It has: plank/)
})

describe('pushing apart', () => {
  test('circles each go half way, along the line between them', () => {
    const [one, other] = [{ radius: 5 }, { x: 3, y: 4, radius: 5 }]
    expect(pushApart(one, other)).toEqual({ x: -3, y: -4 })
    expect([one.x, one.y, other.x, other.y]).toEqual([-1.5, -2, 4.5, 6])
  })

  test('a box leaves a wall by the nearest side, and the wall is not touched', () => {
    const box = { ...square, x: 30, y: -6 }
    expect(pushApart(box, Object.freeze({ width: 100, height: 10 }), 1)).toEqual({ x: 0, y: -4 })
    expect(box).toMatchObject({ x: 30, y: -10 })
  })

  test('a circle whose centre is inside a box comes right out', () => {
    const ball = { x: 4, y: 1, radius: 2 }
    pushApart(ball, square, 1)
    expect(ball).toMatchObject({ x: 7, y: 1 })
  })

  test('objects in exactly one place still part', () => {
    const [one, other] = [{ radius: 3 }, { radius: 3 }]
    pushApart(one, other)
    expect([one.x, other.x]).toEqual([3, -3])
  })
})

describe('keeping inside', () => {
  const room = { x: 10, y: 20, width: 100, height: 50, anchor: { x: 0, y: 0 } }

  test('moves an object back by as much as it was out', () => {
    const ball = { x: 120, y: 21, radius: 4 }
    expect(keepInside(ball, room)).toEqual({ x: -14, y: 3 })
    expect(ball).toMatchObject({ x: 106, y: 24 })
    expect(keepInside(ball, room)).toBeUndefined()
  })

  test('centres one that is too large', () => {
    const slab = { x: 0, y: 30, width: 500, height: 2 }
    keepInside(slab, room)
    expect(slab).toMatchObject({ x: 60, y: 30 })
  })

  test('refuses round bounds', () => {
    expect(() => keepInside({}, { radius: 9 })).toThrow('width and a height')
  })
})

describe('any objects', () => {
  const tenths = (min, max) => fc.integer({ min: min * 10, max: max * 10 }).map((count) => count / 10)
  const place = {
    x: tenths(-15, 15),
    y: tenths(-15, 15),
    anchor: fc.record({ x: tenths(0, 1), y: tenths(0, 1) }),
  }
  const anyObject = fc
    .oneof(
      fc.record({ ...place, width: tenths(1, 30), height: tenths(1, 30) }),
      fc.record({ ...place, radius: tenths(1, 15) }),
    )
    .map((object) => ({ ...object, anchor: { ...object.anchor } }))
  const options = { seed: 13, numRuns: 3000 }

  function edges({ x, y, anchor, radius, width = radius * 2, height = radius * 2 }) {
    const [left, top] = [x - anchor.x * width, y - anchor.y * height]
    return { left, top, right: left + width, bottom: top + height }
  }

  /** The textbook test for each pairing. It is negative where they overlap. */
  function gap(one, other) {
    if (other.radius && !one.radius) return gap(other, one)
    const [a, b] = [edges(one), edges(other)]
    if (!one.radius) return Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom)
    const [x, y] = [a.left + one.radius, a.top + one.radius]
    if (other.radius) {
      return Math.hypot(x - b.left - other.radius, y - b.top - other.radius) - one.radius - other.radius
    }
    const nearest = [Math.min(Math.max(x, b.left), b.right), Math.min(Math.max(y, b.top), b.bottom)]
    return Math.hypot(x - nearest[0], y - nearest[1]) - one.radius
  }

  test('collide just where the textbook says, and end up touching if they did', () => {
    let pushed = 0
    fc.assert(
      fc.property(anyObject, anyObject, tenths(0, 1), (one, other, share) => {
        const before = gap(one, other)
        expect(collides(one, other)).toBe(before < -1e-9)
        if (pushApart(one, other, share)) pushed++
        expect(gap(one, other)).toBeCloseTo(Math.max(before, 0), 7)
        expect(collides(one, other)).toBe(false)
        expect(JSON.parse(JSON.stringify([one, other]))).toEqual([one, other])
      }),
      options,
    )
    expect(pushed).toBeGreaterThan(500)
  })

  test('are wholly inside the bounds afterwards, and are moved only if they were not', () => {
    const reach = (object) => Math.max(...Object.values(edges(object)).map(Math.abs))
    fc.assert(
      fc.property(anyObject, (object) => {
        const before = reach(object)
        expect(!!keepInside(object, { width: 40, height: 40 })).toBe(before > 20 + 1e-9)
        expect(reach(object)).toBeCloseTo(Math.min(before, 20), 7)
      }),
      options,
    )
  })
})
