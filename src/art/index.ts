// A picture file to the smallest markup that looks the same. Code outside this folder imports this file alone.
import type { ArtSource, OptimisedDrawing } from './types.ts'

export { type Box, everywhere, grown, nowhere, pathBox, transformBox, union } from './geometry/box.ts'
export { type Matrix, multiply } from './geometry/matrix.ts'
export { parsePath } from './geometry/path.ts'
export { linksOf, prepareArt } from './prepare.ts'
export { writePng } from './raster/png.ts'
export { allTags, childTags, type Tag, tag } from './tree.ts'
export { type ArtSource, type Drawing, idMark, type OptimisedDrawing } from './types.ts'
export { svgDataUri, writeXml } from './write.ts'

/** The optimiser and its renderer are slow to load, and only a release needs them. */
export async function optimiseArt(source: ArtSource, precision: number | null): Promise<OptimisedDrawing> {
  return (await import('./optimise.ts')).optimiseArt(source, precision)
}

export async function smallerPng(file: Uint8Array): Promise<Uint8Array> {
  return (await import('./raster/recompress.ts')).smallerPng(file)
}
