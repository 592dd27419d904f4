import type { Viewport } from '../../engine/src/inside.ts'
import type { WindowSize } from '../../pipeline/stand-in/globals.ts'

export type { WindowSize }

export const defaultWindow: WindowSize = { width: 1280, height: 720 }

/** Where a viewport's origin is in a window, and how many CSS pixels each of its own takes. */
export function placement(
  view: Viewport,
  { width, height }: WindowSize,
): { x: number; y: number; scale: number } {
  const scale = Math.min(width / view.$minWidth, height / view.$minHeight)
  return {
    x: ((view.$alignX + 1) * width - view.$alignX * view.$minWidth * scale) / 2,
    y: ((view.$alignY + 1) * height - view.$alignY * view.$minHeight * scale) / 2,
    scale,
  }
}

/** The opposite of a viewport's `$fromWindow`. */
export function toWindow(view: Viewport, size: WindowSize, x: number, y: number): [x: number, y: number] {
  const origin = placement(view, size)
  return [origin.x + x * origin.scale, origin.y + y * origin.scale]
}
