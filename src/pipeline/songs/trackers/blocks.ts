import { literal, plainText } from '../repeats.ts'

function trimmed(numbers: readonly number[]): number[] {
  return numbers.slice(0, numbers.findLastIndex(Boolean) + 1)
}

/** The lengths of block that are worth trying, for patterns of a length. */
export function blockLengths(patternRows: number): number[] {
  return [...new Set([1, 1 / 4, 1 / 2, 2, 4].map((share) => patternRows * share))].filter(
    (rows) => rows && Number.isInteger(rows),
  )
}

/** A number for each row, as the text that the engine's `readRow` reads. Each different block is in it once. */
export function blockText(numbers: readonly number[], blockLength: number): string {
  const blocks = new Map([['', 0]])
  const order: number[] = []
  for (let row = 0; row < numbers.length; row += blockLength) {
    const block = plainText(trimmed(numbers.slice(row, row + blockLength)))
    if (!blocks.has(block)) blocks.set(block, blocks.size)
    order.push(blocks.get(block)!)
  }
  return literal(plainText(trimmed(order)) + [...blocks.keys()].join(' '))
}
