import { fixCanvas } from './canvas.ts'
import { cutOffWarning } from './cut-off.ts'
import { documentDrawing, rasterDrawing } from './image.ts'
import { inlinablePicture } from './inline/picture.ts'
import { readRaster } from './raster/read.ts'
import { smallestRaster } from './raster/recompress.ts'
import { checkLength, isSvg, readSvg } from './read/read.ts'
import { shrinkDocument } from './shrink/document.ts'
import { shrink } from './shrink/search.ts'
import type { ArtSource, OptimisedDrawing } from './types.ts'

/**
 * The drawing of an art file in the fewest bytes that keep its look. A `precision` forces the decimals of
 * inlined art instead. The result is the same on any machine.
 */
export async function optimiseArt(source: ArtSource, precision: number | null): Promise<OptimisedDrawing> {
  const { path, bytes } = source
  checkLength(path, bytes)
  if (!isSvg(path)) {
    return { ...rasterDrawing(await smallestRaster(readRaster(path, bytes))), visiblyChanged: false }
  }
  const root = readSvg(source)
  const warning = cutOffWarning(root)
  const size = fixCanvas(path, root)
  const picture = inlinablePicture(root, size)
  if (picture) return { ...size, ...(warning && { warning }), ...(await shrink(picture, precision)) }
  shrinkDocument(root)
  return { ...documentDrawing(root, size), ...(warning && { warning }), visiblyChanged: false }
}
