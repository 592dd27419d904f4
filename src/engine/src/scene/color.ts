import { checkEmitter } from '../debug/checks.ts'
import { isGradient, repaint } from '../looks/paint.ts'
import { change } from './keyframes.ts'
import { type SceneNode, scene } from './model.ts'

/**
 * Sets the colour of a shape or of text at the current time. It is eased as opacity is.
 *
 * @example
 * linear(label)
 * elapse(2000)
 * setColor(label, 'black')
 */
export function setColor(node: SceneNode, color: string): void {
  if (engineUses.debug) {
    checkEmitter('setColor')
    if (scene.$time && (isGradient(color) || (node.$paint && !node.$firstColor)))
      throw new Error(
        'setColor cannot key a gradient after time 0. Fade one node into another, or use setTint.',
      )
  }
  if (engineUses.timelines ? !scene.$time && !node.$colorChanges : !scene.$time) {
    node.$firstColor = color
    if (engineUses.gradients && (node.$paint || isGradient(color))) repaint(node, color)
    return
  }
  const made = change(node, 'color', color)
  // A colour has nowhere to overshoot to.
  if (engineUses.springs && typeof made.$easing === 'object') made.$easing = '0 0 .58 1'
  // A keyframe has one colour: the last that it was given.
  const earlier = node.$colorChanges?.filter(
    (other) =>
      (engineUses.timelines && other.$timeline !== made.$timeline) ||
      other.$start < made.$start ||
      other.$end < made.$end,
  )
  node.$colorChanges = [...(earlier ?? []), made]
}
