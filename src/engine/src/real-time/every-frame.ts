import { checkEmitter } from '../debug/checks.ts'
import { forgetPresses } from '../input/polled.ts'
import { scene } from '../scene/model.ts'
import { clock } from './clock.ts'

/**
 * Runs a mutation callback in fixed steps of 1/60 s, for as long as each render calls this. `speed` multiplies how
 * often the steps come, never their length; 0 pauses.
 *
 * @example
 * everyFrame((seconds) => {
 *   state.x += 40 * seconds
 * })
 */
export function everyFrame(callback: (seconds: number) => void, speed = 1): void {
  if (engineUses.debug) checkEmitter('everyFrame', speed)
  scene.$onStep = [...(scene.$onStep ?? []), callback]
  scene.$speed = speed
}

export function beforeRender(): void {
  scene.$onStep = undefined
}

export function afterRender(): void {
  if (scene.$onStep) return
  clock.$steps = 0
  // No step will take them, and they must not wait for the next real-time scene.
  forgetPresses()
}
