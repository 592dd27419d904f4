import { InvalidArgumentError } from 'commander'
import type { WindowSize } from './player/window.ts'

/** A picture this size takes most of a gigabyte to draw. */
const longestSide = 8192

export function parseSize(text: string): WindowSize {
  const [width, height] = /^(\d+)[x×](\d+)$/i.exec(text)?.slice(1).map(Number) ?? [0, 0]
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= longestSide) return { width, height }
  throw new InvalidArgumentError(`Give a width and a height from 1 to ${longestSide}, such as 800x500.`)
}

/** Makes a reader for a flag's number. `expected` finishes the sentence "Give …". */
export function numberFlag(expected: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text) : Number.NaN
    if (Number.isFinite(value) && accepts(value)) return value
    throw new InvalidArgumentError(`Give ${expected}.`)
  }
}

const anHour = 3_600_000

export const parseMoment = numberFlag(
  `milliseconds from 0 to ${anHour}`,
  (value) => value >= 0 && value <= anHour,
)
