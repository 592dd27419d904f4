import { crc32 } from 'node:zlib'
import type { Raster } from './types.ts'

export interface Chunk {
  type: string
  data: Buffer
}

const signature = Buffer.from('89504e470d0a1a0a', 'hex')
const changesPicture = /^(IHDR|PLTE|tRNS|IDAT|IEND|acTL|fcTL|fdAT|gAMA|cHRM|iCCP|cICP)$/

/** The chunks up to the end, or up to the first that is cut short or fails its checksum. */
export function chunksOf(png: Buffer): Chunk[] {
  const chunks: Chunk[] = []
  for (let start = signature.length; start + 12 <= png.length && chunks.at(-1)?.type !== 'IEND'; ) {
    const end = start + 8 + png.readUInt32BE(start)
    if (end + 4 > png.length) break
    const type = png.toString('latin1', start + 4, start + 8)
    if (crc32(png.subarray(start + 4, end)) === png.readUInt32BE(end)) {
      chunks.push({ type, data: png.subarray(start + 8, end) })
    } else if (/^[A-Z]/.test(type)) break // A browser skips an optional chunk that is damaged.
    start = end + 4
  }
  return chunks
}

export function writePng(chunks: Chunk[]): Buffer {
  const written = chunks.map(({ type, data }) => {
    const chunk = Buffer.alloc(data.length + 12)
    chunk.writeUInt32BE(data.length)
    chunk.write(type, 4, 'latin1')
    data.copy(chunk, 8)
    chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), data.length + 8)
    return chunk
  })
  return Buffer.concat([signature, ...written])
}

/** Exif's orientation, from 1 (upright) to 8. From 5 on, width and height change places. */
function orientationOf(exif: Buffer): number {
  const hex = exif.toString('hex').replace(/../g, '$& ')
  const entry = hex.startsWith('4d') ? /01 12 00 03 00 00 00 01 00 0(\d)/ : /12 01 03 00 01 00 00 00 0(\d)/
  return Number(entry.exec(hex)?.[1] ?? 1)
}

export function readPng(png: Buffer, fail: (cause: string) => never): Raster {
  const chunks = chunksOf(png)
  const find = (type: string): Buffer | undefined => chunks.find((chunk) => chunk.type === type)?.data
  const header = chunks[0]?.type === 'IHDR' ? chunks[0].data : undefined
  if (header?.length !== 13 || !find('IDAT') || !find('IEND') || !signature.equals(png.subarray(0, 8))) {
    return fail('This PNG is damaged or half written.')
  }
  const orientation = orientationOf(find('eXIf') ?? Buffer.alloc(0))
  // sRGB overrides gamma and primaries, and is what a browser assumes where a file says nothing.
  const overridden = find('sRGB') ? ['gAMA', 'cHRM'] : []
  const kept = chunks.filter(({ type }) =>
    type === 'eXIf' ? orientation > 1 : changesPicture.test(type) && !overridden.includes(type),
  )
  const size = [header.readUInt32BE(0), header.readUInt32BE(4)]
  const [width, height] = orientation > 4 ? size.reverse() : size
  return { type: 'image/png', width, height, bytes: writePng(kept) }
}
