import { tools } from '../debug/tools.ts'
import { scene } from '../scene/model.ts'
import { storeState } from '../storage/state.ts'
import { patch } from '../svg/patch.ts'
import { clockTime, stepsPerSecond } from './clock.ts'
import { step } from './step.ts'

/** A frame that took longer than this many milliseconds slows the game down, where catching up would stall it. */
const longestFrame = 100

let running = false

/** Steps and draws real-time scenes until one is not, then calls `leave` to show that one. */
export function runLoop(leave: () => void): void {
  if (running) return
  let lastFrame: number | undefined
  let lastStore = -Infinity
  // Starting half way keeps a 60 Hz display's jitter from giving some frames two steps and others none.
  let stepsOwed = 0.5

  function draw(): void {
    patch(clockTime() + (stepsOwed * 1000) / stepsPerSecond)
    if (performance.now() - lastStore >= 1000) {
      storeState()
      lastStore = performance.now()
    }
    running = true
    requestAnimationFrame(frame)
    if (engineUses.debug) tools.afterDraw?.()
  }

  function frame(time: number): void {
    // A throw leaves the loop stopped: one error, not sixty a second.
    running = false
    if (!scene.$onStep || scene.$rendering) return
    const elapsed = document.hidden ? 0 : Math.min(time - (lastFrame ?? time), longestFrame)
    lastFrame = time
    stepsOwed +=
      (elapsed * stepsPerSecond * Math.max(scene.$speed, 0) * (engineUses.debug ? tools.speed : 1)) / 1000
    for (; stepsOwed >= 1 && scene.$onStep && scene.$speed; stepsOwed--) step()
    stepsOwed %= 1
    if (scene.$onStep) draw()
    else leave()
  }

  draw()
}
