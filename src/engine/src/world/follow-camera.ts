import { checkFinite } from '../debug/checks.ts'
import type { Camera } from '../toolkit/camera.ts'
import { keepInside } from '../toolkit/collisions.ts'
import type { GameObject } from '../toolkit/game-object.ts'

export interface Following {
  /** How many seconds it trails the target by. 0 jumps there. 0.15 by default. */
  lag?: number
  /** A box or a map that the picture stays inside. */
  bounds?: GameObject
  /** The size of the picture, in the viewport. With none, only its centre stays inside. */
  width?: number
  height?: number
}

/**
 * Moves a camera smoothly after a target.
 *
 * @example
 * everyFrame((seconds) => followCamera(state.camera, state.hero, seconds, { bounds: level_tmj, width: 320 }))
 */
export function followCamera(
  camera: Camera,
  { x = 0, y = 0 }: GameObject,
  seconds: number,
  { lag = 0.15, bounds, width = 0, height = 0 }: Following = {},
): void {
  if (engineUses.debug) checkFinite('followCamera', x + y + seconds + lag + width + height)
  const share = lag ? seconds / (lag + seconds) : 1
  const picture = {
    x: camera.x + (x - camera.x) * share,
    y: camera.y + (y - camera.y) * share,
    width: width / camera.zoom,
    height: height / camera.zoom,
  }
  if (bounds) keepInside(picture, bounds)
  camera.x = picture.x
  camera.y = picture.y
}
