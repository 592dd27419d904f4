import type { Art } from '../types.ts'

export interface ParticleOptions {
  /** How many leave at once. */
  count?: number
  /** How many leave each second, in place of `count`. */
  rate?: number
  /** For how many milliseconds a `rate` goes on. For ever by default. */
  duration?: number
  /** The milliseconds over which each fades away. */
  life: number
  /** The most that any has, a second. */
  speed: number
  /** The side of each square, or the width of each piece of art. */
  size: number
  /** They take these in turn. White by default. */
  colors?: readonly string[]
  /** The middle of the fan that they leave in. At 0 it is to the right. */
  direction?: number
  /** The width of that fan. 360 by default. */
  spread?: number
  /** Acceleration downwards. */
  gravity?: number
  /** How much `size` grows each second. It may be negative. */
  growth?: number
  /** Drawn in place of squares, in its own colours. */
  art?: Art
}
