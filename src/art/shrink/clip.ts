import { type Box, grown, union } from '../geometry/box.ts'
import type { Picture } from '../inline/picture.ts'
import { canvasOf, mayOverflow, place, reachOf } from '../inline/place.ts'
import { removeUnused } from '../inline/references.ts'
import { allTags } from '../tree.ts'
import { hasInkOutside, isIdentical, render, scaleFor } from './look.ts'

/** Each costs a render, and the one that editors add comes first. */
const mostTries = 3

/** Removes clips that cut off nothing inside the canvas, such as the one that Figma puts around each frame. */
export function removeIdleClips(picture: Picture): void {
  const clipped = allTags(picture.content).filter(({ attributes }) => attributes['clip-path'])
  if (!clipped.length) return
  const canvas = canvasOf(picture)
  const look = (): ReturnType<typeof render> => render(place(picture, false), canvas, scaleFor(canvas))
  const before = look()
  for (const { attributes } of clipped.slice(0, mostTries)) {
    const clip = attributes['clip-path']
    delete attributes['clip-path']
    if (!isIdentical(before, look())) attributes['clip-path'] = clip
  }
  removeUnused(picture.content)
}

/** Whether a picture without effects really paints outside its canvas. Its bounds only say that it might. */
export function overflows(picture: Picture): boolean {
  if (!mayOverflow(picture)) return false
  const canvas = canvasOf(picture)
  const reach = grown(union(canvas, reachOf(picture)), 1)
  if (!reach.every(Number.isFinite)) return true
  const scale = Math.min(scaleFor(reach), scaleFor(canvas))
  if (scale < scaleFor(canvas) / 4) return true
  // The canvas starts on a whole pixel of the render, so that its own edge is not taken for overflow.
  const [left, top] = [0, 1].map((axis) => Math.ceil((canvas[axis] - reach[axis]) * scale))
  const frame: Box = [canvas[0] - left / scale, canvas[1] - top / scale, reach[2], reach[3]]
  const inside: Box = [left, top, left + picture.width * scale, top + picture.height * scale]
  return hasInkOutside(render(place(picture, false), frame, scale), inside)
}
