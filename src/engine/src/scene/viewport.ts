import { checkEmitter } from '../debug/checks.ts'
import { scene, type Viewport } from './model.ts'

/**
 * Makes a layer that follows the window's size, with its origin at its centre. The minimum size is always in
 * view; spare room shows more, up to the maximum size. The alignments run from -1 (left, top) to 1.
 *
 * @example
 * const view = viewport(320, 180, 640, 360, 0, 0)
 */
export function viewport(
  minWidth: number,
  minHeight: number,
  maxWidth: number,
  maxHeight: number,
  alignX: number,
  alignY: number,
): Viewport {
  if (engineUses.debug)
    checkEmitter('viewport', minWidth + minHeight + maxWidth + maxHeight + alignX + alignY)
  const made: Viewport = {
    $minWidth: minWidth,
    $minHeight: minHeight,
    $maxWidth: maxWidth,
    $maxHeight: maxHeight,
    $alignX: alignX,
    $alignY: alignY,
    $children: [],
    $hitboxes: [],
    // These are closures so that the minifier can fold the sizes in, where a game has one kind of viewport.
    $fromWindow: (windowX, windowY) => {
      const scale = Math.min(innerWidth / minWidth, innerHeight / minHeight)
      return engineUses.aligned
        ? [
            (windowX - ((alignX + 1) * innerWidth) / 2) / scale + (alignX * minWidth) / 2,
            (windowY - ((alignY + 1) * innerHeight) / 2) / scale + (alignY * minHeight) / 2,
          ]
        : [(windowX - innerWidth / 2) / scale, (windowY - innerHeight / 2) / scale]
    },
    $shows: (x, y) => Math.abs(x) <= maxWidth / 2 && Math.abs(y) <= maxHeight / 2,
    $around: (inside) =>
      `${
        engineUses.aligned
          ? `<svg x=${alignX * 50}% y=${alignY * 50}% overflow=visible viewBox=${((alignX - 1) * minWidth + maxWidth) / 2},${((alignY - 1) * minHeight + maxHeight) / 2}`
          : `<svg viewBox=${(maxWidth - minWidth) / 2},${(maxHeight - minHeight) / 2}`
      },${minWidth},${minHeight}><svg width=${maxWidth} height=${maxHeight} viewBox=${-maxWidth / 2},${-maxHeight / 2},${maxWidth},${maxHeight}>${inside}</svg></svg>`,
  }
  scene.$viewports.push(made)
  return made
}
