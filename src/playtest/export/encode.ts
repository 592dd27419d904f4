import { deflateSync } from 'node:zlib'
import { writePng } from '../../art/index.ts'

/** A PNG of rows of RGBA bytes. */
export function encodePng(width: number, height: number, pixels: ArrayLike<number>): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const stride = width * 4
  const rows = Buffer.alloc((stride + 1) * height)
  for (let y = 0; y < height; y++) {
    const [from, to] = [y * stride, y * (stride + 1) + 1]
    // Filter 2 stores each byte as its difference from the one above, which suits flat art and gradients alike.
    rows[to - 1] = 2
    for (let at = 0; at < stride; at++)
      rows[to + at] = pixels[from + at] - (y ? pixels[from + at - stride] : 0)
  }
  const chunks = { IHDR: header, IDAT: deflateSync(rows), IEND: Buffer.alloc(0) }
  return writePng(Object.entries(chunks).map(([type, data]) => ({ type, data })))
}
