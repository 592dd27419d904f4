import { beforeStep } from 'scrimp:hooks'
import { tools } from '../debug/tools.ts'
import { forgetPresses } from '../input/polled.ts'
import { renderScene } from '../render.ts'
import { scene } from '../scene/model.ts'
import { gameClock } from '../time/now.ts'
import { clock, clockTime, stepsPerSecond } from './clock.ts'

/** Advances a real-time scene by one step, and renders. */
export function step(): void {
  if (engineUses.debug) tools.beforeChange?.()
  // A step is a whole number of thirds of a millisecond, so rounding to those leaves no error to add up.
  if (engineUses.clock) gameClock.$now = Math.round(gameClock.$now * 3 + 3000 / stepsPerSecond) / 3
  beforeStep()
  for (const callback of scene.$onStep!) callback(1 / stepsPerSecond)
  forgetPresses()
  clock.$steps++
  renderScene()
  if (engineUses.endCallback && scene.$onStep && scene.$onEnd && clockTime() >= scene.$time) {
    clock.$steps = 0
    scene.$onEnd()
    renderScene()
  }
}
