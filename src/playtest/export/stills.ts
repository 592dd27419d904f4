import type { Box, Matrix } from '../../art/index.ts'
import type { SceneNode, Viewport } from '../../engine/src/inside.ts'
import { placement } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { shownArea } from '../sight/area.ts'
import { readColor, writeColor } from '../sight/color.ts'
import { transformed, untransformed } from '../sight/matrix.ts'
import { type Piece, particlesOf, shownPart, tilesIn } from '../sight/world.ts'
import { bakeTiles } from './bake.ts'

const mostPixels = 2 ** 24

function particleMarkup({ art, color = '', width, opacity, matrix }: Piece): string {
  // resvg reads few of the ways to write a colour.
  const fill = writeColor(readColor(color) ?? [255, 255, 255, 1])
  const shape =
    art?.[2] ?? `<rect x=${-width / 2} y=${-width / 2} width=${width} height=${width} fill="${fill}"/>`
  return `<g transform=matrix(${matrix}) opacity=${opacity}>${shape}</g>`
}

/** A node that draws some markup, which lies within a box. */
function drawing(markup: string, [left, top, right, bottom]: Box): SceneNode {
  const [x, y] = [(left + right) / 2, (top + bottom) / 2]
  const art = [right - left, bottom - top, `<g transform=translate(${-x},${-y})>${markup}</g>`] as const
  const $changes = [{ $kind: 'translate', $value: [x, y], $start: 0, $end: 0 }]
  return {
    $markup: art[2],
    $children: [],
    $changes,
    $firstOpacity: 1,
    $about: { art },
  } as unknown as SceneNode
}

/**
 * Viewports with SVG in place of their canvases: maps and particles as they are at a reading of the clock, and
 * nothing for `canvas`. If the scene `moves`, any part of a map may come into view.
 */
export function withStills(
  { engine, size }: Machine,
  viewports: Viewport[],
  time: number,
  moves: boolean,
): Viewport[] {
  return viewports.map((view) => {
    const { scale } = placement(view, size)
    function still(node: SceneNode, outer: Matrix): SceneNode {
      const matrix = moves ? outer : node.$changes.reduce(transformed, outer)
      const $children = node.$children.map((child) => still(child, matrix))
      const map = node.$about?.map
      const part =
        map && (moves ? engine.reachOf(map) : shownPart(engine, map, matrix, shownArea(view, size)))
      const tiles = part ? tilesIn(engine, map, part, time) : []
      if (part && tiles.length) {
        const wanted = Math.min(
          engine.scaleOf(matrix) * scale,
          tiles.every(({ art }) => engine.isPicture(art!)) ? 1 : 16,
        )
        const room = Math.sqrt(mostPixels / (part[2] - part[0]) / (part[3] - part[1]))
        const zoom = 2 ** Math.min(Math.ceil(Math.log2(wanted)), Math.floor(Math.log2(room)))
        $children.unshift(drawing(bakeTiles(engine, tiles, part, zoom), part))
      }
      const particles = particlesOf(engine, node, time).map((piece) => {
        const [across, , , , x, y] = piece.matrix
        const reach = (Math.max(piece.width, piece.height) * across) / 2
        return drawing(particleMarkup(piece), [x - reach, y - reach, x + reach, y + reach])
      })
      const $markup = node.$markup.startsWith('<foreignObject') ? '' : node.$markup
      return { ...node, $markup, $children: [...particles, ...$children] }
    }
    return { ...view, $children: view.$children.map((node) => still(node, untransformed)) }
  })
}
