import { inflateSync } from 'node:zlib'
import { zopfli } from '../../zopfli.ts'
import { asWebp } from './as-webp.ts'
import { chunksOf, readPng, writePng } from './png.ts'
import type { Raster } from './types.ts'

/** Zopfli takes seconds over more, and such a picture seldom fits a zip. */
const mostBytes = 1_100_000

/** The same pixels, deflated harder. */
async function recompressPng(png: Buffer): Promise<Buffer> {
  const chunks = chunksOf(png)
  const parts = chunks.filter(({ type }) => type === 'IDAT')
  let rows: Buffer
  try {
    rows = inflateSync(Buffer.concat(parts.map(({ data }) => data)), { maxOutputLength: mostBytes })
  } catch {
    return png
  }
  const data = Buffer.from(await zopfli().zlibAsync(rows, { numiterations: rows.length < 100_000 ? 10 : 1 }))
  const smaller = writePng(
    chunks.flatMap((chunk) =>
      chunk === parts[0] ? [{ type: 'IDAT', data }] : chunk.type === 'IDAT' ? [] : [chunk],
    ),
  )
  return smaller.length < png.length ? smaller : png
}

/** The same picture in whichever format is smaller. */
export async function smallestRaster(raster: Raster): Promise<Raster> {
  if (raster.type !== 'image/png') return raster
  const [png, webp] = [await recompressPng(raster.bytes), await asWebp(raster)]
  return webp && webp.length < png.length
    ? { ...raster, type: 'image/webp', bytes: webp }
    : { ...raster, bytes: png }
}

/** A PNG file that is still one, less its metadata. Anything else comes back as it is. */
export async function smallerPng(file: Uint8Array): Promise<Uint8Array> {
  try {
    const { bytes } = readPng(Buffer.from(file), (cause) => {
      throw new Error(cause)
    })
    return await recompressPng(bytes)
  } catch {
    return file
  }
}
