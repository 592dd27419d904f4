import { checkEmitter } from '../debug/checks.ts'
import { type Change, type SceneNode, scene } from './model.ts'
import { wrap } from './wrap.ts'

function openKeyframe(node: SceneNode): void {
  node.$start = node.$easing ? node.$time : scene.$time
  node.$arrival = node.$easing
  node.$time = scene.$time
  node.$easing = undefined
}

/** A node's keyframes start afresh in each timeline. */
export function enterTimeline(node: SceneNode): void {
  if (node.$timeline !== scene.$timeline) {
    wrap(node)
    node.$timeline = scene.$timeline
    node.$time = node.$start = 0
  }
}

/** Gives a node a keyframe at the current time, unless it has one. */
export function reachKeyframe(node: SceneNode): void {
  if (engineUses.timelines) enterTimeline(node)
  if (node.$time < scene.$time) openKeyframe(node)
}

export function change<Value>(node: SceneNode, kind: Change['$kind'], value: Value): Change<Value> {
  // With no easing in the game every change is a jump, and keyframes need no bookkeeping.
  if (engineUses.easing || engineUses.lasting) reachKeyframe(node)
  return engineUses.lasting
    ? {
        $kind: kind,
        $value: value,
        $start: node.$start,
        $end: scene.$time,
        $easing: node.$arrival,
        $timeline: scene.$timeline,
      }
    : engineUses.easing
      ? { $kind: kind, $value: value, $start: node.$start, $end: scene.$time, $easing: node.$arrival }
      : { $kind: kind, $value: value, $start: scene.$time, $end: scene.$time }
}

/**
 * Closes a node's keyframe and opens another at the same instant, so that it can land and then jump.
 *
 * @example
 * linear(ball)
 * elapse(1000)
 * translateX(ball, 200)
 * stepEnd(ball)
 * translateY(ball, 30)
 */
export function stepEnd(node: SceneNode): void {
  if (engineUses.debug) checkEmitter('stepEnd')
  reachKeyframe(node)
  openKeyframe(node)
}
