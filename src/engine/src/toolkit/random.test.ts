import { expect, test } from 'vitest'
import { random, seedRandom } from './random.ts'

function draw(seed, count) {
  seedRandom(seed)
  return Array.from({ length: count }, random)
}

test('a seed repeats its sequence, and near or fractional seeds differ', () => {
  expect(draw(5, 9)).toEqual(draw(5, 9))
  const seeds = [0, 1, 2, 0.25, 0.5, -1, 1_800_000_000_000, 1_800_000_000_001]
  expect(new Set(seeds.map((seed) => draw(seed, 1)[0])).size).toBe(seeds.length)
})

test('numbers are spread evenly from 0 up to 1', () => {
  const counts = Array(10).fill(0)
  for (const value of draw(1, 50_000)) counts[Math.floor(value * 10)]++
  expect(Object.keys(counts)).toHaveLength(10)
  // Four standard deviations of a binomial count.
  for (const count of counts) expect(Math.abs(count - 5000)).toBeLessThan(270)
})
