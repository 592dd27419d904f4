import { checkEmitter } from '../debug/checks.ts'
import { fade } from './fade.ts'
import type { SceneNode } from './model.ts'

/** Sets a node's opacity, from 0 to 1, at the current time. */
export function setOpacity(node: SceneNode, opacity: number): void {
  if (engineUses.debug) checkEmitter('setOpacity', +opacity)
  fade(node, opacity)
}

/**
 * Sets a node's opacity to 0.
 *
 * @example
 * hide(ghost)
 * linear(ghost)
 * elapse(500)
 * show(ghost)
 */
export function hide(node: SceneNode): void {
  setOpacity(node, 0)
}

/** Sets a node's opacity to 1. */
export function show(node: SceneNode): void {
  setOpacity(node, 1)
}
