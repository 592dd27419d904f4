import type { Parent, SceneNode, Viewport } from '../scene/model.ts'
import { progress } from './progress.ts'

/** Where a parent is showing at a reading of the clock: from its space to the window's, and its whole opacity. */
export function showing(parent: Parent, time: number): [matrix: DOMMatrix, opacity: number] {
  const node = parent as SceneNode
  if (!node.$parent) {
    const [x, y] = (parent as Viewport).$fromWindow(0, 0)
    const pixel = (parent as Viewport).$fromWindow(1, 0)[0] - x
    return [new DOMMatrix([pixel, 0, 0, pixel, x, y]).inverse(), 1]
  }
  let [matrix, outerOpacity] = showing(node.$parent, time)
  let opacity = engineUses.time || engineUses.opacity ? node.$firstOpacity : 1
  for (const change of node.$changes) {
    const none = +(change.$kind === 'scale')
    const share = engineUses.time ? progress(change, time) : 1
    const amounts =
      share === 1 ? change.$value : change.$value.map((amount) => none + (amount - none) * share)
    if (change.$kind === 'opacity') opacity += amounts[0]
    else matrix = matrix[change.$kind as 'translate'](...amounts)
  }
  return [matrix, outerOpacity * Math.min(Math.max(opacity, 0), 1)]
}
