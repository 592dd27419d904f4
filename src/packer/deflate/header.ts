import { codeLengths } from './huffman.ts'
import { endOfBlock, firstDistance, symbolCount } from './symbols.ts'

/** How a block describes its codes: run-length coded, under a small Huffman code of its own. */
export interface Header {
  literalCount: number
  distanceCount: number
  /** How many of `lengths` are written, in `headerOrder`. */
  lengthCount: number
  lengths: Uint8Array
  /** Each is `run << 5 | symbol`. */
  runs: number[]
  bits: number
}

export const headerOrder = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]

/** Symbols from 16 repeat: the last length, a few zeros, many zeros. */
export const repeats = [
  { least: 3, most: 6, extraBits: 2 },
  { least: 3, most: 10, extraBits: 3 },
  { least: 11, most: 138, extraBits: 7 },
]

const firstGuess = Uint8Array.of(3, 7, 7, 6, 4, 3, 3, 3, 3, 3, 3, 4, 6, 7, 7, 7, 4, 5, 5)
const rest = new Int32Array(symbolCount + 1)
const choices = new Int32Array(symbolCount)

function cheapestRuns(list: Uint8Array, prices: Uint8Array): number[] {
  rest[list.length] = 0
  for (let at = list.length - 1, same = 0; at >= 0; at--) {
    const value = list[at]
    same = at + 1 < list.length && value === list[at + 1] ? same + 1 : 1
    rest[at] = (prices[value] || 9) + rest[at + 1]
    choices[at] = (1 << 5) | value
    for (let kind = 0; kind < 3 && same >= 3; kind++) {
      if (kind ? value : at === 0 || list[at - 1] !== value) continue
      const { least, most, extraBits } = repeats[kind]
      const longest = Math.min(same, most)
      for (let run = longest; run >= least && run > longest - 4; run--) {
        const bits = (prices[16 + kind] || 9) + extraBits + rest[at + run]
        if (bits >= rest[at]) continue
        rest[at] = bits
        choices[at] = (run << 5) | (16 + kind)
      }
    }
  }
  const runs: number[] = []
  for (let at = 0; at < list.length; at += choices[at] >> 5) runs.push(choices[at])
  return runs
}

/** The shortest header found in some rounds of fitting the runs and their code to each other. */
export function headerFor(symbolLengths: Uint8Array, rounds: number): Header {
  let literalCount = firstDistance
  while (literalCount > endOfBlock + 1 && !symbolLengths[literalCount - 1]) literalCount--
  let distanceCount = symbolCount - firstDistance
  while (!symbolLengths[firstDistance + distanceCount - 1]) distanceCount--
  const list = new Uint8Array(literalCount + distanceCount)
  list.set(symbolLengths.subarray(0, literalCount))
  list.set(symbolLengths.subarray(firstDistance, firstDistance + distanceCount), literalCount)

  let best: Header | undefined
  for (let round = 0; round < rounds; round++) {
    const runs = cheapestRuns(list, best?.lengths ?? firstGuess)
    const counts = new Array<number>(headerOrder.length).fill(0)
    for (const run of runs) counts[run & 31]++
    const lengths = codeLengths(counts, 7)
    const lengthCount = Math.max(4, headerOrder.findLastIndex((symbol) => lengths[symbol]) + 1)
    let bits = 14 + 3 * lengthCount
    counts.forEach((count, symbol) => {
      bits += count * (lengths[symbol] + (symbol < 16 ? 0 : repeats[symbol - 16].extraBits))
    })
    if (best && bits >= best.bits) break
    best = { literalCount, distanceCount, lengthCount, lengths, runs, bits }
  }
  return best!
}
