import type { Viewport } from '../../engine/src/inside.ts'
import { placement, type WindowSize } from '../player/window.ts'

export interface Area {
  left: number
  top: number
  right: number
  bottom: number
}

export function centred(x: number, y: number, width: number, height: number): Area {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 }
}

export function widened({ left, top, right, bottom }: Area, margin: number): Area {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin }
}

/** What two areas share. It is inside out if they do not meet. */
export function overlap(a: Area, b: Area): Area {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  }
}

/** The part of a viewport that a window shows, in its virtual pixels. */
export function shownArea(view: Viewport, size: WindowSize): Area {
  const { x, y, scale } = placement(view, size)
  return overlap(centred(0, 0, view.$maxWidth, view.$maxHeight), {
    left: -x / scale,
    top: -y / scale,
    right: (size.width - x) / scale,
    bottom: (size.height - y) / scale,
  })
}
