import { numbersIn } from '../numbers.ts'
import { childTags, referenceIn, type Tag } from '../tree.ts'
import { type Box, boxAround, everywhere, grown, nowhere, pathBox, transformBox, union } from './box.ts'
import { multiply, parseTransform, translation } from './matrix.ts'
import { parsePath } from './path.ts'

type Attributes = Tag['attributes']

/**
 * A box in its parent's space that holds all that a checked element could paint. It may be too large, and is
 * never too small. `inherited` has the attributes of its ancestors.
 */
export function boundsOf(tag: Tag, byId: Map<string, Tag>, inherited: Attributes = {}): Box {
  const { name, attributes } = tag
  const style = { ...inherited, ...attributes }
  let matrix = parseTransform(attributes.transform)!
  let box: Box
  if (name === 'g') {
    box = childTags(tag).reduce((sum, child) => union(sum, boundsOf(child, byId, style)), nowhere)
  } else if (name === 'use') {
    box = boundsOf(byId.get(attributes.href.slice(1))!, byId, style)
    matrix = multiply(matrix, translation(Number(attributes.x ?? 0), Number(attributes.y ?? 0)))
  } else if (name === 'svg') box = everywhere
  else box = painted(name, outlineOf(tag), style)

  const filter = byId.get(referenceIn('filter', attributes.filter ?? '') ?? '')
  if (filter)
    box = name === 'use' && (attributes.x || attributes.y) ? everywhere : filterRegion(filter.attributes, box)
  return transformBox(matrix, box)
}

/** The box of a shape's own geometry. */
export function outlineOf({ name, attributes }: Tag): Box {
  const read = (...names: string[]): number[] => names.map((key) => Number(attributes[key] ?? 0))
  switch (name) {
    case 'path':
      return pathBox(parsePath(attributes.d ?? '')!)
    case 'rect':
    case 'image': {
      const [x, y, width, height] = read('x', 'y', 'width', 'height')
      return [x, y, x + width, y + height]
    }
    case 'circle':
    case 'ellipse': {
      const [across, down] = name === 'circle' ? read('r') : read('rx', 'ry')
      return grown(boxAround([read('cx', 'cy')]), across, down)
    }
    case 'line':
      return boxAround([read('x1', 'y1'), read('x2', 'y2')])
    case 'polygon':
    case 'polyline':
      return boxAround(numbersIn(attributes.points).flatMap((x, i, all) => (i % 2 ? [] : [[x, all[i + 1]]])))
    default:
      return nowhere
  }
}

function painted(name: string, outline: Box, style: Attributes): Box {
  if (outline === nowhere || name === 'image') return outline
  if (['start', 'mid', 'end'].some((place) => style[`marker-${place}`]?.startsWith('url'))) return everywhere
  if ((style.stroke ?? 'none') === 'none') return outline
  const mitred = /^(path|poly)/.test(name) && (style['stroke-linejoin'] ?? 'miter') === 'miter'
  const join = mitred ? Number(style['stroke-miterlimit'] ?? 4) : 1
  const cap = style['stroke-linecap'] === 'square' ? Math.SQRT2 : 1
  return grown(outline, (Number(style['stroke-width'] ?? 1) / 2) * Math.max(join, cap))
}

function filterRegion(filter: Attributes, content: Box): Box {
  if (filter.href) return everywhere
  const { x = '-10%', y = '-10%', width = '120%', height = '120%' } = filter
  const written = [x, y, width, height]
  const [left, top, across, down] = written.map((text) => parseFloat(text) / (text.endsWith('%') ? 100 : 1))
  if (filter.filterUnits === 'userSpaceOnUse') {
    return written.join().includes('%') ? everywhere : [left, top, left + across, top + down]
  }
  if (!content.every(Number.isFinite)) return content
  const spread = (start: number, length: number): number => Math.max(0, -start, start + length - 1)
  return grown(
    content,
    spread(left, across) * (content[2] - content[0]),
    spread(top, down) * (content[3] - content[1]),
  )
}
