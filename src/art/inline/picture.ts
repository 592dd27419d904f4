import { type Size, viewBoxOf } from '../canvas.ts'
import { allTags, childTags, copyOf, removeTags, type Tag, tag, tagsById } from '../tree.ts'
import { applyStyles } from './cascade.ts'
import { elements, properties, resource, shape } from './grammar.ts'
import { referencesAreSound, removeUnused } from './references.ts'
import { resolvePercentages, respellAttributes } from './spelling.ts'

/** Art that is known to look the same in a page as in an `<img>`. */
export interface Picture extends Size {
  /** A group with no CSS or text in it, whose every value is valid. */
  content: Tag
  viewBox: readonly number[]
  preserveAspectRatio?: string
  /** Some length in it is a share of its viewport, so it needs one of its own. */
  needsViewport: boolean
}

const animation = /^(animate.*|set|discard)$/
const condition = /^(systemLanguage|required.*)$/

/** The file as a picture to inline, or undefined if it must be drawn the safe way. */
export function inlinablePicture(original: Tag, size: Size): Picture | undefined {
  const root = copyOf(original)
  if (allTags(root).some(({ name }) => animation.test(name)) || !applyStyles(root)) return undefined
  removeTags(root, ({ name }) => name === 'metadata')
  allTags(root).forEach(respellAttributes)

  // The canvas is already known, and no browser places or sizes the root of an image by these.
  const { id, x, y, width, height, overflow, viewBox, preserveAspectRatio, ...paint } = root.attributes
  for (const name of ['style:width', 'style:height']) delete paint[name]
  const frame = { ...(viewBox && { viewBox }), ...(preserveAspectRatio && { preserveAspectRatio }) }
  // On the root these act on a CSS box, in other units than on a group.
  const boxed = ['transform', 'clip-path', 'mask', 'filter'].some(
    (name) => (paint[name] ?? 'none') !== 'none',
  )
  if (boxed || !isValid(tag('svg', frame)) || (viewBox && !viewBoxOf(root))) return undefined

  const content = tag('g', paint, root.children)
  allTags(content).forEach(makeGroup)
  removeUnused(content)
  const tags = allTags(content)
  if (!tags.every(isValid) || !referencesAreSound(content)) return undefined

  const box = viewBoxOf(root) ?? [0, 0, size.width, size.height]
  const nested = tags.some(({ name }) => name === 'svg' || name === 'symbol')
  if (!nested) for (const each of tags) resolvePercentages(each, box[2], box[3])
  resolveCurrentColor(content, tags)
  const byId = tagsById(content)
  const needsViewport = nested || tags.some((each) => measuresViewport(each, byId))
  return { ...size, content, viewBox: box, preserveAspectRatio, needsViewport }
}

/** A link, and a switch with nothing to decide, are only groups. */
function makeGroup(each: Tag): void {
  if (each.name === 'a') {
    each.name = 'g'
    delete each.attributes.target
  }
  const [first, ...others] = each.name === 'switch' ? childTags(each) : []
  if (!first || others.length || Object.keys(first.attributes).some((name) => condition.test(name))) return
  each.name = 'g'
}

function mayHold(parent: string, child: string): boolean {
  if (parent.endsWith('Gradient')) return child === 'stop'
  if (parent === 'clipPath') return shape.test(child) || child === 'use'
  if (parent === 'feMerge') return child === 'feMergeNode'
  if (parent === 'feComponentTransfer') return child.startsWith('feFunc')
  if (parent === 'filter') return /^fe(?!Func|MergeNode)/.test(child)
  return (resource.test(parent) || /^(g|svg|defs)$/.test(parent)) && !/^(fe|stop)/.test(child)
}

const required: Record<string, string[]> = {
  ellipse: ['rx', 'ry'],
  image: ['width', 'height', 'href'],
  use: ['href'],
}

/** Whether an element, its values and its kinds of children are all within the grammar. */
export function isValid(each: Tag): boolean {
  const { name, attributes } = each
  const own = elements.get(name)
  if (!own || required[name]?.some((key) => !(key in attributes))) return false
  return (
    childTags(each).every((child) => mayHold(name, child.name)) &&
    Object.entries(attributes).every(
      ([key, value]) =>
        key === 'id' || (Object.hasOwn(own, key) ? own[key] : properties.get(key)?.check)?.(value),
    )
  )
}

/** In an `<img>` it starts black, whatever colour the scene has. */
function resolveCurrentColor(content: Tag, tags: Tag[]): void {
  const uses = tags.flatMap(({ attributes }) =>
    Object.keys(attributes).flatMap((name) =>
      name !== 'id' && attributes[name] === 'currentColor' ? [{ attributes, name }] : [],
    ),
  )
  const color = content.attributes.color ?? '#000'
  if (uses.length && tags.some(({ attributes }) => (attributes.color ?? color) !== color)) {
    content.attributes.color = color
    return
  }
  for (const { attributes, name } of uses) attributes[name] = color
  for (const { attributes } of tags) delete attributes.color
}

/** For each element, the attribute that gives its units and the lengths that are in per cent unless stated. */
const measured: Record<string, [string, string[]]> = {
  linearGradient: ['gradientUnits', ['x2']],
  radialGradient: ['gradientUnits', ['cx', 'cy', 'r']],
  pattern: ['patternUnits', []],
  mask: ['maskUnits', ['x', 'y', 'width', 'height']],
  filter: ['filterUnits', ['x', 'y', 'width', 'height']],
}

function measuresViewport(each: Tag, byId: Map<string, Tag>): boolean {
  let { attributes } = each
  const inPerCent = (): boolean => Object.values(attributes).some((value) => value.endsWith('%'))
  if (each.name.startsWith('fe')) return inPerCent()
  if (!measured[each.name]) return false
  for (let link = attributes.href; link; ) {
    const template = byId.get(link.slice(1))!
    if (template.name === each.name) attributes = { ...template.attributes, ...attributes }
    else if (template.attributes.gradientUnits)
      attributes = { gradientUnits: template.attributes.gradientUnits, ...attributes }
    link = template.attributes.href
  }
  const [units, lengths] = measured[each.name]
  return (
    attributes[units] === 'userSpaceOnUse' && (inPerCent() || lengths.some((name) => !(name in attributes)))
  )
}
