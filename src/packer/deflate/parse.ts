import {
  distanceSymbols,
  endOfBlock,
  extraBits,
  farthestMatch,
  lengthSymbols,
  longestMatch,
  shortestMatch,
  symbolCount,
} from './symbols.ts'

/** A run of bytes, with the earlier text that each position repeats. */
export interface Matches {
  data: Uint8Array
  start: number
  end: number
  /** Where each position's matches begin in `found`. */
  offsets: Int32Array
  /** Steps, nearest first, each at least as long as the last. */
  found: number[]
}

/** A step is `distance << 9 | length`; a literal has length 1. */
export interface Parse {
  steps: number[]
  counts: Int32Array
}

export const lengthOf = (step: number): number => step & 511
export const distanceOf = (step: number): number => step >> 9

const hashBits = 13
const chainLimit = 256
const heads = new Int32Array(1 << hashBits)

export function findMatches(data: Uint8Array, start = 0, end = data.length): Matches {
  const earlier = new Int32Array(end)
  const offsets = new Int32Array(end - start + 1)
  const found: number[] = []
  heads.fill(-1)
  for (let at = 0; at < end; at++) {
    const room = Math.min(longestMatch, end - at)
    if (room >= shortestMatch) {
      const hash =
        Math.imul((data[at] << 16) | (data[at + 1] << 8) | data[at + 2], 0x9e3779b1) >>> (32 - hashBits)
      earlier[at] = heads[hash]
      heads[hash] = at
    } else earlier[at] = -1
    if (at < start) continue
    let best = shortestMatch
    let bestSymbol = 0
    let tries = chainLimit
    for (let from = earlier[at]; from >= 0 && at - from <= farthestMatch && tries--; from = earlier[from]) {
      if (data[from + best - 1] !== data[at + best - 1]) continue
      let length = 0
      while (length < room && data[from + length] === data[at + length]) length++
      const symbol = distanceSymbols[at - from]
      // An equal match further away is kept too, as its distance may have a shorter code.
      if (length < best || (length === best && symbol === bestSymbol)) continue
      found.push(((at - from) << 9) | length)
      best = length
      bestSymbol = symbol
      if (length === room) break
    }
    offsets[at - start + 1] = found.length
  }
  return { data, start, end, offsets, found }
}

/** What a symbol with no code is taken to cost, so that a parse can still bring it into use. */
const unseenBits = 13

/** The cheapest way to say the bytes, given the length of each symbol's code. */
export function cheapestParse({ data, start, end, offsets, found }: Matches, lengths: Uint8Array): Parse {
  const prices = new Uint8Array(symbolCount)
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    prices[symbol] = (lengths[symbol] || unseenBits) + extraBits[symbol]
  }
  const size = end - start
  const rest = new Int32Array(size + 1)
  const choices = new Int32Array(size)
  for (let at = size - 1; at >= 0; at--) {
    let least = prices[data[start + at]] + rest[at + 1]
    let choice = 1
    // The cheapest length so far also serves each later match, which is at least as long.
    let onward = 1 << 30
    let onwardLength = 0
    for (let index = offsets[at], length = shortestMatch; index < offsets[at + 1]; index++) {
      const match = found[index]
      for (; length <= lengthOf(match); length++) {
        const bits = prices[lengthSymbols[length]] + rest[at + length]
        if (bits > onward) continue
        onward = bits
        onwardLength = length
      }
      const bits = onward + prices[distanceSymbols[distanceOf(match)]]
      if (bits >= least) continue
      least = bits
      choice = match - lengthOf(match) + onwardLength
    }
    rest[at] = least
    choices[at] = choice
  }

  const steps: number[] = []
  const counts = new Int32Array(symbolCount)
  counts[endOfBlock] = 1
  for (let at = 0; at < size; at += lengthOf(choices[at])) {
    const step = choices[at]
    steps.push(step)
    if (step === 1) counts[data[start + at]]++
    else {
      counts[lengthSymbols[lengthOf(step)]]++
      counts[distanceSymbols[distanceOf(step)]]++
    }
  }
  return { steps, counts }
}
