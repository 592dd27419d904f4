import type { SceneNode, Viewport } from '../../engine/src/scene/model.ts'
import { type Box, nowhere, union } from '../../pipeline/art/geometry/box.ts'
import type { Matrix } from '../../pipeline/art/geometry/matrix.ts'
import { childTags } from '../../pipeline/art/tree.ts'
import { BuildError } from '../../pipeline/problem.ts'
import { inWorker, WorkerCrash } from '../../pipeline/workers/pool.ts'
import { placement, toWindow } from '../player/window.ts'
import type { Machine } from '../sandbox/machine.ts'
import { type Area, shownArea } from '../sight/area.ts'
import { boundsOf, meets } from '../sight/bounds.ts'
import { isDrawable } from '../sight/color.ts'
import { transformed, untransformed } from '../sight/matrix.ts'
import { sceneDocument } from './document.ts'
import type { drawPng, Layer } from './draw.ts'

const advice = 'Export an SVG, which a browser draws.'

function checkColor(color: string, file: string): void {
  if (!isDrawable(color)) {
    const message = `The colour "${color}" cannot be drawn in a PNG, which takes names, hex, rgb() and hsl().\n${advice}`
    throw new BuildError({ file, message })
  }
}

/** What shows of a viewport. resvg aborts on a faded or clipped group that is far off its canvas. */
function showing(view: Viewport, shown: Area): { nodes: SceneNode[]; bounds: Box; colors: string[] } {
  let bounds = nowhere
  const colors: string[] = []
  const keep = (nodes: SceneNode[], outer: Matrix): SceneNode[] =>
    nodes.flatMap((node) => {
      if (!node.$firstOpacity) return []
      const matrix = node.$changes.reduce(transformed, outer)
      const $children = keep(node.$children, matrix)
      const own = node.$markup ? boundsOf(node, matrix) : nowhere
      if (!meets(own, shown)) return $children.length ? { ...node, $markup: '', $children } : []
      bounds = union(bounds, own)
      if (node.$firstColor) colors.push(node.$firstColor)
      return { ...node, $children }
    })
  const nodes = keep(view.$children, untransformed)
  return { nodes, bounds, colors }
}

/** Draws viewports that have been frozen. */
export async function pngOf(machine: Machine, viewports: Viewport[]): Promise<Uint8Array> {
  const { size, program } = machine
  const folder = `src/games/${program.name}`
  checkColor(program.background, `${folder}/game.json`)
  const layers = viewports.flatMap((view): Layer[] => {
    const shown = shownArea(view, size)
    const [x, y] = toWindow(view, size, shown.left, shown.top).map(Math.round)
    const [right, bottom] = toWindow(view, size, shown.right, shown.bottom).map(Math.round)
    const { nodes: $children, bounds, colors } = showing(view, shown)
    for (const color of new Set(colors)) checkColor(color, folder)
    if (!(right > x && bottom > y && $children.length)) return []
    const document = sceneDocument(machine, [{ ...view, $children }])
    childTags(childTags(document).at(-1)!)[0].attributes.overflow = 'visible'
    const { scale } = placement(view, size)
    const spread = { width: (bounds[2] - bounds[0]) * scale, height: (bounds[3] - bounds[1]) * scale }
    return [{ document, x, y, width: right - x, height: bottom - y, spread }]
  })

  try {
    const job = new URL('./draw.ts', import.meta.url)
    return await inWorker<typeof drawPng>(job, 'drawPng', [layers, size, program.background])
  } catch (error) {
    if (!(error instanceof WorkerCrash)) throw error
    throw new BuildError({
      file: folder,
      message: `The renderer could not draw this scene at this size.\n${advice}`,
    })
  }
}
