// The alphabets of RFC 1951. Literals, lengths and distances are numbered in one run, so that a block's two
// codes fit in one array.

export const endOfBlock = 256
export const firstDistance = 288
export const symbolCount = firstDistance + 30
export const shortestMatch = 3
export const longestMatch = 258
export const farthestMatch = 32768

/** How many plain bits follow each symbol. */
export const extraBits = new Uint8Array(symbolCount)
/** The least length or distance that each symbol stands for. */
export const bases = new Uint16Array(symbolCount)
export const lengthSymbols = new Uint16Array(longestMatch + 1)
export const distanceSymbols = new Uint16Array(farthestMatch + 1)

function number(table: Uint16Array, first: number, count: number, least: number, perStep: number): void {
  for (let index = 0, base = least; index < count; index++) {
    const symbol = first + index
    extraBits[symbol] = Math.max(0, Math.floor(index / perStep) - 1)
    bases[symbol] = base
    table.fill(symbol, base)
    base += 1 << extraBits[symbol]
  }
}

number(lengthSymbols, 257, 28, shortestMatch, 4)
number(lengthSymbols, 285, 1, longestMatch, 1)
number(distanceSymbols, firstDistance, 30, 1, 2)

/** The code lengths of a block that has no header. */
export const fixedLengths = new Uint8Array(symbolCount)
  .fill(8)
  .fill(9, 144, 256)
  .fill(7, 256, 280)
  .fill(5, firstDistance)
