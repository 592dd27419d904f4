import { checkEmitter } from '../debug/checks.ts'
import type { Parent, SceneNode } from '../scene/model.ts'
import { group, sprite } from '../scene/nodes.ts'
import { setOpacity } from '../scene/opacity.ts'
import { circle, rectangle } from '../scene/shapes.ts'
import { rotate, scale, translate } from '../scene/transforms.ts'
import type { Art } from '../types.ts'
import type { GameObject } from './game-object.ts'
import { artOf, lookOf } from './looks.ts'
import { unscaledHeight, unscaledWidth } from './size.ts'

/** The object alone, centred on the origin. */
function drawBody(parent: Parent, object: GameObject, art: Art | undefined): SceneNode {
  if (art) return sprite(parent, art)
  const look = lookOf(object)
  if (object.color && !look) {
    return object.radius === undefined
      ? rectangle(parent, object.width ?? 0, object.height ?? 0, object.color)
      : circle(parent, object.radius, object.color)
  }
  const body = group(parent)
  if (typeof look === 'function') look(body, object)
  return body
}

/**
 * Draws an object and then its children: by its `look`, or else as a rectangle or a circle of its `color`. To ease
 * or fade it on the timeline, draw it in a group.
 *
 * @example
 * drawObject(view, { x: 40, width: 20, height: 10, rotation: 30, color: 'red' })
 */
export function drawObject(parent: Parent, object: GameObject): void {
  const { x = 0, y = 0, rotation = 0, scaleX = 1, scaleY = 1, opacity = 1, anchor, children } = object
  if (engineUses.debug) checkEmitter('drawObject', x + y + rotation + scaleX + scaleY + opacity)
  const art = artOf(object)
  const width = unscaledWidth(object, art)
  const height = unscaledHeight(object, art)
  // Elements are what a frame costs, so an object with no children is one node with only the transforms it needs.
  const family = children?.length ? group(parent) : undefined
  const body = drawBody(family ?? parent, object, art)
  const node = family ?? body
  if (x || y) translate(node, x, y)
  if (rotation) rotate(node, rotation)
  if (scaleX !== 1 || scaleY !== 1) scale(node, scaleX, scaleY)
  if (opacity !== 1) setOpacity(node, opacity)
  if (anchor) translate(body, (0.5 - anchor.x) * width, (0.5 - anchor.y) * height)
  if (art && (width !== art[0] || height !== art[1])) scale(body, width / art[0], height / art[1])
  if (family) for (const child of children!) drawObject(family, child)
}
