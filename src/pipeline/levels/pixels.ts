import { deflateSync } from 'node:zlib'
import { writePng } from '../../art/index.ts'

/** Rows of RGBA bytes. */
export interface Pixels {
  width: number
  height: number
  data: Uint8Array
}

export function blankPixels(width: number, height: number): Pixels {
  return { width, height, data: new Uint8Array(width * height * 4) }
}

/** A box of one picture, copied to a place in another. What lies outside the first is left as it was. */
export function copyPixels(
  from: Pixels,
  [x, y, width, height]: number[],
  to: Pixels,
  left = 0,
  top = 0,
): Pixels {
  for (let row = 0; row < Math.min(height, from.height - y); row++) {
    const start = ((y + row) * from.width + x) * 4
    const line = from.data.subarray(start, start + Math.max(Math.min(width, from.width - x), 0) * 4)
    to.data.set(line, ((top + row) * to.width + left) * 4)
  }
  return to
}

/** A PNG with a palette, if it has few enough colours for one. */
export function pngOf({ width, height, data }: Pixels): Buffer {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.length)
  const colorAt = (index: number): number => (data[index * 4 + 3] ? bytes.readUInt32BE(index * 4) : 0)
  const found = new Set<number>()
  for (let index = 0; index < width * height && found.size <= 256; index++) found.add(colorAt(index))
  const indexed = found.size <= 256
  // Those that are not opaque come first, as the list of alphas may stop short.
  const palette = [...found].sort((one, other) => (one & 255) - (other & 255))
  const places = new Map(palette.map((color, place) => [color, place]))
  const depth = indexed ? [1, 2, 4, 8].find((bits) => found.size <= 2 ** bits)! : 32
  const stride = Math.ceil((width * depth) / 8) + 1
  const rows = Buffer.alloc(stride * height)
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const [color, at] = [colorAt(y * width + x), y * stride + 1 + ((x * depth) >> 3)]
      if (indexed) rows[at] |= places.get(color)! << (8 - depth - ((x * depth) % 8))
      else rows.writeUInt32BE(color, at)
    }
  }
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, Math.min(depth, 8), indexed ? 3 : 6, 0, 0, 0])
  header.writeUInt32BE(width)
  header.writeUInt32BE(height, 4)
  const alphas = palette.map((color) => color & 255).filter((alpha) => alpha < 255)
  const chunks = {
    IHDR: header,
    ...(indexed && {
      PLTE: Buffer.from(palette.flatMap((color) => [color >>> 24, color >>> 16, color >>> 8])),
    }),
    ...(indexed && alphas.length && { tRNS: Buffer.from(alphas) }),
    IDAT: deflateSync(rows),
    IEND: Buffer.alloc(0),
  }
  return writePng(Object.entries(chunks).map(([type, data]) => ({ type, data })))
}

const longestSide = 8192

/** Pictures of one size in a grid, `gap` apart. `thorough` tries a few shapes of grid for the smallest file. */
export function sheetOf(frames: Pixels[], thorough: boolean, gap = 0): { png: Buffer; columns: number } {
  const [width, height] = [frames[0].width + gap, frames[0].height + gap]
  const fewest = Math.ceil(frames.length / Math.max(Math.floor(longestSide / height), 1))
  const shapes = thorough ? [fewest, 4, 8, frames.length] : [fewest]
  return [...new Set(shapes)]
    .filter((columns) => columns === fewest || (columns > fewest && columns * width <= longestSide))
    .filter((columns) => columns <= frames.length)
    .map((columns) => {
      const sheet = blankPixels(columns * width - gap, Math.ceil(frames.length / columns) * height - gap)
      frames.forEach((frame, index) => {
        copyPixels(
          frame,
          [0, 0, width, height],
          sheet,
          (index % columns) * width,
          Math.floor(index / columns) * height,
        )
      })
      return { png: pngOf(sheet), columns }
    })
    .reduce((best, each) => (each.png.length < best.png.length ? each : best))
}
