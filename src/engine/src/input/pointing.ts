import { awaitsAudio } from '../audio/start.ts'
import { mutate } from '../page.ts'
import { notePlayer } from '../storage/tab.ts'
import { stage } from '../svg/stage.ts'
import { now } from '../time/now.ts'
import { pointerDown, pointerLost, pointerMove, pointerUp } from './dispatch.ts'
import { hitboxAt } from './hit-test.ts'
import { claimsModifier } from './keyboard.ts'
import { forgetPresses, polled } from './polled.ts'

function onPointerDown(event: PointerEvent): void {
  // The other buttons are the browser's, and on macOS a click with Control is a right click.
  if (event.button || (event.ctrlKey && !(engineUses.modifiers && claimsModifier('Control')))) return
  if (engineUses.nodeBoxes && engineUses.time) now()
  const callback = engineUses.pointers
    ? pointerDown(event.x, event.y, event.pointerId)
    : hitboxAt(event.x, event.y)?.$callback
  if (engineUses.pointers || callback) notePlayer()
  if (
    engineUses.audioReady &&
    callback &&
    event.isTrusted &&
    awaitsAudio() &&
    !(engineUses.drags && hitboxAt(event.x, event.y)?.$onMove)
  ) {
    // Browsers allow audio only when a touch ends, and `audioReady` must run before the first callback.
    addEventListener('pointerup', () => mutate(hitboxAt(event.x, event.y)?.$callback), { once: true })
  } else mutate(callback)
}

export function listenForPointers(): void {
  stage.onpointerdown = onPointerDown
  if (engineUses.pointers) followPointers()
}

function followPointers(): void {
  addEventListener('pointermove', (event) => mutate(pointerMove(event.x, event.y, event.pointerId)))
  if (engineUses.nodeBoxes && engineUses.time) addEventListener('pointerup', now)
  addEventListener('pointerup', (event) => mutate(pointerUp(event.x, event.y, event.pointerId)))
  addEventListener('pointercancel', (event) =>
    engineUses.drags ? mutate(pointerLost(event.pointerId)) : polled.$touches.delete(event.pointerId),
  )
  // A window that has lost focus will never hear the fingers come up.
  addEventListener('blur', () => {
    if (engineUses.drags) for (const id of polled.$touches.keys()) mutate(pointerLost(id))
    polled.$touches.clear()
    forgetPresses()
  })
  // A long press would open a menu, which swallows the release.
  stage.oncontextmenu = () => !polled.$touches.size
}
