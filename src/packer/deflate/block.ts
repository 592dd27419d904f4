import { seeded } from '../random.ts'
import { type Header, headerFor } from './header.ts'
import { codeLengths } from './huffman.ts'
import { cheapestParse, findMatches, type Matches, type Parse } from './parse.ts'
import { extraBits, firstDistance, fixedLengths, symbolCount } from './symbols.ts'

export interface Block {
  start: number
  parse: Parse
  /** Of each symbol's code. */
  lengths: Uint8Array
  /** Absent under the fixed codes. */
  header?: Header
  bits: number
}

function blockOf(start: number, parse: Parse, lengths: Uint8Array, header?: Header): Block {
  let bits = 3 + (header?.bits ?? 0)
  for (let symbol = 0; symbol < symbolCount; symbol++) {
    bits += parse.counts[symbol] * (lengths[symbol] + extraBits[symbol])
  }
  return { start, parse, lengths, header, bits }
}

function lengthsFor(counts: Int32Array): Uint8Array {
  const lengths = new Uint8Array(symbolCount)
  lengths.set(codeLengths(counts.subarray(0, firstDistance), 15))
  lengths.set(codeLengths(counts.subarray(firstDistance), 15), firstDistance)
  return lengths
}

/** Parses under the given code lengths, then fits new codes to that parse. */
export function refit(matches: Matches, guess: Uint8Array): Block {
  const parse = cheapestParse(matches, guess)
  const lengths = lengthsFor(parse.counts)
  return blockOf(matches.start, parse, lengths, headerFor(lengths, 1))
}

/**
 * A small file spends a twentieth of its bits on the header, so the best codes are not the ones that fit its
 * counts: equal neighbours are cheaper to describe, and a rare symbol may be cheaper to do without. This
 * skews the counts and prices at random, and keeps what does not hurt.
 */
function polish(matches: Matches, first: Block, tries: number): Block {
  const random = seeded(0)
  let best = first
  let skews = new Int32Array(symbolCount).fill(16)
  for (let attempt = 0; attempt < tries; attempt++) {
    const inUse = [...best.lengths.keys()].filter((symbol) => best.lengths[symbol])
    const nextSkews = skews.slice()
    const prices = best.lengths.slice()
    const reparse = !random(3)
    for (let changes = 1 + random(3); changes--; ) {
      const symbol = inUse[random(inUse.length)]
      if (!reparse) nextSkews[symbol] = 8 + random(20)
      else if (random(4)) prices[symbol] = random(5) ? Math.max(1, prices[symbol] + random(5) - 2) : 40
      else prices[random(symbolCount)] ||= 6
    }
    const parse = reparse ? cheapestParse(matches, prices) : best.parse
    const lengths = lengthsFor(parse.counts.map((count, symbol) => count * nextSkews[symbol]))
    const block = blockOf(matches.start, parse, lengths, headerFor(lengths, 3))
    if (block.bits > best.bits) continue
    best = block
    skews = nextSkews
  }
  return best
}

/** The shortest block found for a run of the data, which may refer back to anything before it. */
export function bestBlock(data: Uint8Array, tries: number, start = 0, end = data.length): Block {
  const matches = findMatches(data, start, end)
  const fixed = blockOf(start, cheapestParse(matches, fixedLengths), fixedLengths)
  // One start favours matches and the other literals; each is a different local best.
  const [fitted] = [fixedLengths, fixedLengths.slice().fill(5, 0, 256)]
    .map((guess) => {
      for (let block = refit(matches, guess); ; ) {
        const next = refit(matches, block.lengths)
        if (next.bits >= block.bits) return block
        block = next
      }
    })
    .sort((one, other) => one.bits - other.bits)
  const polished = polish(matches, fitted, tries)
  return polished.bits < fixed.bits ? polished : fixed
}
