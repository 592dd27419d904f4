import { type Hitbox, scene } from '../scene/model.ts'
import { inBox } from './boxes.ts'

/** The hitbox that took a point in the window at a reading of the clock, in a game whose boxes may be in nodes. */
export function hitboxThen(windowX: number, windowY: number, time?: number): Hitbox | undefined {
  return scene.$viewports
    .flatMap((view) => view.$hitboxes)
    .findLast((box) => inBox(box, windowX, windowY, time))
}

/** The hitbox that takes a point in the window. Like all else, hitboxes end at their viewport's maximum size. */
export function hitboxAt(windowX: number, windowY: number): Hitbox | undefined {
  if (engineUses.nodeBoxes) return hitboxThen(windowX, windowY)
  let found: Hitbox | undefined
  for (const view of scene.$viewports) {
    const [x, y] = view.$fromWindow(windowX, windowY)
    for (const box of view.$hitboxes) {
      if (
        view.$shows(x, y) &&
        Math.abs(x - box.$x) <= box.$width / 2 &&
        Math.abs(y - box.$y) <= box.$height / 2
      ) {
        found = box
      }
    }
  }
  return found
}
