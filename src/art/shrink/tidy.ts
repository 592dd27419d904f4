import { boundsOf } from '../geometry/bounds.ts'
import { apart, transformBox } from '../geometry/box.ts'
import { type Matrix, multiply, parseTransform } from '../geometry/matrix.ts'
import { properties, shape } from '../inline/grammar.ts'
import type { Picture } from '../inline/picture.ts'
import { canvasOf, centring } from '../inline/place.ts'
import { removeUnused } from '../inline/references.ts'
import { allTags, childTags, referenceIn, type Tag, tagsById } from '../tree.ts'

type Attributes = Tag['attributes']

/** Properties that act on some elements only. Inkscape writes them on all. */
const actsOn: Record<string, RegExp> = {
  'stop-color': /^stop$/,
  'stop-opacity': /^stop$/,
  overflow: /^(svg|symbol|marker|pattern)$/,
  // With no blend modes to hold in, or other value allowed, these have nothing to do.
  isolation: /^$/,
  display: /^$/,
  visibility: /^$/,
  'color-interpolation': /^$/,
}

/** Elements on which a position of zero need not be stated. */
const startsAtZero = /^(rect|circle|ellipse|line|use|image)$/

/** The scene may set `color`, so that has no known value. */
const initialStyle = Object.fromEntries(
  [...properties].flatMap(([name, { initial }]) => (name === 'color' ? [] : [[name, initial]])),
)

/** Removes what cannot change the picture by SVG's own rules, so that it needs no checking. */
export function tidy(picture: Picture): void {
  const { content } = picture
  if (!picture.needsViewport) removeUnseen(picture)
  removeUnused(content)
  const tags = allTags(content)
  const copied = new Set(tags.filter(({ name }) => name === 'use').map(({ attributes }) => attributes.href))
  const names = new Set(tags.map(({ name }) => name))
  for (const each of tags) {
    if (each.name === 'g') removeOverriddenPaint(each)
    if (each.name === 'filter') shortenResults(each)
  }

  const visit = (tag: Tag, fromParent: Attributes, inClip: boolean): void => {
    const { name, attributes } = tag
    // A copy inherits from its <use>, so nothing is known of what it inherits.
    const isCopied = copied.has(`#${attributes.id}`)
    const inherited = isCopied ? {} : fromParent
    const style = { ...inherited, ...attributes }
    for (const [key, value] of Object.entries(attributes)) {
      const property = properties.get(key)
      const restated = property
        ? value === (property.inherited ? inherited[key] : property.initial)
        : value === '0' && /^c?[xy][12]?$/.test(key) && startsAtZero.test(name)
      const idle =
        actsOn[key]?.test(name) === false ||
        (key === 'color-interpolation-filters' && !names.has('filter')) ||
        (key === 'image-rendering' && !names.has('image')) ||
        (key === 'clip-rule' && (shape.test(name) ? !inClip && !isCopied : !names.has('clipPath'))) ||
        (shape.test(name) && !names.has('marker') && isIdleOnShape(key, style))
      if (restated || idle) delete attributes[key]
    }
    for (const child of childTags(tag)) visit(child, style, name === 'clipPath')
  }
  visit(content, initialStyle, false)
}

function removeOverriddenPaint(group: Tag): void {
  const reachesShape = (parent: Tag, key: string): boolean =>
    childTags(parent).some((child) => {
      if (key in child.attributes || /Gradient$|^(filter|clipPath)$/.test(child.name)) return false
      return shape.test(child.name) || child.name === 'use' || reachesShape(child, key)
    })
  for (const key of Object.keys(group.attributes)) {
    if (/^(fill|stroke)/.test(key) && !reachesShape(group, key)) delete group.attributes[key]
  }
}

function shortenResults(filter: Tag): void {
  const names = new Map<string, string>()
  for (const { attributes } of allTags(filter)) {
    for (const key of ['in', 'in2', 'result']) {
      const name = attributes[key]
      if (!name || /^(SourceGraphic|SourceAlpha|FillPaint|StrokePaint)$/.test(name)) continue
      if (!names.has(name)) names.set(name, (names.size + 10).toString(36))
      attributes[key] = names.get(name)!
    }
  }
}

function isIdleOnShape(property: string, style: Attributes): boolean {
  if (property.startsWith('fill-')) return style.fill === 'none'
  if (style.stroke === 'none') return property.startsWith('stroke-') || property === 'paint-order'
  if (property === 'stroke-miterlimit') return /round|bevel/.test(style['stroke-linejoin'] ?? '')
  if (property === 'paint-order') return /^(?!.*stroke.*fill).*fill/.test(style[property])
  return property === 'stroke-dashoffset' && style['stroke-dasharray'] === 'none'
}

/** Artists park scraps beside the page, and icon sets pad each icon with an unpainted square. */
function removeUnseen(picture: Picture): void {
  const byId = tagsById(picture.content)
  const canvas = canvasOf(picture)
  const visit = (group: Tag, outer: Matrix, inherited: Attributes): void => {
    const { id, filter = 'none', mask = 'none', 'clip-path': clip = '', transform } = group.attributes
    const clipUnits = byId.get(referenceIn('clip-path', clip) ?? '')?.attributes.clipPathUnits
    // The group is drawn elsewhere too, or its effects depend on all that it holds.
    if (id || filter !== 'none' || mask !== 'none' || clipUnits === 'objectBoundingBox') return
    const matrix = multiply(outer, parseTransform(transform)!)
    const style = { ...inherited, ...group.attributes }
    group.children = childTags(group).filter((child) => {
      if (child.name === 'g') visit(child, matrix, style)
      if (allTags(child).some(({ attributes }) => attributes.id)) return true
      const { fill, stroke = 'none', filter: effect = 'none', ...others } = { ...style, ...child.attributes }
      const marked = Object.keys(others).some((key) => key.startsWith('marker') && others[key] !== 'none')
      if (shape.test(child.name) && fill === 'none' && stroke === 'none' && effect === 'none' && !marked)
        return false
      return !apart(canvas, transformBox(matrix, boundsOf(child, byId, style)))
    })
  }
  visit(picture.content, centring(picture), {})
}
