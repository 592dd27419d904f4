// What follows a callback, and the hooks through which a tool joins in.

import type { Mutation } from '../../engine/src/inside.ts'
import {
  answersChanged,
  clock,
  focus,
  forgetPresses,
  gameClock,
  generator,
  holdClock,
  initial,
  keyed,
  mouse,
  polled,
  renderAgain,
  renderScene,
  scene,
  setBeat,
  setState,
  tools,
} from '../../engine/src/inside.ts'
import type { PadInput } from './input.ts'

export interface Hooks {
  /** Renders after a mutation callback. */
  render: () => void
  /** Runs before a key or a pointer goes down, which is when a page starts its audio. */
  gesture?: () => void
  /** Runs after each callback and its render, which is when a page goes on with its promises. */
  settle?: () => void
  /** Runs as time passes, ahead of whatever comes due at the end of that time. */
  pass?: (milliseconds: number) => void
  /** Makes the first gamepad read like this. */
  setPad?: (pad: PadInput['gamepad']) => void
  /** The milliseconds until a timer of the game's own, which may read the clock or call `mutate`. */
  untilTimer?: () => number
}

export const hooks: Hooks = { render: renderScene }

/** The page's loop starts half way to a step, too. */
const firstStepsOwed = 0.5

export const timing = {
  /** Milliseconds since a scene with no `everyFrame` was shown. */
  age: 0,
  stepsOwed: firstStepsOwed,
}

/** Runs a mutation callback, if there is one, and then renders. */
export function mutate(callback: Mutation | undefined): void {
  if (!callback) return
  if (!scene.$onStep) timing.stepsOwed = firstStepsOwed
  holdClock(callback)
  timing.age = 0
  hooks.render()
  hooks.settle?.()
}

/** Renders again if the answer to something that `render` asked has changed. */
export function answer(): void {
  if (!answersChanged()) return
  renderAgain()
  hooks.settle?.()
}

/** Does what an event does in a page. */
export function respond(callback: Mutation | undefined): void {
  mutate(callback)
  if (!callback) answer()
}

export function releaseAll(): void {
  forgetPresses()
  polled.$heldKeys.clear()
  polled.$touches.clear()
}

/** Goes back to where every list of inputs starts. Emptying the saves is left to the caller. */
export function restart(): void {
  releaseAll()
  polled.$recentKeys = ''
  polled.$pointerX = polled.$pointerY = generator.$position = clock.$steps = gameClock.$now = 0
  tools.drivesClock = true
  timing.stepsOwed = firstStepsOwed
  scene.$rendering = false
  keyed.$shown = new Map()
  mouse.$at = focus.$key = undefined
  focus.$stops = []
  setBeat(0)
  mutate(() => setState(initial()))
}
