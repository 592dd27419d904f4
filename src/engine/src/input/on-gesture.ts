import { checkEmitter } from '../debug/checks.ts'
import { scene, type Viewport } from '../scene/model.ts'
import type { Gesture } from '../types.ts'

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
