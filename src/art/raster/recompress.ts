import { inflateSync } from 'node:zlib'
import { zlibAsync } from '@gfx/zopfli'
import { chunksOf, writePng } from './png.ts'

/** Zopfli takes seconds over more, and such a picture seldom fits a zip. */
const mostBytes = 1_100_000

/** The same pixels, deflated harder. */
export async function recompressPng(png: Buffer): Promise<Buffer> {
  const chunks = chunksOf(png)
  const parts = chunks.filter(({ type }) => type === 'IDAT')
  let rows: Buffer
  try {
    rows = inflateSync(Buffer.concat(parts.map(({ data }) => data)), { maxOutputLength: mostBytes })
  } catch {
    return png
  }
  const data = Buffer.from(await zlibAsync(rows, { numiterations: rows.length < 100_000 ? 10 : 1 }))
  const smaller = writePng(
    chunks.flatMap((chunk) =>
      chunk === parts[0] ? [{ type: 'IDAT', data }] : chunk.type === 'IDAT' ? [] : [chunk],
    ),
  )
  return smaller.length < png.length ? smaller : png
}
