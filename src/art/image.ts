import type { Size } from './canvas.ts'
import { canvasAttributes } from './inline/place.ts'
import type { Raster } from './raster/types.ts'
import { type Tag, tag } from './tree.ts'
import type { Drawing } from './types.ts'
import { svgDataUri, writeHtml } from './write.ts'

function imageDrawing({ width, height }: Size, href: string): Drawing {
  const attributes = canvasAttributes({ width, height })
  // Browsers round a picture's own size, and would then fit it inside the canvas with a gap.
  if (width % 1 || height % 1) attributes.preserveAspectRatio = 'none'
  return { width, height, markup: writeHtml([tag('image', { ...attributes, href })]) }
}

export function rasterDrawing(raster: Raster): Drawing {
  return imageDrawing(raster, `data:${raster.type};base64,${raster.bytes.toString('base64')}`)
}

/** The safe way: a browser draws the file as a document of its own, just as it does for an `<img>`. */
export function documentDrawing(root: Tag, size: Size): Drawing {
  return imageDrawing(size, svgDataUri(root))
}
