import type { Viewport } from '../scene/model.ts'
import type { Point } from '../types.ts'
import { fromWindow } from './hit-test.ts'
import { polled } from './polled.ts'

export interface Pointer extends Point {
  /** It is down, or was at any time since the last step. */
  down: boolean
  /** It went down since the last step. */
  pressed: boolean
}

/**
 * Where the mouse, or the newest finger, is in a viewport.
 *
 * @example
 * everyFrame(() => {
 *   if (pointer(view).down) state.x = pointer(view).x
 * })
 */
export function pointer(view: Viewport): Pointer {
  const touch = [...polled.$touches.values()].pop()
  const [x, y] = fromWindow(view, touch?.$x ?? polled.$pointerX, touch?.$y ?? polled.$pointerY)
  return { x, y, down: !!touch || polled.$pointerPressed, pressed: polled.$pointerPressed }
}
