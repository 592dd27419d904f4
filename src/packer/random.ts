/** Gives a whole number from 0 up to but not including the limit. */
export type Random = (limit: number) => number

/** Every search draws from one of these, so the same input always gives the same zip. */
export function seeded(seed: number): Random {
  let position = Math.imul(seed + 1, 0x9e3779b9)
  return (limit) => {
    position = (Math.imul(position, 1664525) + 1013904223) >>> 0
    return Math.floor((position / 2 ** 32) * limit)
  }
}

export function pick<Item>(items: ArrayLike<Item>, random: Random): Item {
  return items[random(items.length)]
}
