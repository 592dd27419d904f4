import { afterDraw } from 'scrimp:hooks'
import { tools } from '../debug/tools.ts'
import { renderScene } from '../render.ts'
import { scene } from '../scene/model.ts'
import { runOrRecover } from '../storage/recovery.ts'
import { storeState } from '../storage/state.ts'
import { patch } from '../svg/patch.ts'
import { gameClock, now } from '../time/now.ts'
import { clock, stepsPerSecond } from './clock.ts'
import { ringAlarms, step } from './step.ts'

/** A frame that took longer than this many milliseconds slows the game down, where catching up would stall it. */
const longestFrame = 100

let running = false

/** Steps and draws real-time scenes until one is not, then calls `leave` to show that one. */
export function runLoop(leave: () => void): void {
  if (running) return
  let lastFrame: number | undefined
  let untilStore = 0
  // Starting half way keeps a 60 Hz display's jitter from giving some frames two steps and others none.
  let stepsOwed = 0.5

  function draw(): void {
    patch((clock.$steps + stepsOwed) / stepsPerSecond)
    afterDraw()
    if (engineUses.storedState && untilStore <= 0) {
      storeState()
      untilStore = 1000
    }
    running = true
    requestAnimationFrame(frame)
    if (engineUses.debug) tools.afterDraw?.()
  }

  function frame(time: number): void {
    // A throw leaves the loop stopped: one error, not sixty a second.
    running = false
    if (!scene.$onStep || scene.$rendering) return
    if (engineUses.debug) tools.beforeChange?.()
    // A step that threw has left its hold.
    if (engineUses.mutate) gameClock.$holds = 0
    // So that none of the page's time so far counts, should a step end real time.
    if (engineUses.clock) now()
    const elapsed = document.hidden ? 0 : Math.min(time - (lastFrame ?? time), longestFrame)
    lastFrame = time
    untilStore -= elapsed
    const speed = Math.max(engineUses.debug ? scene.$speed * tools.speed : scene.$speed, 0)
    stepsOwed += (elapsed * stepsPerSecond * speed) / 1000
    for (; stepsOwed >= 1 && scene.$onStep && scene.$speed; stepsOwed--) {
      if (engineUses.storedState && !engineUses.debug) runOrRecover(step, 1, renderScene)
      else step()
    }
    if (engineUses.alarms && scene.$onStep && scene.$speed <= 0) ringAlarms()
    stepsOwed %= 1
    if (scene.$onStep) draw()
    else leave()
    if (engineUses.debug) tools.afterChange?.()
  }

  draw()
}
