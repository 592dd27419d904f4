import { contains, grown, pathBox } from '../geometry/box.ts'
import { parsePath, type Segment, writePath } from '../geometry/path.ts'
import type { Picture } from '../inline/picture.ts'
import { canvasOf, reachOf } from '../inline/place.ts'
import { allTags, childTags, copyOf, type Tag, tagsById } from '../tree.ts'

// resvg and browsers disagree about these, and resvg can hang or abort on them. So a picture that has one keeps
// its structure, and resvg is shown only the plain shapes in it.
const effect = /^(filter|mask|pattern|marker|image|svg|symbol)$/

export function hasEffects(content: Tag): boolean {
  const byId = tagsById(content)
  const isOddClip = (clip: Tag): boolean =>
    clip.attributes.clipPathUnits === 'objectBoundingBox' ||
    allTags(clip).some(
      ({ name, attributes }) =>
        attributes['clip-path'] ||
        (name === 'use' && /^(g|use)$/.test(byId.get(attributes.href.slice(1))!.name)),
    )
  const tags = allTags(content)
  if (tags.some((tag) => effect.test(tag.name) || (tag.name === 'clipPath' && isOddClip(tag)))) return true
  // They also disagree about whether a stray point stretches a gradient or spoils a clip.
  return tags.some(({ name }) => /Gradient$|^clipPath$/.test(name)) && tags.some(hasStrayPoint)
}

function hasStrayPoint({ attributes }: Tag): boolean {
  const subpaths: Segment[][] = []
  for (const segment of parsePath(attributes.d ?? '') ?? []) {
    if (segment.command === 'M') subpaths.push([])
    subpaths.at(-1)!.push(segment)
  }
  return subpaths.map(pathBox).some(([left, top, right, bottom]) => left === right && top === bottom)
}

/** resvg aborts the process on a translucent or clipped group that starts two canvases from its parent's corner. */
export function mayAbortRender(picture: Picture): boolean {
  const layered = allTags(picture.content).some(
    ({ attributes }) => attributes.opacity || attributes['clip-path'],
  )
  const near = grown(canvasOf(picture), picture.width * 0.45, picture.height * 0.45)
  return layered && !contains(near, reachOf(picture))
}

/** The paths of a picture with effects that its witness shows, once each and just where they are drawn. */
export function witnessedPaths(tag: Tag): Tag[] {
  const { id, filter } = tag.attributes
  if (id || filter) return []
  return tag.name === 'path' ? [tag] : tag.name === 'g' ? childTags(tag).flatMap(witnessedPaths) : []
}

/** What resvg is shown of a picture with effects: those paths in their paint, with nothing to hide them. */
export function witnessOf(content: Tag): Tag {
  const witness = copyOf(content)
  const shown = new Set(witnessedPaths(witness))
  const visit = (tag: Tag): void => {
    const { attributes } = tag
    for (const name of [
      'opacity',
      'mask',
      'filter',
      'clip-path',
      'marker-start',
      'marker-mid',
      'marker-end',
    ]) {
      delete attributes[name]
    }
    for (const name of ['fill', 'stroke']) {
      if (attributes[name]?.startsWith('url')) attributes[name] = '#f0f8'
    }
    tag.children = childTags(tag).filter((child) => child.name === 'g' || shown.has(child))
    childTags(tag).forEach(visit)
  }
  visit(witness)
  return witness
}

/** Rounds a path to so many decimals, and changes none of its commands. */
export function roundPath({ attributes }: Tag, decimals: number): void {
  const segments = parsePath(attributes.d ?? '')
  if (segments?.length) attributes.d = writePath(segments, decimals)
}

/** For a path that no render checks: moves no point by more than 1/10,000 of its size, or 0.005 units. */
export function roundPathFinely({ attributes }: Tag): void {
  const segments = parsePath(attributes.d ?? '')
  // A tiny move of one end can swing an arc a long way.
  if (!segments?.length || segments.some(({ command }) => command === 'A')) return
  const [left, top, right, bottom] = pathBox(segments)
  const decimals = Math.ceil(Math.log10(5000 / Math.max(right - left, bottom - top)))
  const data = writePath(segments, Math.min(Math.max(decimals, 2), 12))
  if (data.length < attributes.d.length) attributes.d = data
}
