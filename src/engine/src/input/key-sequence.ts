import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import type { KeyCode } from './key-code.ts'

/** Up, up, down, down, left, right, left, right, B, A. */
export const konamiCode: readonly KeyCode[] = [
  'ArrowUp',
  'ArrowUp',
  'ArrowDown',
  'ArrowDown',
  'ArrowLeft',
  'ArrowRight',
  'ArrowLeft',
  'ArrowRight',
  'KeyB',
  'KeyA',
]

/**
 * Runs a mutation callback when keys are pressed in this order, with no other between.
 *
 * @example
 * keySequence(konamiCode, () => (state.score += 30))
 */
export function keySequence(codes: readonly KeyCode[], callback: Mutation): void {
  if (engineUses.debug) checkEmitter('keySequence')
  scene.$sequences.push([codes, callback])
}

export function beforeRender(): void {
  scene.$sequences = []
}
