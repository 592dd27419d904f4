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
  }
  scene.$viewports.push(made)
  return made
}
