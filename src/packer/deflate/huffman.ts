const symbolBits = 9
const leaves = new Float64Array(288)
const weights = new Float64Array(576)
const parents = new Int32Array(576)

/**
 * The lengths of a Huffman code for whole-number counts, none longer than the limit. The code always has
 * two symbols at least, as some unzippers refuse fewer.
 */
export function codeLengths(counts: ArrayLike<number>, limit: number): Uint8Array {
  let used = 0
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol]) leaves[used++] = counts[symbol] * 2 ** symbolBits + symbol
  }
  for (let symbol = 0; used < 2; symbol++) if (!counts[symbol]) leaves[used++] = symbol
  leaves.subarray(0, used).sort()

  const lengths = new Uint8Array(counts.length)
  const root = 2 * used - 2
  // Raising the rarest counts flattens a tree that is too deep.
  for (let floor = 0; ; floor += 1 + (floor >> 2)) {
    for (let leaf = 0; leaf < used; leaf++) {
      weights[leaf] = Math.max(floor, Math.floor(leaves[leaf] / 2 ** symbolBits))
    }
    for (let node = used, leaf = 0, branch = used; node <= root; node++) {
      let weight = 0
      for (let side = 0; side < 2; side++) {
        const child = leaf < used && (branch === node || weights[leaf] <= weights[branch]) ? leaf++ : branch++
        parents[child] = node
        weight += weights[child]
      }
      weights[node] = weight
    }
    const depths = weights
    depths[root] = 0
    for (let node = root - 1; node >= 0; node--) depths[node] = depths[parents[node]] + 1
    if (depths[0] > limit) continue
    for (let leaf = 0; leaf < used; leaf++) lengths[leaves[leaf] & (2 ** symbolBits - 1)] = depths[leaf]
    return lengths
  }
}

/** The canonical code of each symbol, reversed, as deflate writes codes from their high bit. */
export function codesOf(lengths: Uint8Array): Uint16Array {
  const codes = new Uint16Array(lengths.length)
  for (let length = 1, next = 0; length <= 15; length++, next *= 2) {
    lengths.forEach((own, symbol) => {
      if (own !== length) return
      for (let bit = 0; bit < length; bit++) codes[symbol] |= ((next >> bit) & 1) << (length - 1 - bit)
      next++
    })
  }
  return codes
}
