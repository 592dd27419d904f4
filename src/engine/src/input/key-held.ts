import type { KeyCode } from './key-code.ts'
import { forgetPresses, polled } from './polled.ts'

/**
 * Whether a key is down, or was at any time since the last step.
 *
 * @example
 * everyFrame((seconds) => {
 *   if (keyHeld('ArrowRight')) state.x += 60 * seconds
 * })
 */
export function keyHeld(code: KeyCode): boolean {
  return keyPressed(code) || polled.$heldKeys.has(code)
}

/** Whether a key went down since the last step. Repeats do not count. */
export function keyPressed(code: KeyCode): boolean {
  polled.$askedKeys.add(code)
  if (engineUses.focus) polled.$stepAsked.add(code)
  return polled.$pressedKeys.has(code)
}

function onKeyUp(event: KeyboardEvent): void {
  polled.$heldKeys.delete(event.code)
  // macOS reports no release while Command is down. Windows reports one for both Shift keys.
  if (/Meta/.test(event.code)) polled.$heldKeys.clear()
  if (engineUses.modifiers && /Shift/.test(event.code) && !event.shiftKey) {
    polled.$heldKeys.delete('ShiftLeft')
    polled.$heldKeys.delete('ShiftRight')
  }
}

export function atStart(): void {
  // While capturing, as the focus may have moved to a field that keeps its events to itself.
  addEventListener('keyup', onKeyUp, true)
  // Another window, or a menu that does open, will hear the releases.
  addEventListener('contextmenu', (event) => {
    const stopped = engineUses.sharedPage
      ? event.defaultPrevented
      : engineUses.pointers && polled.$touches.size
    if (!stopped) polled.$heldKeys.clear()
  })
  addEventListener('blur', () => {
    polled.$heldKeys.clear()
    forgetPresses()
  })
}
