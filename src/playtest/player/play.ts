// Plays inputs on the engine that it is bundled with, in place of the page's events and timers. It renders into
// `scene` and draws nothing, so a page calls the engine's `refresh` afterwards.

import type { Mutation } from '../../engine/src/inside.ts'
import {
  answersChanged,
  clock,
  clockTime,
  focus,
  focused,
  forgetPresses,
  gameClock,
  generator,
  holdClock,
  initial,
  keyDown,
  keyed,
  keyUp,
  mouse,
  pointerDown,
  pointerLost,
  pointerMove,
  pointerUp,
  polled,
  renderAgain,
  renderScene,
  ringAlarms,
  scene,
  setBeat,
  setState,
  steer,
  steerByPad,
  steersWith,
  step,
  stepsPerSecond,
  tools,
  touchScreen,
  wheelGesture,
} from '../../engine/src/inside.ts'
import {
  type Input,
  InputError,
  type KeyInput,
  type PadInput,
  type PointerInput,
  type TypeInput,
} from './input.ts'
import { toWindow } from './window.ts'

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

/** Sums of fractions of a millisecond must not fall just short of a step or of a scene's end. */
const tolerance = 1e-7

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
function answer(): void {
  if (!answersChanged()) return
  renderAgain()
  hooks.settle?.()
}

/** Does what an event does in a page. */
function respond(callback: Mutation | undefined): void {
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

/** A key that is already down repeats. */
export function pressKey(code: string): void {
  hooks.gesture?.()
  const isDown = (key: string): boolean => Set.prototype.has.call(polled.$heldKeys, key)
  if (steersWith(code)) respond(steer(code, isDown('ShiftLeft') || isDown('ShiftRight')))
  else if (focused()?.$field && !code.startsWith('Shift')) return
  else mutate(keyDown(code, isDown(code)))
}

/** For when a gamepad has changed. */
export function readPad(): void {
  if (focus.$stops.length) respond(steerByPad())
}

export const releaseKey = keyUp

/** A viewport's point in the window's CSS pixels. */
export function windowPoint(viewport: number, x: number, y: number): [x: number, y: number] {
  const view = scene.$viewports[viewport]
  if (!view)
    throw new InputError(`There is no viewport ${viewport}: the scene has ${scene.$viewports.length}.`)
  return toWindow(view, { width: innerWidth, height: innerHeight }, x, y)
}

/** The mouse's id. Any other is a finger's, which hovers over nothing. */
const mouseId = 1

export function pressPointer(x: number, y: number, id = mouseId): void {
  hooks.gesture?.()
  // A mouse has to get there first.
  mouse.$at = id === mouseId && !touchScreen.$touched ? [x, y] : undefined
  answer()
  respond(pointerDown(x, y, id))
}

export function movePointer(x: number, y: number, id = mouseId): void {
  mouse.$at = id === mouseId && !touchScreen.$touched ? [x, y] : undefined
  respond(pointerMove(x, y, id))
}

export function releasePointer(x: number, y: number, id = mouseId): void {
  respond(pointerUp(x, y, id))
}

/** Takes the mouse out of the window. */
export function leave(): void {
  mouse.$at = undefined
  answer()
}

function playTyping({ type, field }: TypeInput): void {
  const fields = focus.$stops.filter((stop) => stop.$field)
  const chosen = field === undefined && focused()?.$field ? focused() : fields[field ?? 0]
  if (!chosen) throw new InputError(`There is no text field ${field ?? 0}: the scene has ${fields.length}.`)
  hooks.gesture?.()
  focus.$key = chosen.$key
  answer()
  for (const character of type) {
    const { $field, $onPress } = focused() ?? {}
    if (!$field) return
    const { $value, $maxLength = Infinity, $onInput } = $field
    if (character === '\n') mutate($onPress)
    else if (character === '\b') mutate(() => $onInput([...$value].slice(0, -1).join('')))
    else if (($value + character).length <= $maxLength) mutate(() => $onInput($value + character))
  }
}

function playKey({ key, hold, with: others = [] }: KeyInput): void {
  for (const code of others) pressKey(code)
  pressKey(key)
  if (hold) wait(hold)
  releaseKey(key)
  for (const code of others) releaseKey(code)
}

function playPointer({ viewport, x, y, hold, to, wheel, hover }: PointerInput): void {
  const from = windowPoint(viewport, x, y)
  const end = to ? windowPoint(viewport, to.x, to.y) : from
  if (wheel !== undefined) {
    movePointer(...from)
    mutate(wheelGesture(...from, wheel))
    return
  }
  if (hover) {
    movePointer(...from)
    return
  }
  pressPointer(...from)
  if (hold) wait(to ? hold / 2 : hold)
  if (to) movePointer(...end)
  if (to && hold) wait(hold / 2)
  releasePointer(...end)
}

function playPad({ gamepad, hold }: PadInput): void {
  hooks.setPad?.(gamepad)
  readPad()
  if (hold) wait(hold)
  hooks.setPad?.({})
  readPad()
}

export function playInput(input: Input): void {
  if ('key' in input) playKey(input)
  else if ('viewport' in input) playPointer(input)
  else if ('gamepad' in input) playPad(input)
  else if ('type' in input) playTyping(input)
  else if (input.hidden) {
    for (const id of polled.$touches.keys()) mutate(pointerLost(id))
    releaseAll()
    respond(scene.$onHidden)
    if (input.wait) wait(input.wait)
  } else wait(input.wait)
}
