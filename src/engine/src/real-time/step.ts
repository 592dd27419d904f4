import { beforeStep } from 'scrimp:hooks'
import { tools } from '../debug/tools.ts'
import { forgetPresses } from '../input/polled.ts'
import { renderScene } from '../render.ts'
import { scene } from '../scene/model.ts'
import { gameClock, holdClock } from '../time/now.ts'
import { clock, clockTime, stepsPerSecond } from './clock.ts'

/** Advances a real-time scene by one step, and renders. */
export function step(): void {
  if (engineUses.debug) tools.beforeChange?.()
  // A step is a whole number of thirds of a millisecond, so rounding to those leaves no error to add up.
  if (engineUses.clock) gameClock.$now = Math.round(gameClock.$now * 3 + 3000 / stepsPerSecond) / 3
  if (engineUses.mutate) gameClock.$holds++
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
  if (engineUses.alarms) ringAlarms()
  if (engineUses.mutate) gameClock.$holds--
}

/** Runs the `onTime` callbacks that are due. One that is asked for again waits for the next turn. */
export function ringAlarms(): void {
  for (let left = scene.$alarms.length; left-- && scene.$alarms[0]?.[0] <= gameClock.$now; ) {
    holdClock(scene.$alarms[0][1])
    renderScene()
  }
}
