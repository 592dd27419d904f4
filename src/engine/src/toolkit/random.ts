import { generator } from './generator.ts'

/** A number from 0 up to 1, never 1 itself. Its place in the sequence is stored with the state. */
export function random(): number {
  // A Weyl sequence through the finaliser of MurmurHash3: 32 bits of state, and near seeds give unlike numbers.
  generator.$position = (generator.$position + 0x9e3779b9) | 0
  let bits = generator.$position
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32
}

/**
 * Restarts `random` at the sequence for a number. Until it is called, every player gets the same sequence.
 *
 * @example
 * seedRandom(Date.now())
 */
export function seedRandom(seed: number): void {
  generator.$position = seed ^ ((seed % 1) * 2 ** 32)
}

export function beforeRender(): void {
  generator.$atRender = generator.$position
}
