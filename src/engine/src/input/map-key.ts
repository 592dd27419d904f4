import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import type { KeyCode } from './key-code.ts'

/**
 * Runs a mutation callback when a key goes down or repeats, in place of its default action.
 *
 * @example
 * mapKey('Space', () => state.score++)
 */
export function mapKey(code: KeyCode, callback: Mutation): void {
  if (engineUses.debug) checkEmitter('mapKey')
  scene.$keys[code] = callback
}

export function beforeRender(): void {
  scene.$keys = {}
}
