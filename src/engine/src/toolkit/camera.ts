import type { Parent, SceneNode } from '../scene/model.ts'
import { group } from '../scene/nodes.ts'
import { scaleUniform, translate } from '../scene/transforms.ts'
import type { Gesture, Point } from '../types.ts'

/** The point in the world that is at the viewport's origin, and how much the world is magnified. */
export interface Camera extends Point {
  zoom: number
}

/** A group in which to draw the world, in its own coordinates, as a camera sees it. */
export function cameraGroup(parent: Parent, camera: Camera): SceneNode {
  const world = group(parent)
  scaleUniform(world, camera.zoom)
  translate(world, -camera.x, -camera.y)
  if (engineUses.debug) world.$about = { isWorld: true }
  return world
}

/** The point in the world that a camera shows at a point in the viewport. */
export function toWorld(camera: Camera, point: Point): Point {
  return { x: camera.x + point.x / camera.zoom, y: camera.y + point.y / camera.zoom }
}

/** The point in the viewport at which a camera shows a point in the world. */
export function toViewport(camera: Camera, point: Point): Point {
  return { x: (point.x - camera.x) * camera.zoom, y: (point.y - camera.y) * camera.zoom }
}

/** Pans and zooms a camera so that the world stays under the player's fingers. */
export function moveCamera(camera: Camera, gesture: Gesture, minZoom = 0.25, maxZoom = 4): void {
  const held = toWorld(camera, { x: gesture.x - gesture.dx, y: gesture.y - gesture.dy })
  camera.zoom = Math.min(Math.max(camera.zoom * gesture.zoom, minZoom), maxZoom)
  camera.x = held.x - gesture.x / camera.zoom
  camera.y = held.y - gesture.y / camera.zoom
}
