import {
  identity,
  type Matrix,
  multiply,
  parseTransform,
  transformPoint,
  writeTransform,
} from '../geometry/matrix.ts'
import { resource } from '../inline/grammar.ts'
import { numbersIn, short } from '../numbers.ts'
import { childTags, referencesOf, type Tag } from '../tree.ts'

type Attributes = Tag['attributes']

/**
 * Applies a matrix to an element, pushing it and every transform on the way down to the shapes. Round shapes
 * take it into their coordinates here; svgo does the same for paths.
 */
export function bake(tag: Tag, outer: Matrix = identity, inherited: Attributes = {}): void {
  const { name, attributes } = tag
  const matrix = multiply(outer, parseTransform(attributes.transform)!)
  const style = { ...inherited, ...attributes }
  delete attributes.transform
  const drawn = childTags(tag).filter((child) => child.name !== 'defs' && !resource.test(child.name))
  // What is copied, and what is measured in this space, would move.
  const pinned = [tag, ...drawn].some((each) => each.attributes.id) || referencesOf(tag).length
  if (name === 'g' && !pinned) for (const child of drawn) bake(child, matrix, style)
  else if (pinned || !bakeRoundShape(tag, matrix, style)) {
    const transform = writeTransform(matrix)
    if (transform) attributes.transform = transform
  }
}

function bakeRoundShape({ name, attributes }: Tag, matrix: Matrix, style: Attributes): boolean {
  const [scale, b, c, d] = matrix
  const round =
    name === 'circle' || name === 'ellipse' || (name === 'rect' && (attributes.rx || attributes.ry))
  if (!round || b || c || scale <= 0 || Math.abs(d / scale - 1) > 1e-5) return false
  const [x, y] = name === 'rect' ? ['x', 'y'] : ['cx', 'cy']
  const moved = transformPoint(matrix, Number(attributes[x] ?? 0), Number(attributes[y] ?? 0))
  attributes[x] = short(moved[0])
  attributes[y] = short(moved[1])
  const lengths: Attributes = { ...attributes }
  if ((style.stroke ?? 'none') !== 'none' && scale !== 1)
    Object.assign(lengths, { 'stroke-width': '1' }, style)
  for (const [key, value] of Object.entries(lengths)) {
    if (!/^(r[xy]?|width|height|stroke-(width|dash\w+))$/.test(key) || value === 'none') continue
    attributes[key] = numbersIn(value)
      .map((length) => short(length * scale))
      .join()
  }
  return true
}
