import type { Viewport } from '../scene/model.ts'
import type { Pointer } from './pointer.ts'
import { polled } from './polled.ts'
import { ask } from './questions.ts'

/**
 * Every finger that is down, and the mouse while its button is, oldest first. Each keeps its `id` until it lifts.
 *
 * @example
 * for (const { x, y } of pointers(view)) translate(circle(view, 20, 'white', 2), x, y)
 */
export function pointers(view: Viewport): (Pointer & { id: number })[] {
  return ask(() =>
    [...polled.$touches].map(([id, touch]) => {
      const [x, y] = view.$fromWindow(touch.$x, touch.$y)
      return { x, y, down: true, pressed: polled.$taps.includes(touch), id }
    }),
  )
}
