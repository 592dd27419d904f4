import { expect, test } from 'vitest'
import {
  distance,
  distanceSquared,
  dotProduct,
  linearInterpolate,
  magnitude,
  magnitudeSquared,
} from './maths.ts'

test('linearInterpolate mixes, and extrapolates past either end', () => {
  expect([-1, 0, 0.25, 1, 2].map((mix) => linearInterpolate(10, 30, mix))).toEqual([-10, 10, 15, 30, 50])
})

test('vectors are given as x, y, x, y', () => {
  expect(dotProduct(2, 3, 5, -7)).toBe(-11)
  expect([magnitudeSquared(-3, 4), magnitude(-3, 4)]).toEqual([25, 5])
  expect([distanceSquared(1, 2, 6, -10), distance(1, 2, 6, -10)]).toEqual([169, 13])
})
