import { imageSize } from 'image-size'
import type { Raster } from './types.ts'

const damaged = 'This WebP is damaged or half written.'
const metadataFlags = 0b1100

function typeOf(chunk: Buffer): string {
  return chunk.toString('latin1', 0, 4)
}

export function readWebp(webp: Buffer, fail: (cause: string) => never): Raster {
  const length = webp.readUInt32LE(4) + 8
  if (length > webp.length) fail(damaged)
  let chunks: Buffer[] = []
  for (let start = 12; start + 8 <= length; ) {
    const size = webp.readUInt32LE(start + 4)
    if (start + 8 + size > length) fail(damaged)
    const chunk = webp.subarray(start, start + 8 + size + (size % 2))
    if (/^(VP8[ LX]|ALPH|ANIM|ANMF|ICCP)$/.test(typeOf(chunk))) chunks.push(chunk)
    start += chunk.length
  }
  if (!chunks.some((chunk) => /^(VP8[ L]|ANMF)$/.test(typeOf(chunk)))) fail(damaged)
  // The extended header only announces other chunks.
  if (chunks.length === 2 && typeOf(chunks[0]) === 'VP8X' && typeOf(chunks[1]) !== 'ANMF')
    chunks = [chunks[1]]

  const bytes = Buffer.concat([webp.subarray(0, 12), ...chunks])
  bytes.writeUInt32LE(bytes.length - 8, 4)
  if (typeOf(chunks[0]) === 'VP8X') bytes[20] &= ~metadataFlags
  try {
    const { width, height } = imageSize(bytes)
    return { type: 'image/webp', width, height, bytes }
  } catch {
    return fail(damaged)
  }
}
