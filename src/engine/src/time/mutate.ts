import { tools } from '../debug/tools.ts'
import { scene } from '../scene/model.ts'
import type { Mutate, Mutation } from '../types.ts'
import { gameClock } from './now.ts'

/** Until the game has started, as at its top level, there is no state to change. */
let run: Mutate = (callback) => setTimeout(() => mutate(callback!))

/**
 * Runs a mutation callback, and then renders, from a timer, a promise or a listener of the game's own.
 *
 * @example
 * addEventListener('online', () => mutate(() => (state.online = true)))
 */
export function mutate(callback: Mutation): void {
  if (engineUses.debug && tools.describing)
    throw new Error(
      'mutate was called during a render, which only describes the state. Use onTime to change it soon.',
    )
  // Inside another callback, a render is coming anyway.
  if (gameClock.$holds || (!engineUses.debug && scene.$rendering)) callback()
  else run(callback)
}

export function atStart(mutate: Mutate): void {
  run = mutate
}
