import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'

/** Runs a mutation callback when the page is hidden, such as to open a pause screen. */
export function onHidden(callback: Mutation): void {
  if (engineUses.debug) checkEmitter('onHidden')
  scene.$onHidden = callback
}
