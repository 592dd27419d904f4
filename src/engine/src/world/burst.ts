import { radiansPerDegree } from '../toolkit/steering.ts'
import type { ParticleOptions } from './particle-types.ts'

/** A number from 0 up to 1 for each whole number, with no pattern between neighbours. */
export function scatter(index: number): number {
  const bits = Math.imul(index ^ (index >>> 15), 0x85ebca6b)
  const mixed = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
}

/** The milliseconds from the start until the last has gone. */
export function lengthOf({ rate, duration = Infinity, life }: ParticleOptions): number {
  return rate ? duration + life : life
}

/** Visits each particle that is alive at a time, a colour at a time, as changing colour is what a canvas is slow at. */
export function eachParticle(
  start: number,
  options: ParticleOptions,
  time: number,
  visit: (x: number, y: number, size: number, opacity: number, color: string) => void,
): void {
  const { count = 0, rate, duration = Infinity, life, speed, size, colors } = options
  const { direction = 0, spread = 360, gravity = 0, growth = 0 } = options
  const gap = rate ? 1000 / rate : 0
  const since = time - start
  const first = rate ? Math.max(Math.floor((since - life) / gap), 0) : 0
  const end = rate ? Math.min(since / gap + 1, duration / gap) : count
  const turns = colors?.length || 1
  for (let turn = 0; turn < turns; turn++) {
    for (let index = first - (first % turns) + turn; index < end; index += turns) {
      const age = since - index * gap
      const seconds = age / 1000
      const grown = size + growth * seconds
      if (age < 0 || age >= life || grown <= 0) continue
      const seed = index * 2 + Math.imul(start + 1, 0x9e3779b9)
      const angle = (direction + (scatter(seed) - 0.5) * spread) * radiansPerDegree
      // The root spreads them evenly over the disc that they cover.
      const way = Math.sqrt(scatter(seed + 1)) * speed * seconds
      const fall = (gravity * seconds * seconds) / 2
      visit(
        Math.cos(angle) * way,
        Math.sin(angle) * way + fall,
        grown,
        1 - age / life,
        colors?.[turn] ?? '#fff',
      )
    }
  }
}
