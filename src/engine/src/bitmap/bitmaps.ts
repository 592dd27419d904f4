import { sheets } from '../scene/cell.ts'
import { pictureIn } from '../scene/picture.ts'
import type { Art } from '../types.ts'
import { newContext, repaint } from './surfaces.ts'

const images = new Map<string, HTMLImageElement>()
const bitmaps = new Map<string, Record<number, HTMLCanvasElement>>()

/** A game may make new art in every render, so each cache starts again when it has this many. */
const mostKept = 4096
const longestSide = 4096

/** The sheet that art is cut from, and where, or else the art itself. */
function sourceOf(art: Art): [sheet: Art, x: number, y: number] {
  return art[4] ?? [art, 0, 0]
}

/** It has no more detail than its own size shows. */
export function isPicture(art: Art): boolean {
  return !!pictureIn(sourceOf(art)[0][2])
}

export function isSmooth(art: Art): boolean {
  return !sourceOf(art)[0][2].includes('pixelated')
}

/** Art as a file of its own. Its markup is HTML, which such a file cannot hold. */
function fileOf([width, height, markup]: Art): string {
  const holder = document.createElement('div')
  const cutFrom = engineUses.cells ? [...sheets].filter(([, id]) => markup.includes(`#${id} `)) : []
  holder.innerHTML = `<svg width=${width} height=${height} viewBox=${[-width / 2, -height / 2, width, height]} preserveAspectRatio=none><defs>${cutFrom.map(([sheet, id]) => `<g id=${id}>${sheet}</g>`)}</defs>${markup}`
  return `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(holder.firstChild!))}`
}

/** Art alone on a canvas, with at least `scale` pixels to each of its own if it has them; or nothing, until it loads. */
export function bitmapOf(art: Art, scale: number): HTMLCanvasElement | undefined {
  const [width, height, markup] = art
  const known = bitmaps.get(markup) ?? {}
  const wanted = !engineUses.drawnArt ? 1 : 2 ** Math.ceil(Math.log2(Math.max(scale, 1)))
  if (known[wanted]) return known[wanted]
  const [sheet, x, y] = sourceOf(art)
  const picture = pictureIn(sheet[2])
  if (bitmaps.size + images.size > mostKept) for (const cache of [bitmaps, images]) cache.clear()
  let image = images.get(sheet[2])
  if (!image) {
    image = new Image()
    image.onload = repaint
    image.src = engineUses.drawnArt ? (picture ?? fileOf(sheet)) : picture!
    images.set(sheet[2], image)
  }
  if (!image.complete || !image.width) return
  const zoom = !engineUses.drawnArt || picture ? 1 : Math.min(wanted, longestSide / Math.max(width, height))
  const context = newContext()
  const { canvas } = context
  canvas.width = Math.ceil(width * zoom)
  canvas.height = Math.ceil(height * zoom)
  if (engineUses.drawnArt) context.scale(canvas.width / width, canvas.height / height)
  context.drawImage(image, -x, -y, sheet[0], sheet[1])
  known[wanted] = canvas
  bitmaps.set(markup, known)
  return canvas
}
