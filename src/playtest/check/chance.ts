import { scatter } from '../../pipeline/stand-in/world.ts'

export type Random = () => number

export function seeded(seed: number): Random {
  let draws = Math.floor(scatter(seed) * 2 ** 31)
  return () => scatter(draws++)
}

export function pick<T>(random: Random, list: readonly T[]): T {
  return list[Math.floor(random() * list.length)]
}

export function weighted<T>(random: Random, options: readonly (readonly [weight: number, T])[]): T {
  let left = random() * options.reduce((sum, [weight]) => sum + weight, 0)
  for (const [weight, option] of options) {
    left -= weight
    if (left < 0) return option
  }
  return options[0][1]
}
