import {
  focus,
  focused,
  keyDown,
  keyUp,
  mouse,
  pointerDown,
  pointerLost,
  pointerMove,
  pointerUp,
  polled,
  scene,
  steer,
  steerByPad,
  steersWith,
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
import { answer, hooks, mutate, releaseAll, respond } from './respond.ts'
import { wait } from './time.ts'
import { toWindow } from './window.ts'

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
