import type { SceneNode } from '../scene/model.ts'
import { newId } from './ids.ts'

/** A gradient is its own markup, which no colour starts as. */
export function isGradient(paint: string): boolean {
  return paint?.[0] === '<'
}

/** What to write in one of a node's `fill` or `stroke` attributes. */
export function paintFor(node: SceneNode, paint: string): string {
  if (!engineUses.gradients || !isGradient(paint)) return `"${paint}"`
  const id = newId()
  node.$defs = `${node.$defs ?? ''}${paint.replace(' ', ` id=${id} `)}`
  // A gradient spans its shape's bounds, and paints nothing on a level line, whose bounds have no height.
  node.$markup = node.$markup.replace(/(?<=^<path d="[Mm][^"]*)(?<!l\.01\.01)"/, 'l.01.01"')
  return `url(#${id})`
}

/** Gives a shape or text a colour or a gradient, from time 0. */
export function repaint(node: SceneNode, paint: string): void {
  const value = isGradient(paint) ? paintFor(node, paint) : 'currentColor'
  const old = node.$paint ?? 'currentColor'
  // Only in tags: a player may have typed the same words.
  node.$markup = node.$markup.replace(/<[^>]*>/g, (tag) => tag.replace(`=${old}`, `=${value}`))
  node.$paint = value
  node.$firstColor = isGradient(paint) ? undefined : paint
}
