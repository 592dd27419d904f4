import { checkEmitter } from '../debug/checks.ts'
import type { SceneNode } from '../scene/model.ts'
import { newId } from './ids.ts'

/**
 * Cuts a node and its children off at a box round its origin. Boxes in it take no input beyond that.
 *
 * @example
 * const porthole = group(view)
 * clip(porthole, 100, 60)
 */
export function clip(node: SceneNode, width: number, height: number): void {
  if (engineUses.debug) checkEmitter('clip', width + height)
  const id = newId()
  const size = `width=${Math.max(width, 0)} height=${Math.max(height, 0)}`
  node.$clip = [width, height]
  node.$defs = `${node.$defs ?? ''}<clipPath id=${id}><rect x=${-width / 2} y=${-height / 2} ${size} /></clipPath>`
  node.$style = `${node.$style ?? ''}clip-path:url(#${id});`
}
