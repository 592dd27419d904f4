import { type Hitbox, scene } from '../scene/model.ts'

/** The hitbox that takes a point in the window. Like all else, hitboxes end at their viewport's maximum size. */
export function hitboxAt(windowX: number, windowY: number): Hitbox | undefined {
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
