import { checkEmitter } from '../debug/checks.ts'
import { type Field, type Hitbox, type Parent, scene } from '../scene/model.ts'
import { text } from '../scene/text.ts'
import { translate } from '../scene/transforms.ts'
import type { Mutation } from '../types.ts'
import { boxIn } from './boxes.ts'
import { fieldBoxes, textShare } from './fields.ts'
import { addStop, focus } from './focus.ts'
import { ask } from './questions.ts'

export interface FieldOptions {
  onEnter?: Mutation
  maxLength?: number
  /** It takes the keyboard when it first appears. */
  autofocus?: boolean
  /** What a screen reader calls it, and what it shows while it is empty. */
  placeholder?: string
  color?: string
  align?: -1 | 0 | 1
  fontFamily?: string
}

/**
 * A line of text that the player can edit, with any layout, an IME or a phone's keyboard. It shows `value`, and runs a
 * mutation callback with each new one. It draws no frame, and returns whether it has the keyboard.
 *
 * @example
 * rectangle(view, 120, 24, 'navy')
 * textField(view, 0, 0, 112, 24, state.name, (name) => (state.name = name), { maxLength: 12 })
 */
export function textField(
  parent: Parent,
  x: number,
  y: number,
  width: number,
  height: number,
  value: string,
  onInput: (value: string) => void,
  options: FieldOptions = {},
): boolean {
  if (engineUses.debug) {
    checkEmitter('textField', x + y + width + height + (options.maxLength ?? 0))
    if (typeof value !== 'string')
      throw new Error(`textField was given ${value} to show, which is not a string.`)
  }
  const field: Field = {
    $value: value,
    $onInput: onInput,
    $maxLength: options.maxLength,
    $placeholder: options.placeholder ?? '',
    $color: options.color ?? 'white',
    $align: options.align ?? 0,
    $fontFamily: options.fontFamily ?? 'sans-serif',
  }
  const box: Hitbox = { ...boxIn(parent, x, y, width, height), $field: field, $onPress: options.onEnter }
  // Buttons may come and go before it, as they do when one needs a name to be typed.
  addStop(box, `#field${fieldBoxes().length}`)
  if (options.autofocus && !focus.$lastStops.some((stop) => stop.$key === box.$key)) focus.$key = box.$key
  if (engineUses.debug) {
    const apart = { $children: [] } as unknown as Parent
    field.$still = text(apart, value, height * textShare, field.$color, field.$align, field.$fontFamily)
    translate(field.$still, x + (field.$align * width) / 2, y)
  }
  scene.$patched = true
  return ask(() => focus.$key === box.$key)
}
