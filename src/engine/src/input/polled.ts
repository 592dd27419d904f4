/** A finger, pen or mouse button that is down. Positions are in the window's CSS pixels. */
export interface Touch {
  $x: number
  $y: number
  $downX: number
  $downY: number
  /** It went down on a hitbox that fires at once, so it starts no gesture. */
  $taken: boolean
  /** It went down on a hitbox that fires on release, and has not become a gesture. */
  $armed: boolean
  $dragging?: boolean
}

interface Pad {
  $buttons: boolean[]
  $axes: readonly number[]
}

/** The input that games ask about. Events change it only between steps, so it is fixed for the length of each. */
export const polled = {
  $heldKeys: new Set<string>(),
  /** Keys that went down since the last step, which keeps a tap shorter than a step from being lost. */
  $pressedKeys: new Set<string>(),
  $recentKeys: [] as string[],
  $touches: new Map<number, Touch>(),
  $pointerPressed: false,
  $pointerX: 0,
  $pointerY: 0,
  $pads: [] as Pad[],
  $earlierPads: [] as Pad[],
  $blurred: false,
}

export function forgetPresses(): void {
  if (engineUses.heldKeys) polled.$pressedKeys.clear()
  if (engineUses.pointers) polled.$pointerPressed = false
}

export function pollGamepads(): void {
  polled.$earlierPads = polled.$pads
  polled.$pads = []
  // Pages served over plain HTTP may have no `getGamepads`.
  for (const pad of (!polled.$blurred && navigator.getGamepads?.()) || []) {
    if (pad) polled.$pads.push({ $buttons: pad.buttons.map((button) => button.pressed), $axes: pad.axes })
  }
}

/** For when the window loses focus, and so will never hear the keys and fingers come up. */
export function releaseEverything(): void {
  forgetPresses()
  if (engineUses.heldKeys) polled.$heldKeys.clear()
  if (engineUses.pointers) polled.$touches.clear()
  if (engineUses.gamepads) polled.$blurred = true
}
