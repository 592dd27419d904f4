import type { Matrix } from '../../art/index.ts'
import { type Box, childTags, nowhere, union } from '../../art/index.ts'
import type { SceneNode, Viewport } from '../../engine/src/inside.ts'
import { inWorker, WorkerCrash } from '../../pipeline/workers/pool.ts'
import { BuildError } from '../../problem.ts'
import { placement, toWindow } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { type Area, shownArea, widened } from '../sight/area.ts'
import { boundsOf, meets } from '../sight/bounds.ts'
import { readColor, writeColor } from '../sight/color.ts'
import { transformed, untransformed } from '../sight/matrix.ts'
import { sceneDocument } from './document.ts'
import type { drawPng, Layer } from './draw.ts'

const advice = 'Export an SVG, which a browser draws.'

/** What shows of a viewport. resvg aborts on a faded or clipped group that is far off its canvas. */
function showing({ engine }: Machine, view: Viewport, window: Area): { nodes: SceneNode[]; bounds: Box } {
  let bounds = nowhere

  const keep = (nodes: SceneNode[], outer: Matrix, outerShown: Area): SceneNode[] =>
    nodes.flatMap((node) => {
      if (!node.$firstOpacity) return []
      const matrix = node.$changes.reduce(transformed, outer)
      // A glow or a shadow may reach in from off screen.
      const reach = node.$filter ? engine.filterReach(node) * Math.hypot(...matrix.slice(0, 4)) : 0
      const shown = widened(outerShown, reach)
      const $children = keep(node.$children, matrix, shown)
      const own = node.$markup ? boundsOf(node, matrix) : nowhere
      if (!meets(own, shown)) return $children.length ? { ...node, $markup: '', $children } : []
      bounds = union(bounds, own)

      // resvg reads few of the ways to write a colour.
      const color = readColor(node.$firstColor ?? '')
      return { ...node, $children, $firstColor: color && writeColor(color) }
    })
  const nodes = keep(view.$children, untransformed, window)
  return { nodes, bounds }
}

/** Draws viewports that have been frozen. */
export async function pngOf(machine: Machine, viewports: Viewport[]): Promise<Uint8Array> {
  const { size, program } = machine
  const folder = `src/games/${program.name}`
  const background = readColor(program.background)
  if (!background) {
    const message = `A PNG needs a plain colour for "background", not "${program.background}".\n${advice}`
    throw new BuildError({ file: `${folder}/game.json`, message })
  }
  // resvg has no `plus-lighter`, and never sees an earlier viewport, so each layer is blended apart from it.
  const layers = machine.engine.layersOf(viewports).flatMap(({ $blend: blend, ...view }): Layer[] => {
    const shown = shownArea(view, size)
    const [x, y] = toWindow(view, size, shown.left, shown.top).map(Math.round)
    const [right, bottom] = toWindow(view, size, shown.right, shown.bottom).map(Math.round)
    const { nodes: $children, bounds } = showing(machine, view, shown)

    if (!(right > x && bottom > y && $children.length)) return []
    const document = sceneDocument(machine, [{ ...view, $children }])
    childTags(childTags(document).at(-1)!)[0].attributes.overflow = 'visible'
    const { scale } = placement(view, size)
    const spread = { width: (bounds[2] - bounds[0]) * scale, height: (bounds[3] - bounds[1]) * scale }
    return [{ document, x, y, width: right - x, height: bottom - y, spread, blend }]
  })

  try {
    const job = new URL('./draw.ts', import.meta.url)
    return await inWorker<typeof drawPng>(job, 'drawPng', [layers, size, background])
  } catch (error) {
    if (!(error instanceof WorkerCrash)) throw error
    throw new BuildError({
      file: folder,
      message: `The renderer could not draw this scene at this size.\n${advice}`,
    })
  }
}
