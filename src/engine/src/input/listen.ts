import { awaitsAudio } from '../audio/start.ts'
import { mutate } from '../page.ts'
import { scene } from '../scene/model.ts'
import { storeState } from '../storage/state.ts'
import { stage } from '../svg/stage.ts'
import { payments } from '../toolkit/monetization.ts'
import { keyDown, keyUp, pointerDown, pointerMove, pointerUp } from './dispatch.ts'
import { wheelGesture } from './gestures.ts'
import { hitboxAt } from './hit-test.ts'
import { polled, releaseEverything } from './polled.ts'

function onPointerDown(event: PointerEvent): void {
  const callback = engineUses.pointers
    ? pointerDown(event.x, event.y, event.pointerId)
    : hitboxAt(event.x, event.y)?.$callback
  if (engineUses.audioReady && callback && event.isTrusted && awaitsAudio()) {
    // Browsers allow audio only when a touch ends, and `audioReady` must run before the first callback.
    addEventListener('pointerup', () => mutate(hitboxAt(event.x, event.y)?.$callback), { once: true })
  } else mutate(callback)
}

function onKeyDown(event: KeyboardEvent): void {
  if (engineUses.keys && scene.$keys[event.code]) event.preventDefault()
  mutate(
    engineUses.heldKeys || engineUses.sequences ? keyDown(event.code, event.repeat) : scene.$keys[event.code],
  )
}

function onWheel(event: WheelEvent): void {
  // Reading `deltaY` before `deltaMode` makes Firefox give pixels too.
  const callback = wheelGesture(event.x, event.y, event.deltaY)
  if (callback) event.preventDefault()
  mutate(callback)
}

function onVisibilityChange(): void {
  if (!document.hidden) return
  if (engineUses.hidden) mutate(scene.$onHidden)
  // State that made the latest render throw is not worth keeping.
  if (!scene.$rendering) storeState()
}

function onPayment(): void {
  if (!payments.$seen) {
    mutate(() => {
      payments.$seen = true
    })
  }
}

/** Connects the page's events to the scene. A game listens only for what it uses. */
export function listen(): void {
  if (engineUses.hitboxes || engineUses.pointers) stage.onpointerdown = onPointerDown
  if (engineUses.pointers) {
    addEventListener('pointermove', (event) => mutate(pointerMove(event.x, event.y, event.pointerId)))
    addEventListener('pointerup', (event) => mutate(pointerUp(event.x, event.y, event.pointerId)))
    addEventListener('pointercancel', (event) => polled.$touches.delete(event.pointerId))
    // A long press would open a menu, which swallows the release.
    stage.oncontextmenu = () => !polled.$touches.size
  }
  if (engineUses.gestures) stage.addEventListener('wheel', onWheel, { passive: false })
  if (engineUses.keys || engineUses.heldKeys || engineUses.sequences) addEventListener('keydown', onKeyDown)
  if (engineUses.heldKeys) addEventListener('keyup', (event) => keyUp(event.code))
  if (engineUses.heldKeys || engineUses.pointers || engineUses.gamepads)
    addEventListener('blur', releaseEverything)
  if (engineUses.gamepads) {
    addEventListener('focus', () => {
      polled.$blurred = false
    })
  }
  if (engineUses.monetization) addEventListener('monetization', onPayment, true)
  // In any other game the state cannot have changed since the last render stored it.
  if (
    engineUses.browser ||
    engineUses.audioReady ||
    engineUses.beats ||
    engineUses.realTime ||
    engineUses.hidden
  ) {
    document.addEventListener('visibilitychange', onVisibilityChange)
  }
}
