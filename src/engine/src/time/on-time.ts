import { checkEmitter } from '../debug/checks.ts'
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'

/**
 * Runs a mutation callback when the clock reaches a time, or soon if it has, for as long as each render calls this.
 *
 * @example
 * if (state.lit) onTime(state.litAt + 3000, () => (state.lit = false))
 */
export function onTime(time: number, callback: Mutation): void {
  if (engineUses.debug) checkEmitter('onTime', +time)
  scene.$alarms.push([time, callback])
  scene.$alarms.sort((first, second) => first[0] - second[0])
}

export function beforeRender(): void {
  scene.$alarms = []
}
