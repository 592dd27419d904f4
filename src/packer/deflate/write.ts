import type { Block } from './block.ts'
import { type Header, headerOrder, repeats } from './header.ts'
import { codesOf } from './huffman.ts'
import { distanceOf, lengthOf } from './parse.ts'
import { bases, distanceSymbols, endOfBlock, extraBits, firstDistance, lengthSymbols } from './symbols.ts'

type Write = (value: number, bits: number) => void

function writeHeader(header: Header, write: Write): void {
  write(header.literalCount - 257, 5)
  write(header.distanceCount - 1, 5)
  write(header.lengthCount - 4, 4)
  for (const symbol of headerOrder.slice(0, header.lengthCount)) write(header.lengths[symbol], 3)
  const codes = codesOf(header.lengths)
  for (const run of header.runs) {
    const symbol = run & 31
    write(codes[symbol], header.lengths[symbol])
    if (symbol >= 16) write((run >> 5) - repeats[symbol - 16].least, repeats[symbol - 16].extraBits)
  }
}

function writeSteps(data: Uint8Array, { start, parse, lengths }: Block, write: Write): void {
  const codes = [...codesOf(lengths.subarray(0, firstDistance)), ...codesOf(lengths.subarray(firstDistance))]
  const writeSymbol = (symbol: number, value = 0): void => {
    write(codes[symbol], lengths[symbol])
    write(value - bases[symbol], extraBits[symbol])
  }
  let at = start
  for (const step of parse.steps) {
    if (step === 1) writeSymbol(data[at])
    else {
      writeSymbol(lengthSymbols[lengthOf(step)], lengthOf(step))
      writeSymbol(distanceSymbols[distanceOf(step)], distanceOf(step))
    }
    at += lengthOf(step)
  }
  writeSymbol(endOfBlock)
}

/** The raw deflate stream of blocks that cover the data in order. */
export function writeBlocks(data: Uint8Array, blocks: Block[]): Uint8Array {
  const stream = new Uint8Array(Math.ceil(blocks.reduce((sum, block) => sum + block.bits, 0) / 8))
  let position = 0
  const write: Write = (value, bits) => {
    for (let bit = 0; bit < bits; bit++, position++)
      stream[position >> 3] |= ((value >> bit) & 1) << (position & 7)
  }
  for (const block of blocks) {
    write(block === blocks.at(-1) ? 1 : 0, 1)
    write(block.header ? 2 : 1, 2)
    if (block.header) writeHeader(block.header, write)
    writeSteps(data, block, write)
  }
  return stream
}

/** What each byte of a block costs. A match's bits are shared among the bytes that it stands for. */
export function bitsByByte(data: Uint8Array, { start, parse, lengths }: Block): number[] {
  const price = (symbol: number): number => lengths[symbol] + extraBits[symbol]
  const costs: number[] = []
  for (const step of parse.steps) {
    const length = lengthOf(step)
    const bits =
      step === 1
        ? price(data[start + costs.length])
        : price(lengthSymbols[length]) + price(distanceSymbols[distanceOf(step)])
    for (let byte = 0; byte < length; byte++) costs.push(bits / length)
  }
  return costs
}
