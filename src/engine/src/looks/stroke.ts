import { checkEmitter } from '../debug/checks.ts'
import type { SceneNode } from '../scene/model.ts'
import { paintFor } from './paint.ts'

/**
 * Outlines a shape or text, or those that a group holds so far. The line is centred on the edge and lies behind the
 * fill, so half of its width shows.
 *
 * @example
 * setStroke(label, 'black', 4)
 */
export function setStroke(node: SceneNode, color: string, width: number): void {
  if (engineUses.debug) checkEmitter('setStroke', +width)
  for (const child of node.$children) setStroke(child, color, width)
  if (!node.$firstColor && !node.$paint) return
  const outline = (least: number): string =>
    ` stroke=${paintFor(node, color)} stroke-width=${+least + Math.max(width, 0)} `
  // The parser keeps the first of two attributes with one name, so these go first.
  const line = /<[^>]* fill=none [^>]*stroke-width=(\S+) \/>/.exec(node.$markup)
  const added = line ? outline(+line[1]) : `${outline(0)}paint-order=stroke stroke-linejoin=round `
  node.$markup = line
    ? node.$markup.replace(/.*(<.*)/s, (_, shape: string) => shape.replace(' ', added) + shape)
    : node.$markup.replace(/(?<=<(rect|circle|path|text)) /g, added)
}
