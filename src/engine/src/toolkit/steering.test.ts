import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { angleTo, headForward, turnTowards } from './steering.ts'

vi.stubGlobal('engineUses', { debug: true })

test('angles run clockwise from the right', () => {
  const targets = [{ x: 1 }, { x: 1, y: 1 }, { y: 1 }, { x: -1 }, { y: -1 }]
  expect(targets.map((target) => angleTo({}, target))).toEqual([0, 45, 90, 180, -90])
})

test.each([
  ['clockwise', 0, { y: 5 }, 30, 60],
  ['anticlockwise', 0, { y: -5 }, -30, 60],
  ['across 180', 170, { y: -5 }, 200, 70],
  ['after whole turns', 730, { y: -5 }, 700, 70],
  ['only as far as the target', 80, { y: 5 }, 90, 0],
  ['not at all when it is on the target', 45, {}, 45, 0],
])('an object turns %s', (_, rotation, target, expected, left) => {
  const object = { rotation }
  expect(turnTowards(object, target, 60, 0.5)).toBe(left)
  expect(object.rotation).toBe(expected)
})

test('any turn keeps to its rate, is at most half a circle, and ends facing the target', () => {
  const number = (min, max) => fc.integer({ min, max })
  fc.assert(
    fc.property(
      number(-2000, 2000),
      number(-50, 50),
      number(-50, 50),
      number(5, 400),
      (start, x, y, rate) => {
        fc.pre(!!(x || y))
        const object = { rotation: start }
        for (let step = 0; step < 180 / rate; step++) {
          const before = object.rotation
          turnTowards(object, { x, y }, rate, 1)
          expect(Math.abs(object.rotation - before)).toBeLessThan(rate + 1e-9)
        }
        expect(Math.abs(object.rotation - start)).toBeLessThan(180 + 1e-9)
        headForward(object, Math.hypot(x, y))
        expect(object.dx).toBeCloseTo(x, 7)
        expect(object.dy).toBeCloseTo(y, 7)
      },
    ),
    { seed: 13, numRuns: 1000 },
  )
})

test('stopping leaves a velocity that JSON holds', () => {
  const object = { rotation: 225 }
  headForward(object, 0)
  expect(object).toEqual({ rotation: 225, dx: 0, dy: 0 })
})
