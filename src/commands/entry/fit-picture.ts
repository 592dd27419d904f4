import { PNG } from 'pngjs'
import { BuildError } from '../../problem.ts'

export interface Pixels {
  width: number
  height: number
  /** Rows of RGBA. */
  data: Buffer
}

/** A picture as the competition's form wants it. */
export interface PictureRule {
  name: string
  width: number
  height: number
  mostBytes: number
}

const longestSide = 8192

/** `file` names it in errors. */
export function decodePng(file: string, bytes: Uint8Array): Pixels {
  const png = Buffer.from(bytes)
  const fail = (message: string): never => {
    throw new BuildError({ file, message })
  }
  if (png.toString('latin1', 0, 4) !== '\x89PNG' || png.length < 24) fail('is not a PNG.\nExport it as one.')
  if (Math.max(png.readUInt32BE(16), png.readUInt32BE(20)) > longestSide)
    fail(`is over ${longestSide} pixels a side.\nScale it down.`)
  try {
    // Some editors leave data after the last chunk, which browsers pass over and this decoder does not.
    return PNG.sync.read(png.subarray(0, png.lastIndexOf('IEND') + 8))
  } catch {
    return fail('is damaged or half written.\nExport it again.')
  }
}

/** Scales a picture until it fills a size, and cuts off evenly what is left over. Each pixel is the mean of its area. */
function filling(source: Pixels, { width, height }: PictureRule): Pixels {
  const step = Math.min(source.width / width, source.height / height)
  const covered = (index: number, length: number, whole: number): [at: number, share: number][] => {
    const from = Math.max((whole - length * step) / 2 + index * step, 0)
    const to = Math.min(from + step, whole)
    return Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, offset) => {
      const at = Math.floor(from) + offset
      return [at, (Math.min(at + 1, to) - Math.max(at, from)) / step]
    })
  }
  const columns = Array.from({ length: width }, (_, x) => covered(x, width, source.width))
  const data = Buffer.alloc(width * height * 4)
  for (let y = 0; y < height; y++) {
    const rows = covered(y, height, source.height)
    columns.forEach((parts, x) => {
      const sum = [0, 0, 0, 0]
      for (const [row, down] of rows) {
        for (const [column, across] of parts) {
          const at = (row * source.width + column) * 4
          const weight = down * across * source.data[at + 3]
          for (let channel = 0; channel < 3; channel++) sum[channel] += weight * source.data[at + channel]
          sum[3] += weight
        }
      }
      data.set(
        sum.map((value, channel) => Math.round(channel < 3 ? value / sum[3] : value)),
        (y * width + x) * 4,
      )
    })
  }
  return { width, height, data }
}

function encode({ width, height, data }: Pixels, levels: number): Buffer {
  const gap = 255 / (levels - 1)
  const png = new PNG({ width, height })
  png.data = Buffer.from(data.map((value) => Math.round(Math.round(value / gap) * gap)))
  const colorType = png.data.every((value, at) => at % 4 < 3 || value === 255) ? 2 : 6
  // Filters suit smooth pictures, and hurt those with few colours.
  const [filtered, plain] = [-1, 0].map((filterType) =>
    PNG.sync.write(png, { colorType, filterType, deflateStrategy: 0 }),
  )
  return filtered.length < plain.length ? filtered : plain
}

/** A PNG of the rule's size, with as many levels of each colour as its bytes allow. */
export function fitPicture(source: Pixels, rule: PictureRule): { png: Buffer; levels: number } {
  const pixels = source.width === rule.width && source.height === rule.height ? source : filling(source, rule)
  for (let levels = 256; ; levels /= 2) {
    const png = encode(pixels, levels)
    if (png.length <= rule.mostBytes || levels === 2) return { png, levels }
  }
}

export function isBlank({ data }: Pixels): boolean {
  return data.every((value, at) => value === data[at % 4])
}
