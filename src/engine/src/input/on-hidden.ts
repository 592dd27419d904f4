import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import type { Mutate, Mutation } from '../types.ts'

/** Runs a mutation callback when the page is hidden, such as to open a pause screen. */
export function onHidden(callback: Mutation): void {
  if (engineUses.debug) checkEmitter('onHidden')
  scene.$onHidden = callback
}

export function beforeRender(): void {
  scene.$onHidden = undefined
}

export function atStart(mutate: Mutate): void {
  document.addEventListener('visibilitychange', () => {
    if (document.hidden && !scene.$rendering) mutate(scene.$onHidden)
  })
}
