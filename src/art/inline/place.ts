import type { Size } from '../canvas.ts'
import { boundsOf } from '../geometry/bounds.ts'
import { type Box, contains, everywhere, grown, transformBox } from '../geometry/box.ts'
import {
  type Matrix,
  multiply,
  parseTransform,
  scaling,
  translation,
  writeTransform,
} from '../geometry/matrix.ts'
import { short } from '../numbers.ts'
import { allTags, childTags, copyOf, type Tag, tag, tagsById } from '../tree.ts'
import { writeHtml } from '../write.ts'
import { resource } from './grammar.ts'
import type { Picture } from './picture.ts'
import { markIds } from './references.ts'

/** The canvas, centred on the origin. */
export function canvasOf({ width, height }: Size): Box {
  return [-width / 2, -height / 2, width / 2, height / 2]
}

export function canvasAttributes({ width, height }: Size): Tag['attributes'] {
  return { x: short(-width / 2), y: short(-height / 2), width: short(width), height: short(height) }
}

/** From the picture's own units to pixels about the centre of its canvas. */
export function centring({ width, height, viewBox, preserveAspectRatio: fit = '' }: Picture): Matrix {
  const [left, top, across, down] = viewBox
  const stretch = [width / across, height / down]
  const uniform = fit.endsWith('slice') ? Math.max(...stretch) : Math.min(...stretch)
  const [x, y] = fit === 'none' ? stretch : [uniform, uniform]
  const share = (axis: string): number =>
    fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5
  const corner = translation(
    (width - across * x) * share('x') - width / 2,
    (height - down * y) * share('Y') - height / 2,
  )
  return multiply(corner, scaling(x, y), translation(-left, -top))
}

/** A box, in pixels about the centre, outside which the picture paints nothing. */
export function reachOf(picture: Picture): Box {
  const { content } = picture
  if (allTags(content).some(({ name }) => name === 'svg' || name === 'symbol')) return everywhere
  return transformBox(centring(picture), boundsOf(content, tagsById(content)))
}

export function mayOverflow(picture: Picture): boolean {
  // Editors leave errors of this order in shapes that are snapped to the page.
  return !contains(grown(canvasOf(picture), 0.01), reachOf(picture))
}

function unwrapped(node: Tag): Tag[] {
  const children = childTags(node).flatMap(unwrapped)
  const needless =
    node.name === 'g' || (node.name === 'defs' && children.every(({ name }) => resource.test(name)))
  return needless && !Object.keys(node.attributes).length ? children : [{ ...node, children }]
}

/** The picture's elements, centred on the origin, in as few wrappers as will do. */
export function place(picture: Picture, clipped: boolean): Tag[] {
  const { width, height, viewBox, preserveAspectRatio, needsViewport } = picture
  const nodes = unwrapped(picture.content)
  if (!nodes.length) return nodes
  if (clipped || needsViewport) {
    const attributes = canvasAttributes(picture)
    if (`${viewBox}` !== `${[0, 0, width, height]}`) {
      attributes.viewBox = viewBox.map((value) => short(value)).join()
      if (preserveAspectRatio) attributes.preserveAspectRatio = preserveAspectRatio
    }
    if (!clipped) attributes.overflow = 'visible'
    return [tag('svg', attributes, nodes)]
  }
  const matrix = centring(picture)
  const transform = writeTransform(
    matrix,
    5 + Math.ceil(Math.log10(1 + Math.hypot(matrix[4], matrix[5]) / Math.max(width, height))),
  )
  if (!transform) return nodes
  const drawn = nodes.filter(({ name }) => name !== 'defs' && !resource.test(name))
  if (drawn.length !== 1 || drawn[0].attributes.id) return [tag('g', { transform }, nodes)]
  const [only] = drawn
  const own = only.attributes.transform
  only.attributes = {
    ...only.attributes,
    transform: own ? writeTransform(multiply(matrix, parseTransform(own)!)) : transform,
  }
  if (!only.attributes.transform) delete only.attributes.transform
  return nodes
}

export function markupOf(picture: Picture, clipped: boolean): string {
  const content = copyOf(picture.content)
  markIds(content)
  return writeHtml(place({ ...picture, content }, clipped))
}
