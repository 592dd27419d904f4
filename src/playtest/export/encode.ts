import { PNG } from 'pngjs'

/** A PNG of rows of RGBA bytes. */
export function encodePng(width: number, height: number, pixels: ArrayBufferView): Buffer {
  const data = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength)
  // Filter 2 stores each byte as its difference from the one above, which suits flat art and gradients alike.
  return PNG.sync.write({ width, height, data } as PNG, {
    filterType: 2,
    deflateLevel: 6,
    deflateStrategy: 0,
  })
}
