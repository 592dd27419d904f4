import { clockTime, gameClock, ringAlarms, scene, step, stepsPerSecond } from '../../engine/src/inside.ts'

import { answer, hooks, mutate, timing } from './respond.ts'

/** Sums of fractions of a millisecond must not fall just short of a step or of a scene's end. */
const tolerance = 1e-7

/** Where the scene's timeline stands, in milliseconds. It runs on past the scene's length. */
export function sceneTime(): number {
  return scene.$onStep ? clockTime() : timing.age
}

/** Spends time on the next step of a real-time scene, and returns what is left. */
function awaitStep(left: number): number {
  const rate = (stepsPerSecond * Math.max(scene.$speed, 0)) / 1000
  const due = (1 - timing.stepsOwed) / rate
  if (due > left + tolerance) {
    timing.stepsOwed += left * rate
    hooks.pass?.(left)
    if (!rate) ringAlarms()
    return 0
  }
  hooks.pass?.(due)
  timing.stepsOwed = timing.age = 0
  if (scene.$onStep) step()
  hooks.settle?.()
  return left - due
}

/** The milliseconds until the end callback of a scene with no steps. */
export function untilEnd(): number {
  return scene.$onEnd ? Math.max(scene.$time - timing.age, 0) : Infinity
}

/** The milliseconds until the soonest `onTime`. */
export function untilAlarm(): number {
  return Math.max((scene.$alarms[0]?.[0] ?? Infinity) - gameClock.$now, 0)
}

/** Runs the `onTime` callbacks that are due. One that is asked for again waits for the next turn. */
function ring(): void {
  for (let left = scene.$alarms.length; left-- && untilAlarm() <= tolerance; ) {
    gameClock.$now = Math.max(gameClock.$now, scene.$alarms[0][0])
    mutate(scene.$alarms[0][1])
  }
}

function pass(milliseconds: number): void {
  timing.age += milliseconds
  gameClock.$now += milliseconds
  hooks.pass?.(milliseconds)
}

/** Spends time on a scene that plays by itself, and returns what is left. */
function awaitCallback(left: number): number {
  const ends = untilEnd() <= untilAlarm()
  const due = ends ? untilEnd() : untilAlarm()
  if (due > left + tolerance) {
    pass(left)
    return 0
  }
  // A browser's timer takes a moment however short it is, which is what lets a chain of empty scenes be waited on.
  const spent = Math.max(due, (ends ? scene.$time : due) < 1 ? Math.min(left, 1) : 0)
  const shown = scene.$viewports
  pass(spent)
  // A timer of the game's own may have rendered another scene.
  if (ends && shown === scene.$viewports) mutate(scene.$onEnd)
  ring()
  return left - spent
}

/** Lets time pass. A wait of just the scene's length, even 0, runs its end callback and no later one. */
export function wait(milliseconds: number): void {
  let left = milliseconds
  do {
    const part = Math.min(left, hooks.untilTimer?.() ?? left)
    left -= part - (scene.$onStep ? awaitStep(part) : awaitCallback(part))
  } while (left > tolerance)
  answer()
}
