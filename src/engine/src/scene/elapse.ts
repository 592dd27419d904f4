import { checkEmitter } from '../debug/checks.ts'
import { scene } from './model.ts'

/** Moves the scene's time on. Where it stands when `render` returns is the scene's length. */
export function elapse(milliseconds: number): void {
  if (engineUses.debug) {
    checkEmitter('elapse', +milliseconds)
    if (milliseconds < 0) throw new Error(`elapse was given ${milliseconds}, but time cannot run backwards.`)
  }
  scene.$time += milliseconds
}

export function beforeRender(): void {
  scene.$time = 0
}
