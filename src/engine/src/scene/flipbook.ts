import { checkEmitter } from '../debug/checks.ts'
import type { Art } from '../types.ts'
import { type Flip, type Parent, type SceneNode, scene } from './model.ts'
import { group, sprite } from './nodes.ts'

/**
 * Plays a list of art from now, with no script running. It loops, or plays once and holds its last frame. It does
 * not add to the scene's length.
 *
 * @example
 * flipbook(view, [cell(tiles_png, 0, 0, 16, 16), cell(tiles_png, 16, 0, 16, 16)], 8)
 */
export function flipbook(
  parent: Parent,
  frames: readonly Art[],
  framesPerSecond: number,
  loops = true,
): SceneNode {
  if (engineUses.debug) checkEmitter('flipbook', framesPerSecond + 1 / framesPerSecond)
  const book = group(parent)
  frames.forEach((frame, index) => {
    const page = sprite(book, frame)
    // The book is hidden until now, so a page's opacity is left to its flip alone.
    page.$changes = []
    page.$firstOpacity = index ? 0 : 1
    page.$flip = {
      $start: scene.$time,
      $frameLength: 1000 / framesPerSecond,
      $index: index,
      $count: frames.length,
      $loops: loops,
    }
    if (engineUses.lasting) page.$flip.$timeline = scene.$timeline
  })
  return book
}

/** A flipbook that plays once, and fits in a looping timeline, plays again each time that the timeline does. */
export function replaysWithScene({ $start, $frameLength, $count, $loops }: Flip): boolean {
  return (
    !$loops &&
    (engineUses.lasting ? !!scene.$timeline.$loops : !scene.$onEnd) &&
    $start + $frameLength * ($count - 1) < scene.$time
  )
}
