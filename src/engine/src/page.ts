import { afterDraw } from 'scrimp:hooks'
import { tools } from './debug/tools.ts'
import { runLoop } from './real-time/loop.ts'
import { renderAgain, renderScene } from './render.ts'
import { scene } from './scene/model.ts'
import { runOrRecover } from './storage/recovery.ts'
import { storeState } from './storage/state.ts'
import { compile } from './svg/compile.ts'
import { patch } from './svg/patch.ts'
import { stage } from './svg/stage.ts'
import { seek } from './time/lasting.ts'
import { gameClock, holdClock, now } from './time/now.ts'
import type { Mutation } from './types.ts'

let endTimer: ReturnType<typeof setTimeout> | undefined

export function cancelEnd(): void {
  clearTimeout(endTimer)
}

let alarmTimer: ReturnType<typeof setTimeout> | undefined

/** A longer delay would overflow, and come at once. */
const longestDelay = 1e9

/** Waits for the soonest `onTime`, unless steps or a tool are moving the clock. */
export function setAlarm(): void {
  clearTimeout(alarmTimer)
  if (scene.$alarms[0] && !(engineUses.realTime && scene.$onStep) && !(engineUses.debug && tools.drivesClock))
    alarmTimer = setTimeout(ring, Math.min(scene.$alarms[0][0] - now(), longestDelay))
}

function ring(): void {
  if (scene.$rendering || !scene.$alarms[0]) return
  const [time, callback] = scene.$alarms[0]
  // The clock falls behind a timer while the page is hidden.
  if (now() < time || (engineUses.realTime && scene.$onStep)) setAlarm()
  else if (engineUses.storedState && !engineUses.debug)
    runOrRecover(() => mutate(callback), Infinity, refresh)
  else mutate(callback)
}

function endScene(): void {
  // A debug build leaves the fault, and the state that caused it, for its author to see.
  if (engineUses.storedState && !engineUses.debug) runOrRecover(() => mutate(scene.$onEnd), Infinity, refresh)
  else mutate(scene.$onEnd)
}

/** How long the scene's timeline has run. It is 0 for a new one. */
function age(): number {
  return engineUses.lasting ? gameClock.$now - gameClock.$origin : 0
}

/** Puts a scene with no `everyFrame` on the page, where it plays by itself. */
function showScene(): void {
  if (engineUses.patched && scene.$patched) patch(age() / 1000)
  else stage.innerHTML = compile()
  if (engineUses.questions && (engineUses.time || engineUses.flipbooks) && age()) seek(stage)
  if (engineUses.endCallback && scene.$onEnd)
    endTimer = setTimeout(endScene, engineUses.questions ? scene.$time - age() : scene.$time)
  if (engineUses.alarms) setAlarm()
  afterDraw()
  storeState()
  if (engineUses.debug) tools.afterDraw?.()
}

/** Renders `state` and shows it. */
export function refresh(): void {
  if (engineUses.endCallback) cancelEnd()
  renderScene()
  if (engineUses.realTime && scene.$onStep) runLoop(showScene)
  else showScene()
  if (engineUses.debug) tools.afterChange?.()
}

/** Renders for a new answer to something that `render` asked. */
export function refreshAgain(): void {
  if (engineUses.endCallback) cancelEnd()
  renderAgain()
  if (engineUses.realTime && scene.$onStep) runLoop(showScene)
  else showScene()
}

/** Runs a mutation callback, if there is one, and then renders. */
export function mutate(callback: Mutation | undefined): void {
  if (callback) {
    if (engineUses.debug) tools.beforeChange?.()
    if (engineUses.clock) holdClock(callback)
    else callback()
    refresh()
  }
}
