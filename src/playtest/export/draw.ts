import { Resvg } from '@resvg/resvg-js'
import { allTags, type Tag, tag, writeXml } from '../../art/index.ts'
import type { WindowSize } from '../player/window.ts'
import type { Rgba } from '../sight/color.ts'
import { adaptForResvg } from './adapt.ts'
import { blendPixel } from './blend.ts'
import { encodePng } from './encode.ts'

/** A picture of some of a viewport's nodes, and the whole pixels of the window that it covers. */
export interface Layer {
  document: Tag
  x: number
  y: number
  width: number
  height: number
  /** How far its nodes spread, in pixels, with their parts that are off screen. */
  spread: WindowSize
  /** A CSS blend mode. */
  blend?: string
}

/** Past this, a canvas is not enlarged for what is off screen. */
const longestSide = 8192

/**
 * resvg loses or aborts on whatever is two canvases from the corner of a clipped or faded group, and a backdrop is
 * often that large. So a layer is drawn unclipped on a canvas as large as its content, and cut down afterwards.
 */
function render(
  { document, x, y, spread, ...shown }: Layer,
  size: WindowSize,
): { pixels: Buffer; width: number } {
  const [width, height] = (['width', 'height'] as const).map((side) =>
    Math.max(shown[side], Math.min(Math.ceil(spread[side]), longestSide)),
  )
  adaptForResvg(document)
  const place = {
    x: `${-x}`,
    y: `${-y}`,
    width: `${size.width}`,
    height: `${size.height}`,
    overflow: 'visible',
  }
  const root = tag('svg', { width: `${width}`, height: `${height}` }, [tag('svg', place, document.children)])
  const loadSystemFonts = allTags(root).some(({ name }) => name === 'text')
  const { pixels } = new Resvg(writeXml(root), { font: { loadSystemFonts }, logLevel: 'off' }).render()
  return { pixels, width }
}

/** Draws layers over a background, as a PNG. Run it in a worker: the renderer's faults end the process. */
export function drawPng(layers: Layer[], size: WindowSize, [red, green, blue, alpha]: Rgba): Uint8Array {
  // Colours are multiplied by their alpha until the end.
  const picture = new Uint8ClampedArray(size.width * size.height * 4)
  Buffer.from(picture.buffer).fill(
    Buffer.from([red, green, blue, 255].map((part) => Math.round(part * alpha))),
  )
  for (const layer of layers) {
    const { pixels, width } = render(layer, size)
    for (let row = 0; row < layer.height; row++) {
      for (let column = 0; column < layer.width; column++) {
        const from = (row * width + column) * 4
        const to = ((layer.y + row) * size.width + layer.x + column) * 4
        const through = 1 - pixels[from + 3] / 255
        if (layer.blend && through < 1) blendPixel(layer.blend, picture, to, pixels, from)
        else if (through < 1)
          for (let at = 0; at < 4; at++) picture[to + at] = pixels[from + at] + picture[to + at] * through
      }
    }
  }
  for (let at = 0; at < picture.length; at++)
    picture[at] = at % 4 < 3 ? (picture[at] * 255) / picture[at | 3] : picture[at]
  return encodePng(size.width, size.height, picture)
}
