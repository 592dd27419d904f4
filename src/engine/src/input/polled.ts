import type { Hitbox } from '../scene/model.ts'

/** A finger, pen or mouse button that is down. Positions are in the window's CSS pixels. */
export interface Touch {
  $x: number
  $y: number
  $downX: number
  $downY: number
  /** It went down on a hitbox that fires at once, so it starts no gesture. */
  $taken: boolean
  /** It is taken and has shared the screen with another, so `pointer` passes it over. */
  $aside?: boolean
  /** It went down on a hitbox that fires on release, and has not become a gesture. */
  $armed: boolean
  $dragging?: boolean
  /** The hitbox that it went down on, and the clock's reading then. */
  $box?: Hitbox
  $time?: number
}

/** The input that games ask about. Events change it only between steps, so it is fixed for the length of each. */
export const polled = {
  $heldKeys: new Set<string>(),
  /** Keys that went down since the last step, which keeps a tap shorter than a step from being lost. */
  $pressedKeys: new Set<string>(),
  /** Keys that the game has ever asked about. */
  $askedKeys: new Set<string>(),
  /** The keys that the latest step asked about, and `pad` if it asked about a gamepad. */
  $stepAsked: /* @__PURE__ */ new Set<string>(),
  /** Their codes, each after a comma. */
  $recentKeys: '',
  $touches: new Map<number, Touch>(),
  /** Those that went down since the last step. */
  $taps: [] as Touch[],
  $pointerPressed: false,
  $pointerX: 0,
  $pointerY: 0,
}

export function forgetPresses(): void {
  if (engineUses.heldKeys) polled.$pressedKeys.clear()
  if (engineUses.taps) polled.$taps = []
  if (engineUses.polledPointer) polled.$pointerPressed = false
}
