import { tools } from './debug/tools.ts'
import { runLoop } from './real-time/loop.ts'
import { renderScene } from './render.ts'
import { scene } from './scene/model.ts'
import { storeState } from './storage/state.ts'
import { compile } from './svg/compile.ts'
import { stage } from './svg/stage.ts'
import type { Mutation } from './types.ts'

let endTimer: ReturnType<typeof setTimeout> | undefined

export function cancelEnd(): void {
  clearTimeout(endTimer)
}

/** Puts a scene with no `everyFrame` on the page, where it plays by itself. */
function showScene(): void {
  stage.innerHTML = compile()
  if (engineUses.endCallback && scene.$onEnd) endTimer = setTimeout(mutate, scene.$time, scene.$onEnd)
  storeState()
  if (engineUses.debug) tools.afterDraw?.()
}

/** Renders `state` and shows it. */
export function refresh(): void {
  if (engineUses.endCallback) cancelEnd()
  renderScene()
  if (engineUses.realTime && scene.$onStep) runLoop(showScene)
  else showScene()
}

/** Runs a mutation callback, if there is one, and then renders. */
export function mutate(callback: Mutation | undefined): void {
  if (callback) {
    callback()
    refresh()
  }
}
