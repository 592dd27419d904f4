import { Resvg } from '@resvg/resvg-js'
import { type Box, writeXml } from '../../art/index.ts'
import type { Art } from '../../engine/src/inside.ts'
import type { Engine } from '../sandbox/program.ts'
import type { Piece } from '../sight/world.ts'
import { adaptForResvg } from './adapt.ts'
import { parseSvg } from './document.ts'
import { encodePng } from './encode.ts'

/** RGBA, with colours multiplied by their alpha. */
function pixelsOf({ sheets }: Engine, art: Art, width: number, height: number): Buffer {
  const cutFrom = [...sheets].filter(([, id]) => art[2].includes(`#${id} `))
  const root = parseSvg(
    `<svg width=${width} height=${height} viewBox=${[-art[0] / 2, -art[1] / 2, art[0], art[1]]} preserveAspectRatio=none>` +
      `<defs>${cutFrom.map(([sheet, id]) => `<g id=${id}>${sheet}</g>`).join('')}</defs>${art[2]}</svg>`,
  )
  adaptForResvg(root)
  return new Resvg(writeXml(root), {
    font: { loadSystemFonts: art[2].includes('text') },
    logLevel: 'off',
  }).render().pixels
}

/** Tiles as one `<image>`, in which they meet at whole pixels as they do in a browser. */
export function bakeTiles(engine: Engine, tiles: Piece[], box: Box, zoom: number): string {
  const [left, top, right, bottom] = box.map((edge, side) => (side < 2 ? Math.floor : Math.ceil)(edge * zoom))
  const [width, height] = [right - left, bottom - top]
  const picture = new Uint8ClampedArray(width * height * 4)
  const known = new Map<string, Buffer>()
  for (const { art, opacity, matrix, ...own } of tiles) {
    const [a, b, c, d, x, y] = matrix
    const [across, down] = b ? [own.height, own.width] : [own.width, own.height]
    const [x0, x1, y0, y1] = [x - across / 2, x + across / 2, y - down / 2, y + down / 2].map((edge) =>
      Math.round(edge * zoom),
    )
    const [artWidth, artHeight] = [own.width, own.height].map((side) => Math.ceil(side * zoom))
    if (!known.has(art![2])) known.set(art![2], pixelsOf(engine, art!, artWidth, artHeight))
    const source = known.get(art![2])!
    for (let row = Math.max(y0, top); row < Math.min(y1, bottom); row++) {
      for (let column = Math.max(x0, left); column < Math.min(x1, right); column++) {
        const [u, v] = [(column + 0.5 - x0) / (x1 - x0) - 0.5, (row + 0.5 - y0) / (y1 - y0) - 0.5]
        const from =
          (Math.floor((c * u + d * v + 0.5) * artHeight) * artWidth +
            Math.floor((a * u + b * v + 0.5) * artWidth)) *
          4
        const to = ((row - top) * width + column - left) * 4
        const through = 1 - (source[from + 3] / 255) * opacity
        for (let at = 0; at < 4; at++)
          picture[to + at] = source[from + at] * opacity + picture[to + at] * through
      }
    }
  }
  for (let at = 0; at < picture.length; at++)
    if (at % 4 < 3) picture[at] = (picture[at] * 255) / picture[at | 3]
  const style = tiles.some(({ art }) => !engine.isSmooth(art!)) ? ' style=image-rendering:pixelated' : ''
  const href = `data:image/png;base64,${encodePng(width, height, picture).toString('base64')}`
  return `<image x=${left / zoom} y=${top / zoom} width=${width / zoom} height=${height / zoom}${style} href="${href}"/>`
}
