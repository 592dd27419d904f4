import { polled } from './polled.ts'

/** Worn sticks rest up to about this far from the middle. */
const deadZone = 0.15

/** Whether a button is down in this step. In the standard layout 0 is A, 9 is Start and 12 to 15 are the D-pad. */
export function gamepadHeld(button: number, pad = 0): boolean {
  return !!polled.$pads[pad]?.$buttons[button]
}

/** Whether a button went down since the last step. */
export function gamepadPressed(button: number, pad = 0): boolean {
  return gamepadHeld(button, pad) && !polled.$earlierPads[pad]?.$buttons[button]
}

/** A stick's position from -1 to 1, and 0 at rest. Axes 0 and 1 are the left stick's x and y. */
export function gamepadAxis(axis: number, pad = 0): number {
  const position = polled.$pads[pad]?.$axes[axis] ?? 0
  return Math.abs(position) > deadZone ? position : 0
}
