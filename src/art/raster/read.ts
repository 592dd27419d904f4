import { BuildError } from '../../problem.ts'
import { limits } from '../limits.ts'
import { readPng } from './png.ts'
import type { Raster } from './types.ts'
import { readWebp } from './webp.ts'

/** The contents give the format, whatever the extension, as in a browser. */
export function readRaster(file: string, bytes: Uint8Array): Raster {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const fail = (cause: string): never => {
    throw new BuildError({ file, message: `${cause}\nSave or export it again as PNG or WebP.` })
  }
  const start = buffer.toString('latin1', 0, 12)
  const read = start.startsWith('\x89PNG') ? readPng : /^RIFF.{4}WEBP/s.test(start) ? readWebp : undefined
  if (!read) {
    return fail(
      start.startsWith('\xff\xd8') ? 'This file is a JPEG.' : 'This file is not a PNG or WebP picture.',
    )
  }
  const raster = read(buffer, fail)
  const { width, height } = raster
  if (!width || !height) fail('This picture is damaged: it has no size.')
  if (Math.max(width, height) > limits.pixels) {
    const message = `At ${width}×${height}, it is past the limit of ${limits.pixels} pixels a side.\nScale it down.`
    throw new BuildError({ file, message })
  }
  return raster
}
