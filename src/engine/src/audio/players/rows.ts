/**
 * A tracker's number for one row. The text is an order and then blocks of rows, with spaces between. Each character
 * of the order is a block's number, from 1, and whatever is missing is 0.
 */
export function readRow(text: string, blockLength: number, row: number): number {
  const [order, ...blocks] = text.split(' ')
  return blocks[order.charCodeAt(row / blockLength) - 49]?.charCodeAt(row % blockLength) - 48 || 0
}
