import { type Hitbox, scene, type Viewport } from '../scene/model.ts'

/** Where a point in the window, in CSS pixels, is in a viewport. */
export function fromWindow(view: Viewport, windowX: number, windowY: number): [x: number, y: number] {
  const scale = Math.min(innerWidth / view.$minWidth, innerHeight / view.$minHeight)
  return [
    (windowX - ((view.$alignX + 1) * innerWidth) / 2) / scale + (view.$alignX * view.$minWidth) / 2,
    (windowY - ((view.$alignY + 1) * innerHeight) / 2) / scale + (view.$alignY * view.$minHeight) / 2,
  ]
}

/** The hitbox that takes a point in the window. Like all else, hitboxes end at their viewport's maximum size. */
export function hitboxAt(windowX: number, windowY: number): Hitbox | undefined {
  let found: Hitbox | undefined
  for (const view of scene.$viewports) {
    const [x, y] = fromWindow(view, windowX, windowY)
    for (const box of view.$hitboxes) {
      if (
        Math.abs(x) <= view.$maxWidth / 2 &&
        Math.abs(y) <= view.$maxHeight / 2 &&
        Math.abs(x - box.$x) <= box.$width / 2 &&
        Math.abs(y - box.$y) <= box.$height / 2
      ) {
        found = box
      }
    }
  }
  return found
}
