import { checkEmitter } from '../debug/checks.ts'
import { scene, type Viewport } from '../scene/model.ts'
import type { Point } from '../types.ts'

/** One movement of a drag, a pinch or the wheel. `x` and `y` are where it ended in the viewport. */
export interface Gesture extends Point {
  /** How far it moved, in virtual pixels. */
  dx: number
  dy: number
  /** The factor by which it zooms in: 1 for a plain drag. */
  zoom: number
}

/**
 * Runs a mutation callback as the player drags, pinches or turns the wheel. A drag that starts on a `hitbox` is
 * not a gesture.
 *
 * @example
 * onGesture(view, (gesture) => moveCamera(state.camera, gesture, 0.5, 3))
 */
export function onGesture(view: Viewport, callback: (gesture: Gesture) => void): void {
  if (engineUses.debug) checkEmitter('onGesture')
  scene.$gesture = [view, callback]
}
