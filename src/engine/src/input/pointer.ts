import type { Viewport } from '../scene/model.ts'
import type { Point } from '../types.ts'
import { polled } from './polled.ts'

export interface Pointer extends Point {
  /** It is down, or was at any time since the last step. */
  down: boolean
  /** It went down since the last step. */
  pressed: boolean
  /** A number that tells it from the others. Only `pointers` gives one. */
  // biome-ignore lint/suspicious/noExplicitAny: a game may both leave it out and read it as a number.
  id?: any
}

/**
 * Where the mouse, or the newest finger, is in a viewport. A finger on a `hitbox` counts only while it is alone.
 *
 * @example
 * everyFrame(() => {
 *   if (pointer(view).down) state.x = pointer(view).x
 * })
 */
export function pointer(view: Viewport): Pointer {
  const touch = [...polled.$touches.values()].filter((each) => !each.$aside).pop()
  const [x, y] = view.$fromWindow(touch?.$x ?? polled.$pointerX, touch?.$y ?? polled.$pointerY)
  return { x, y, down: !!touch || polled.$pointerPressed, pressed: polled.$pointerPressed }
}
