// Easings that leave the range of SMIL's splines, and so are drawn through points.
import { setEasing } from './easings.ts'
import type { SceneNode } from './model.ts'

/** A multiple of 11, so that each of the bounce's landings is a point. */
const pieces = 66

function setCurve(node: SceneNode, curve: (share: number) => number): void {
  setEasing(
    node,
    Array.from({ length: pieces + 1 }, (_, index) =>
      index < pieces ? +curve(index / pieces).toFixed(4) : 1,
    ),
  )
}

/**
 * Takes a node a little past its next keyframe, and back.
 *
 * @example
 * easeOutBack(ball)
 * elapse(400)
 * translateX(ball, 100)
 */
export function easeOutBack(node: SceneNode): void {
  setCurve(node, (share) => 1 + 2.70158 * (share - 1) ** 3 + 1.70158 * (share - 1) ** 2)
}

/** Drops a node on its next keyframe, where it bounces three times. */
export function easeOutBounce(node: SceneNode): void {
  setCurve(node, (share) =>
    Math.min(...[0, 6, 9, 10.5].map((top, bounce) => (share * 2.75 - top / 4) ** 2 + 1 - 4 ** -bounce)),
  )
}

/** Springs a node to its next keyframe, about which it swings to rest. */
export function easeOutElastic(node: SceneNode): void {
  setCurve(node, (share) => 1 - 2 ** (-10 * share) * Math.cos((share * 20 * Math.PI) / 3))
}
