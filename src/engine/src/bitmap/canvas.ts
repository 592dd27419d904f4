import { checkEmitter } from '../debug/checks.ts'
import type { Viewport } from '../scene/model.ts'
import { holdClock } from '../time/now.ts'
import type { Art } from '../types.ts'
import { bitmapOf, isSmooth } from './bitmaps.ts'
import { boxThrough, scaleOf } from './matrix.ts'
import { addSurface, overScreen, type Surface } from './surfaces.ts'

/**
 * Calls `draw` once for each frame that is shown, with a cleared context in the viewport's coordinates. What it draws
 * lies under the viewport's nodes, and over earlier viewports.
 *
 * @example
 * canvas(view, (context) => {
 *   context.fillStyle = 'gold'
 *   context.fillRect(-20, -20, 40, 40)
 * })
 */
export function canvas(viewport: Viewport, draw: (context: CanvasRenderingContext2D) => void): void {
  if (engineUses.debug) {
    checkEmitter('canvas')
    if (!viewport?.$around) throw new Error('canvas needs a viewport, and not a node.')
  }
  const { $maxWidth, $maxHeight, $children } = viewport
  const node = addSurface(viewport, (surface: Surface, isFrame) => {
    const box = boxThrough(surface.$matrix, [-$maxWidth / 2, -$maxHeight / 2, $maxWidth / 2, $maxHeight / 2])
    // Any number of renders may come before the next frame, and until then the last picture stays.
    const context = overScreen(surface, box, 1, !isFrame)
    if (context && engineUses.clock) holdClock(() => draw(context))
    else if (context) draw(context)
    return true
  })
  node.$kind = 'canvas'
  $children.pop()
  $children.splice($children.filter(({ $kind }) => $kind === 'canvas').length, 0, node)
}

/**
 * Draws art on a context, centred on a point. Art that is still loading is left out of the frame.
 *
 * @example
 * canvas(view, (context) => drawArt(context, hero_svg, 40, 0))
 */
export function drawArt(context: CanvasRenderingContext2D, art: Art, x = 0, y = 0): void {
  const { a, b, c, d } = context.getTransform()
  const bitmap = bitmapOf(art, scaleOf([a, b, c, d, 0, 0]))
  const wasSmooth = context.imageSmoothingEnabled
  context.imageSmoothingEnabled &&= isSmooth(art)
  if (bitmap) context.drawImage(bitmap, x - art[0] / 2, y - art[1] / 2, art[0], art[1])
  context.imageSmoothingEnabled = wasSmooth
}
