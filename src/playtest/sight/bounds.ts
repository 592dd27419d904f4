import type { Matrix } from '../../art/index.ts'
import { type Box, everywhere, grown, parsePath, pathBox, transformBox } from '../../art/index.ts'
import type { SceneNode } from '../../engine/src/inside.ts'
import { type Area, overlap } from './area.ts'

export function numberIn({ $markup }: SceneNode, attribute: string): number {
  return Number(new RegExp(` ${attribute}=(\\S+)`).exec($markup)?.[1] ?? 0)
}

/** No font is at hand, so each character is allowed a whole em. */
function textBox({ $markup, $about }: SceneNode): Box {
  const size = Number(/font:\S+ (\S+)px/.exec($markup)?.[1])
  const lines = ($about?.text ?? '').split('\n')
  const [across, down] = [Math.max(...lines.map((line) => line.length)) * size, lines.length * size * 0.75]
  if (Number.isNaN(size)) return bitmapBox($markup)
  const anchor = /text-anchor=(\w+)/.exec($markup)?.[1]
  const left = anchor === 'start' ? 0 : anchor === 'end' ? -across : -across / 2
  return [left, -down, left + across, down]
}

/** Bitmap text is a scaled group of glyphs, each of them a cell that is placed by its centre. */
function bitmapBox(markup: string): Box {
  const scale = Number(/scale\((.*?)\)/.exec(markup)?.[1])
  const glyphs = [...markup.matchAll(/translate\((.*?),(.*?)\)>.*? width=(\S+) height=(\S+)/g)]
  const reach = (centre: number, size: number, side: number): number[] =>
    glyphs.map((glyph) => (+glyph[centre] + (side * +glyph[size]) / 2) * scale)
  if (!glyphs.length) return [0, 0, 0, 0]
  return [
    Math.min(...reach(1, 3, -1)),
    Math.min(...reach(2, 4, -1)),
    Math.max(...reach(1, 3, 1)),
    Math.max(...reach(2, 4, 1)),
  ]
}

/** A box about a node's origin that holds what the node itself draws. */
function ownBox(node: SceneNode): Box {
  const origin: Box = [0, 0, 0, 0]
  const rim = numberIn(node, 'stroke-width') / 2
  if (node.$about?.art) return grown(origin, node.$about.art[0] / 2, node.$about.art[1] / 2)
  if (node.$kind === 'text') return textBox(node)
  if (node.$kind === 'rect') return grown(origin, numberIn(node, 'width') / 2, numberIn(node, 'height') / 2)
  if (node.$kind === 'circle') return grown(origin, numberIn(node, 'r') + rim)
  const outline = parsePath(/ d="(.*?)"/s.exec(node.$markup)?.[1] ?? '')
  return outline ? grown(pathBox(outline), rim) : everywhere
}

export function boundsOf(node: SceneNode, matrix: Matrix): Box {
  return transformBox(matrix, ownBox(node))
}

export function clipArea([width, height]: [number, number], matrix: Matrix): Area {
  const [left, top, right, bottom] = transformBox(matrix, [-width / 2, -height / 2, width / 2, height / 2])
  return { left, top, right, bottom }
}

export function meets([left, top, right, bottom]: Box, area: Area): boolean {
  const shared = overlap(area, { left, top, right, bottom })
  return shared.left < shared.right && shared.top < shared.bottom
}
