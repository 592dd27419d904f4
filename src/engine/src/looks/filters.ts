import { checkEmitter } from '../debug/checks.ts'
import type { Filter, SceneNode } from '../scene/model.ts'
import { newId } from './ids.ts'

export function filterOf(node: SceneNode): Filter {
  if (!node.$filter) {
    node.$filter = { $id: newId(), $effects: [], $reaches: [] }
    node.$style = `${node.$style ?? ''}filter:url(#${node.$filter.$id});`
  }
  return node.$filter
}

/** Effects act in the order of their places, whatever that of the calls. */
function setEffect(node: SceneNode, place: number, markup: string, reach: number): void {
  filterOf(node).$effects[place] = markup
  filterOf(node).$reaches[place] = reach
}

/** A blur fades out within its radius, nearly, as a CSS shadow does. */
function spread(radius: number): string {
  return `stdDeviation=${Math.max(radius, 0) / 2}`
}

function shadow(color: string, radius: number, x: number, y: number): string {
  return `<feDropShadow dx=${x} dy=${y} ${spread(radius)} flood-color="${color}" />`
}

/**
 * Blurs a node and its children.
 *
 * @example
 * setBlur(ghost, 4)
 */
export function setBlur(node: SceneNode, radius: number): void {
  if (engineUses.debug) checkEmitter('setBlur', +radius)
  if (radius > 0 || node.$filter) setEffect(node, 0, `<feGaussianBlur ${spread(radius)} />`, radius * 1.5)
}

/**
 * Puts a halo round a node and its children.
 *
 * @example
 * setGlow(ball, 'cyan', 8)
 */
export function setGlow(node: SceneNode, color: string, radius: number): void {
  if (engineUses.debug) checkEmitter('setGlow', +radius)
  // One shadow is half clear even at the edge, which is too faint for light.
  if (radius > 0 || node.$filter) setEffect(node, 1, shadow(color, radius, 0, 0).repeat(2), radius * 2)
}

/**
 * Drops a node's shadow, `x` and `y` away in its own space.
 *
 * @example
 * setShadow(ball, '#0008', 4, 0, 3)
 */
export function setShadow(node: SceneNode, color: string, radius: number, x = 0, y = radius / 2): void {
  if (engineUses.debug) checkEmitter('setShadow', radius + x + y)
  setEffect(node, 2, shadow(color, radius, x, y), radius * 1.5 + Math.hypot(x, y))
}
