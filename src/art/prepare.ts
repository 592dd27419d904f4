import { BuildError } from '../problem.ts'
import { fixCanvas } from './canvas.ts'
import { documentDrawing, rasterDrawing } from './image.ts'
import { inlinablePicture } from './inline/picture.ts'
import { markupOf, mayOverflow } from './inline/place.ts'
import { readRaster } from './raster/read.ts'
import { isAbsolute, linkedPath, replaceLinks } from './read/links.ts'
import { checkLength, isSvg, readSvg, readUnlinkedSvg } from './read/read.ts'
import type { ArtSource, Drawing } from './types.ts'

/** Found in any file that links to another, or that is in an encoding which could hide a link. */
const mayLink = /(href|src|poster)\s*=\s*["'](?!#|data:)|url\((?!#)|<!ENTITY|\0/i

/** The project-relative paths of the files that art links to. A bad file has none: `prepareArt` reports it. */
export function linksOf(path: string, bytes: Uint8Array): string[] {
  if (!isSvg(path) || !mayLink.test(Buffer.from(bytes).toString('latin1'))) return []
  const paths = new Set<string>()
  try {
    replaceLinks(readUnlinkedSvg(path, bytes), ({ address, embeddable }) => {
      if (embeddable && !isAbsolute(address)) paths.add(linkedPath(path, address))
      return address
    })
  } catch (error) {
    if (!(error instanceof BuildError)) throw error
  }
  return [...paths]
}

/** Checks an art file and gives its faithful drawing, quickly and with no thought for bytes. */
export function prepareArt(source: ArtSource): Drawing {
  const { path, bytes } = source
  checkLength(path, bytes)
  if (!isSvg(path)) return rasterDrawing(readRaster(path, bytes))
  const root = readSvg(source)
  const size = fixCanvas(path, root)
  const picture = inlinablePicture(root, size)
  return picture ? { ...size, markup: markupOf(picture, mayOverflow(picture)) } : documentDrawing(root, size)
}
