import { type Matrix, multiply, transformBox } from '../../art/index.ts'
import type { Art, Point, SceneNode } from '../../engine/src/inside.ts'
import type { Machine } from '../sandbox/machine.ts'
import { type Area, overlap, shownArea } from './area.ts'
import { boundsOf, clipArea, meets, numberIn } from './bounds.ts'
import { freeze } from './freeze.ts'
import { transformed, untransformed } from './matrix.ts'
import { type Piece, particlesOf, shownPart, tilesIn } from './world.ts'

/** A sprite, some text, a shape, a map, one of its tiles that shows or a particle, at one moment, with all of its groups applied. */
export interface Sight {
  kind: 'sprite' | 'text' | 'rectangle' | 'circle' | 'path' | 'map' | 'tile' | 'particle'
  /** The content global that a sprite shows or is cut from, such as `hero_svg`. */
  art?: string
  /** The top left corner of a `cell` in its sheet. */
  cell?: Point
  /** Which frame of an Aseprite file it is. */
  frame?: number
  text?: string
  /** A gradient is none. */
  color?: string
  /** Its own, or that of the nearest group that has one. */
  tint?: { color: string; amount: number }
  /** The index of its viewport. */
  viewport: number
  /** Where its origin is, in that viewport's virtual pixels. */
  x: number
  y: number
  /** Degrees clockwise, from -180 to 180. */
  rotation: number
  scaleX: number
  /** Negative if it is mirrored. */
  scaleY: number
  /** Its size before any scaling. Text and paths have 0. */
  width: number
  height: number
  opacity: number
  /** It has some opacity, is not scaled to nothing, and its bounds reach what the window and its clips show. */
  visible: boolean
}

/** Drops the error that sines leave, and the sign of zero, so that a test can compare with `toBe`. */
const tidy = (value: number): number => +value.toFixed(9) + 0

/** A transition leaves a trace of a scale that is 0. */
const leastScale = 1e-4

function artOf({ variables, engine }: Machine, art: Art): Pick<Sight, 'art' | 'cell' | 'frame'> {
  const files = variables.filter(({ owner }) => owner === 'art')
  const sheet =
    art[4] &&
    variables.find(({ owner, get }) => owner === 'sheet' && (get() as { frames: Art[] }).frames.includes(art))
  if (sheet) return { art: sheet.name, frame: (sheet.get() as { frames: Art[] }).frames.indexOf(art) }
  const same = files.find((file) => file.get() === art)
  if (same) return { art: same.name }
  const cut = /viewBox=([^,]+),([^,]+),\S+><use href=#(\d+) \/>/.exec(art[2])
  const markup = cut ? ([...engine.sheets.keys()][+cut[3]] ?? '') : art[2]
  const markupOf = (file: (typeof files)[number]): string => (file.get() as Art)[2]
  const [source] = files
    .filter((file) => markup.includes(markupOf(file)))
    .sort((a, b) => markupOf(b).length - markupOf(a).length)
  if (!source || !cut) return { art: source?.name }
  const [width, height] = source.get() as Art
  return { art: source.name, cell: { x: +cut[1] + width / 2, y: +cut[2] + height / 2 } }
}

type Identity = Pick<Sight, 'kind' | 'art' | 'cell' | 'frame' | 'text' | 'color' | 'width' | 'height'>

function identify(machine: Machine, node: SceneNode): Identity | undefined {
  const { $about, $kind } = node
  const attribute = (name: string): number => numberIn(node, name)
  if ($about?.art)
    return { kind: 'sprite', ...artOf(machine, $about.art), width: $about.art[0], height: $about.art[1] }
  if ($kind === 'text') return { kind: 'text', text: $about?.text, width: 0, height: 0 }
  if ($kind === 'rect') return { kind: 'rectangle', width: attribute('width'), height: attribute('height') }
  if ($kind === 'circle') return { kind: 'circle', width: attribute('r') * 2, height: attribute('r') * 2 }
  if ($kind === 'path') return { kind: 'path', width: 0, height: 0 }
}

/** All that the current scene draws, in order, some milliseconds after it was shown. */
export function sightsAt(machine: Machine, age: number): Sight[] {
  const { engine } = machine
  const time = engine.gameClock.$origin + age
  const named = new Map<Art, ReturnType<typeof artOf>>()
  const sights: Sight[] = []
  freeze(machine.engine, age).forEach((view, viewport) => {
    const add = (identity: Identity, matrix: Matrix, opacity: number, isInView: boolean): void => {
      const [a, b, c, d, x, y] = matrix
      const [scaleX, area] = [Math.hypot(a, b), a * d - b * c]
      sights.push({
        ...identity,
        viewport,
        x: tidy(x),
        y: tidy(y),
        rotation: tidy((Math.atan2(tidy(b), a) * 180) / Math.PI),
        scaleX: tidy(scaleX),
        scaleY: tidy(scaleX ? area / scaleX : Math.hypot(c, d)),
        opacity: tidy(opacity),
        visible: opacity > 0 && Math.min(scaleX, Math.abs(area) / scaleX) > leastScale && isInView,
      })
    }
    const addPiece = (
      { art, opacity, matrix: own, ...piece }: Piece,
      outer: Matrix,
      outerOpacity: number,
      shown: Area,
    ): void => {
      const matrix = multiply(outer, own)
      const bounds = transformBox(matrix, [
        -piece.width / 2,
        -piece.height / 2,
        piece.width / 2,
        piece.height / 2,
      ])
      if (art && !named.has(art)) named.set(art, artOf(machine, art))
      add({ ...piece, ...(art && named.get(art)) }, matrix, outerOpacity * opacity, meets(bounds, shown))
    }
    const visit = (
      node: SceneNode,
      outer: Matrix,
      outerOpacity: number,
      outerShown: Area,
      outerTint?: SceneNode,
    ): void => {
      const matrix = node.$changes.reduce(transformed, outer)
      const opacity = outerOpacity * node.$firstOpacity
      const tint = node.$filter?.$tint ?? outerTint
      const shown = node.$clip ? overlap(outerShown, clipArea(node.$clip, matrix)) : outerShown
      const identity = identify(machine, node)
      const color = node.$firstColor && { color: node.$firstColor }
      const tinted = tint && { tint: { color: tint.$firstColor!, amount: tint.$firstOpacity } }
      if (identity)
        add({ ...identity, ...color, ...tinted }, matrix, opacity, meets(boundsOf(node, matrix), shown))
      const map = node.$about?.map
      const part = map && shownPart(engine, map, matrix, shown)
      if (map) add({ kind: 'map', width: map.width, height: map.height }, matrix, opacity, !!part)
      for (const piece of part ? tilesIn(engine, map, part, time) : particlesOf(engine, node, time))
        addPiece(piece, matrix, opacity, shown)
      for (const child of node.$children) visit(child, matrix, opacity, shown, tint)
    }
    for (const node of view.$children) visit(node, untransformed, 1, shownArea(view, machine.size))
  })
  return sights
}
