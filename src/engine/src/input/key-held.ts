import type { KeyCode } from './key-code.ts'
import { polled } from './polled.ts'

/**
 * Whether a key is down, or was at any time since the last step.
 *
 * @example
 * everyFrame((seconds) => {
 *   if (keyHeld('ArrowRight')) state.x += 60 * seconds
 * })
 */
export function keyHeld(code: KeyCode): boolean {
  return polled.$heldKeys.has(code) || keyPressed(code)
}

/** Whether a key went down since the last step. Repeats do not count. */
export function keyPressed(code: KeyCode): boolean {
  return polled.$pressedKeys.has(code)
}
