import { checkEmitter } from '../debug/checks.ts'
import { change, enterTimeline } from './keyframes.ts'
import { type Change, type SceneNode, scene } from './model.ts'

function addTransform(node: SceneNode, kind: Change['$kind'], ...amounts: number[]): void {
  if (engineUses.debug) checkEmitter(kind, amounts.length > 1 ? amounts[0] + amounts[1] : +amounts[0])
  if (engineUses.timelines) enterTimeline(node)
  if (engineUses.time && scene.$time) node.$changes.push(change(node, kind, amounts))
  else if (engineUses.showing)
    node.$changes.push(
      (engineUses.debug
        ? { $kind: kind, $value: amounts, $start: 0, $end: 0 }
        : { $kind: kind, $value: amounts }) as Change,
    )
  else if (engineUses.realTime) (node.$transform as unknown[]).push(kind, '(', amounts, ')')
  else node.$transform += `${kind}(${amounts})`
}

/** Moves a node right and down, in the space left by its earlier transforms. */
export function translate(node: SceneNode, x: number, y: number): void {
  addTransform(node, 'translate', x, y)
}

export function translateX(node: SceneNode, x: number): void {
  addTransform(node, 'translate', x, 0)
}

export function translateY(node: SceneNode, y: number): void {
  addTransform(node, 'translate', 0, y)
}

/**
 * Turns a node clockwise, in the space left by its earlier transforms.
 *
 * @example
 * linear(wheel)
 * elapse(1000)
 * rotate(wheel, 360)
 */
export function rotate(node: SceneNode, degrees: number): void {
  addTransform(node, 'rotate', degrees)
}

/** Stretches a node about its origin, in the space left by its earlier transforms. */
export function scale(node: SceneNode, factorX: number, factorY: number): void {
  addTransform(node, 'scale', factorX, factorY)
}

export function scaleX(node: SceneNode, factor: number): void {
  addTransform(node, 'scale', factor, 1)
}

export function scaleY(node: SceneNode, factor: number): void {
  addTransform(node, 'scale', 1, factor)
}

export function scaleUniform(node: SceneNode, factor: number): void {
  addTransform(node, 'scale', factor, factor)
}
