import { defaultSize, sidesUnstated } from './canvas.ts'
import { outlineOf } from './geometry/bounds.ts'
import { type Box, boxAround, nowhere, pathBox, transformBox, union } from './geometry/box.ts'
import { multiply, parseTransform, translation } from './geometry/matrix.ts'
import { parsePath } from './geometry/path.ts'
import { applyStyles } from './inline/cascade.ts'
import { respellAttributes } from './inline/spelling.ts'
import { allTags, childTags, copyOf, type Tag, tagsById } from './tree.ts'

/** Less than this past an edge is rounding. */
const tolerance = 0.5

/** An arc's box is only an upper bound, so its chord stands for it. */
function pathReach(data: string): Box {
  const segments = parsePath(data) ?? []
  return pathBox(
    segments.map((each) => (each.command === 'A' ? { command: 'L', values: each.values.slice(5) } : each)),
  )
}

/** A box that an element surely draws out to. What is hard to measure, such as a stroke, counts for nothing. */
function reachOf(tag: Tag, byId: Map<string, Tag>, within: readonly Tag[]): Box {
  const { name, attributes } = tag
  const isHidden = attributes.display === 'none' || attributes.visibility === 'hidden'
  const isCut = ['clip-path', 'mask'].some((key) => (attributes[key] ?? 'none') !== 'none')
  let matrix = parseTransform(attributes.transform)
  if (!matrix || isHidden || isCut || within.includes(tag)) return nowhere
  const [x, y] = [attributes.x, attributes.y].map((value = '0') => parseFloat(value))
  const inside = (children: Tag[]): Box =>
    children.reduce((sum, child) => union(sum, reachOf(child, byId, [...within, tag])), nowhere)
  let box: Box
  if (!within.length || /^(g|a|switch)$/.test(name) || (name === 'symbol' && within.at(-1)!.name === 'use'))
    box = attributes.viewBox && within.length ? nowhere : inside(childTags(tag))
  else if (name === 'use') {
    box = inside([byId.get(attributes.href?.slice(1)) ?? []].flat())
    matrix = multiply(matrix, translation(x, y))
  } else if (name === 'text') box = boxAround([[x, y]])
  else box = name === 'path' ? pathReach(attributes.d ?? '') : outlineOf(tag)
  const placed = box.every(Number.isFinite) ? transformBox(matrix, box) : nowhere
  return placed.every(Number.isFinite) ? placed : nowhere
}

/** What to tell the author of a file that states no size and draws past the one that browsers give it. */
export function cutOffWarning(original: Tag): string | undefined {
  const [noWidth, noHeight] = sidesUnstated(original)
  if (!noWidth && !noHeight) return
  const root = copyOf(original)
  applyStyles(root)
  allTags(root).forEach(respellAttributes)
  const [left, top, right, bottom] = reachOf(root, tagsById(root), [])
  const { width, height } = defaultSize
  const spills = (start: number, end: number, side: number): boolean =>
    start < -tolerance || end > side + tolerance
  if (!(noWidth && spills(left, right, width)) && !(noHeight && spills(top, bottom, height))) return
  const [x, y] = [left, top].map((start) => Math.floor(Math.min(start, 0)))
  const missing = noWidth && noHeight ? 'size' : noWidth ? 'width' : 'height'
  return (
    `has no ${missing}, so it is cut off at a browser's default of ${width}×${height}, and it draws past that.\n` +
    `Give its <svg> a size, such as viewBox="${x} ${y} ${Math.ceil(right - x)} ${Math.ceil(bottom - y)}".`
  )
}
