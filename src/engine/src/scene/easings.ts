import { checkEmitter } from '../debug/checks.ts'
import { reachKeyframe } from './keyframes.ts'
import type { Easing, SceneNode } from './model.ts'

export function setEasing(node: SceneNode, easing: Easing): void {
  if (engineUses.debug) checkEmitter('An easing')
  reachKeyframe(node)
  node.$easing = easing
}

/**
 * Takes a node to its next keyframe at a steady rate.
 *
 * @example
 * linear(ball)
 * elapse(1000)
 * translateX(ball, 200)
 */
export function linear(node: SceneNode): void {
  setEasing(node, '0 0 1 1')
}

/** Takes a node to its next keyframe with a quick start and a long, slow finish. */
export function ease(node: SceneNode): void {
  setEasing(node, '.25 .1 .25 1')
}

/** Takes a node to its next keyframe with a slow start. */
export function easeIn(node: SceneNode): void {
  setEasing(node, '.42 0 1 1')
}

/** Takes a node to its next keyframe with a slow finish. */
export function easeOut(node: SceneNode): void {
  setEasing(node, '0 0 .58 1')
}

/** Takes a node to its next keyframe with a slow start and finish. */
export function easeInOut(node: SceneNode): void {
  setEasing(node, '.42 0 .58 1')
}
