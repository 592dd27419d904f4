import { checkEmitter } from '../debug/checks.ts'
import { scene, type Viewport } from '../scene/model.ts'
import { notePlayer } from '../storage/tab.ts'
import type { Gesture, Mutate } from '../types.ts'
import { wheelGesture } from './gestures.ts'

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

export function beforeRender(): void {
  scene.$gesture = undefined
}

export function atStart(mutate: Mutate, stage: HTMLElement): void {
  function onWheel(event: WheelEvent): void {
    // Reading `deltaY` before `deltaMode` makes Firefox give pixels too.
    const callback = wheelGesture(event.x, event.y, event.deltaY)
    if (!callback) return
    event.preventDefault()
    notePlayer()
    mutate(callback)
  }
  stage.addEventListener('wheel', onWheel, { passive: false })
}
