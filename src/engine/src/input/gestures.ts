import { distance } from '../maths.ts'
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { polled, type Touch } from './polled.ts'

/** A finger wanders during a tap. This is the share of the window's shorter side that makes it a drag. */
const dragThreshold = 0.02

/** How many pixels of scrolling halve the zoom. */
const wheelPixelsPerHalving = 500

function gesture(fromX: number, fromY: number, toX: number, toY: number, zoom: number): Mutation | undefined {
  if (!scene.$gesture) return
  const [view, callback] = scene.$gesture
  const [startX, startY] = view.$fromWindow(fromX, fromY)
  const [x, y] = view.$fromWindow(toX, toY)
  return () => callback({ x, y, dx: x - startX, dy: y - startY, zoom })
}

/** What moving a touch to a point does, before the touch itself is updated. */
export function dragGesture(touch: Touch, x: number, y: number): Mutation | undefined {
  if (!scene.$gesture || touch.$taken) return
  const other = [...polled.$touches.values()].find((each) => each !== touch && !each.$taken)
  if (other) {
    touch.$dragging = other.$dragging = true
    const spread = distance(x, y, other.$x, other.$y) / distance(touch.$x, touch.$y, other.$x, other.$y)
    return gesture(
      (touch.$x + other.$x) / 2,
      (touch.$y + other.$y) / 2,
      (x + other.$x) / 2,
      (y + other.$y) / 2,
      spread > 0 && spread < Infinity ? spread : 1,
    )
  }
  if (touch.$dragging) return gesture(touch.$x, touch.$y, x, y, 1)
  touch.$dragging =
    distance(x, y, touch.$downX, touch.$downY) > Math.min(innerWidth, innerHeight) * dragThreshold
  if (touch.$dragging) return gesture(touch.$downX, touch.$downY, x, y, 1)
}

export function wheelGesture(x: number, y: number, scrolledPixels: number): Mutation | undefined {
  return gesture(x, y, x, y, 2 ** (-scrolledPixels / wheelPixelsPerHalving))
}
