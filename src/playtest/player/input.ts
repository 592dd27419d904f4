import type { PlaceMap } from '../../pipeline/server/place-map.ts'
import type { Pad } from '../../pipeline/stand-in/pads.ts'

/** Presses a key and releases it. */
export interface KeyInput {
  key: string
  /** How long it stays down, in milliseconds. */
  hold?: number
  /** Other keys that are down for the same time. */
  with?: readonly string[]
}

/** Taps a point, in the virtual pixels of the viewport with that index. */
export interface PointerInput {
  viewport: number
  x: number
  y: number
  /** How long the pointer stays down, in milliseconds. */
  hold?: number
  /** Makes it a drag, which ends here. */
  to?: { x: number; y: number }
  /** Makes it a turn of the wheel, by this many pixels, in place of a tap. Down is positive. */
  wheel?: number
  /** Moves the mouse there, and presses nothing. */
  hover?: boolean
}

/** Holds the first gamepad's buttons and sticks like this, and lets go. */
export interface PadInput {
  gamepad: Pad
  /** In milliseconds. */
  hold?: number
}

/** Types at the end of a text field. `\n` is Enter, and `\b` is Backspace. */
export interface TypeInput {
  type: string
  /** Its index among the scene's fields. The default is the one that has the keyboard, or else the first. */
  field?: number
}

/** Lets milliseconds pass. */
export interface WaitInput {
  wait: number
  /** The player first leaves the page and comes back. */
  hidden?: boolean
}

/** One thing that a player does. Nothing is left held after it. */
export type Input = KeyInput | PointerInput | PadInput | TypeInput | WaitInput

/** The milliseconds that an input takes. */
export const timeOf = (input: Input): number =>
  'wait' in input ? input.wait : 'type' in input ? 0 : (input.hold ?? 0)

export function withTime(input: Input, time: number): Input {
  if ('wait' in input) return { ...input, wait: time }
  if ('type' in input) return input
  const { hold: _, ...instant } = input
  return time ? { ...instant, hold: time } : instant
}

/** What `scrimp check` saves under `.scrimp/findings/{game}`. */
export interface SavedFinding {
  game: string
  kind: string
  message: string
  inputs: Input[]
  /** Where a search that failed went. */
  map?: PlaceMap
}

/** An input that is malformed, or that the scene cannot take. The fault is not the game's. */
export class InputError extends Error {
  override name = 'InputError'
}

const isNumber = (value: unknown): boolean => Number.isFinite(value)
const isTime = (value: unknown): boolean => isNumber(value) && (value as number) >= 0
const isCode = (value: unknown): boolean => typeof value === 'string' && /^[A-Z][A-Za-z0-9]+$/.test(value)

type Rule = [expected: string, accepts: (value: unknown) => boolean]

const time: Rule = ['milliseconds, 0 or more', isTime]
const number: Rule = ['a number', isNumber]
const flag: Rule = ['true or false', (value) => typeof value === 'boolean']
const isIndex = (value: unknown): boolean => Number.isInteger(value) && isTime(value)
const isListOf = (value: unknown, accepts: Rule[1]): boolean =>
  value === undefined || (Array.isArray(value) && value.every(accepts))
const isPad = (value: unknown): boolean => {
  const { buttons, axes, ...others } = Object(value)
  const isBare = typeof value === 'object' && !!value && !Object.keys(others).length
  return isBare && isListOf(buttons, isIndex) && isListOf(axes, isNumber)
}
const rules: Record<string, Rule> = {
  key: ['a key code, such as "KeyA", "Space" or "ArrowUp"', isCode],
  with: ['a list of key codes', (value) => Array.isArray(value) && value.every(isCode)],
  viewport: ['the index of a viewport, from 0', isIndex],
  x: number,
  y: number,
  to: ['a point { x, y }', (value) => isNumber(Object(value).x) && isNumber(Object(value).y)],
  wheel: number,
  hold: time,
  wait: time,
  hidden: flag,
  hover: flag,
  gamepad: ['its buttons and axes, such as { "buttons": [0], "axes": [1, 0] }', isPad],
  type: ['a string', (value) => typeof value === 'string'],
  field: ['the index of a text field, from 0', isIndex],
}

const forms = [
  { needs: ['key'], allows: ['hold', 'with'] },
  { needs: ['viewport', 'x', 'y'], allows: ['hold', 'to', 'wheel', 'hover'] },
  { needs: ['gamepad'], allows: ['hold'] },
  { needs: ['type'], allows: ['field'] },
  { needs: ['wait'], allows: ['hidden'] },
]

/** Why a value is not an input, if it is not. */
function inputFault(value: unknown): string | undefined {
  const fields = Object.entries(Object(value)).filter(([, each]) => each !== undefined)
  const form = forms.find(({ needs }) => needs.every((name) => fields.some(([field]) => field === name)))
  if (!form) return 'An input is { key }, { viewport, x, y }, { gamepad }, { type } or { wait }.'
  for (const [name, each] of fields) {
    if (![...form.needs, ...form.allows].includes(name))
      return `"${name}" does not go with "${form.needs[0]}".`
    const [expected, accepts] = rules[name]
    if (!accepts(each)) return `"${name}" must be ${expected}.`
  }
}

/** Takes a list of inputs, or a saved finding, from parsed JSON. */
export function inputsOf(json: unknown): Input[] {
  const list: unknown = Array.isArray(json) ? json : Object(json).inputs
  if (!Array.isArray(list)) throw new InputError('Expected a list of inputs, or a finding that has "inputs".')
  list.forEach((each, index) => {
    const fault = inputFault(each)
    if (fault) throw new InputError(`Input ${index + 1}, ${JSON.stringify(each)}, cannot be played. ${fault}`)
  })
  return list
}

/** An input in a few words. */
export function describeInput(input: Input): string {
  const span = (milliseconds: number): string => `${+milliseconds.toFixed(1)} ms`
  if ('wait' in input) {
    const wait = `wait ${span(input.wait)}`
    return input.hidden ? `hide the page${input.wait ? ` and ${wait}` : ''}` : wait
  }
  if ('type' in input)
    return `type ${JSON.stringify(input.type)}${input.field ? ` in field ${input.field}` : ''}`
  const held = input.hold ? ` for ${span(input.hold)}` : ''
  if ('key' in input) return [...(input.with ?? []), input.key].join('+') + held
  if ('gamepad' in input) {
    const { buttons = [], axes = [] } = input.gamepad
    const parts = [
      ...(axes.some(Boolean) ? [`stick (${axes.join(', ')})`] : []),
      ...buttons.map((each) => `button ${each}`),
    ]
    return `gamepad ${parts.join('+') || 'at rest'}${held}`
  }
  const place = `(${input.x}, ${input.y})${input.viewport ? ` in viewport ${input.viewport}` : ''}`
  if (input.hover) return `hover over ${place}`
  if (input.wheel !== undefined) return `wheel ${input.wheel} at ${place}`
  return input.to ? `drag ${place} to (${input.to.x}, ${input.to.y})${held}` : `tap ${place}${held}`
}
