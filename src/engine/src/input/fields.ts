// Keeps an `<input>` over each text field, as only a real one gets an IME and a phone's keyboard.
import type { Hitbox } from '../scene/model.ts'
import { notePlayer } from '../storage/tab.ts'
import { stage } from '../svg/stage.ts'
import { restsAt } from '../time/motion.ts'
import { now } from '../time/now.ts'
import { showing } from '../time/showing.ts'
import type { Mutate } from '../types.ts'
import { latestTime } from './boxes.ts'
import { focus, focused } from './focus.ts'
import { polled } from './polled.ts'

/** The size of a field's text, as a share of its height. */
export const textShare = 0.6

/** It is laid out at this size and then scaled, as phones zoom in on a smaller one. */
const fontSize = 32

const inputs: HTMLInputElement[] = []
let mutate: Mutate
let composing = false
let frame = 0

export function fieldBoxes(): Hitbox[] {
  return focus.$stops.filter((stop) => stop.$field)
}

function makeInput(index: number): HTMLInputElement {
  const input = document.createElement('input')
  function onInput(event: Event): void {
    composing = (event as InputEvent).isComposing
    notePlayer()
    mutate(() => fieldBoxes()[index]?.$field?.$onInput(input.value))
  }
  input.oninput = onInput
  input.addEventListener('compositionend', onInput)
  input.onfocus = () => {
    focus.$key = fieldBoxes()[index]?.$key
  }
  input.onblur = () => {
    // It has the keyboard again when the window does. A press has said by now who is to have it.
    if (
      document.activeElement !== input &&
      !polled.$touches.size &&
      focused() &&
      focused() === fieldBoxes()[index]
    )
      focus.$key = undefined
  }
  return input
}

function place(): void {
  cancelAnimationFrame(frame)
  fieldBoxes()
    .slice(0, inputs.length)
    .forEach(({ $parent, $x, $y, $width, $height, $field }, index) => {
      const [matrix, opacity] = showing($parent!, latestTime())
      const unit = ($height * textShare) / fontSize
      const placed = matrix.translate($x - $width / 2, $y - $height / 2).scale(unit)
      inputs[index].style.cssText =
        `all:unset;position:fixed;left:0;top:0;width:${$width / unit}px;height:${$height / unit}px;transform-origin:0 0;transform:${placed};opacity:${opacity};pointer-events:${opacity ? 'auto' : 'none'};color:${$field!.$color};font:${fontSize}px ${$field!.$fontFamily};text-align:${['left', 'center', 'right'][$field!.$align + 1]}`
    })
  if (engineUses.time && fieldBoxes().some((box) => restsAt(box.$parent!) > latestTime())) {
    frame = requestAnimationFrame(() => {
      now()
      place()
    })
  }
}

function giveKeyboard(): void {
  fieldBoxes().forEach((box, index) => {
    if (box === focused()) inputs[index]?.focus({ preventScroll: true })
    else inputs[index]?.blur()
  })
}

export function afterDraw(): void {
  for (const spare of inputs.splice(fieldBoxes().length)) spare.remove()
  fieldBoxes().forEach((box, index) => {
    const { $value, $maxLength, $placeholder } = box.$field!
    inputs[index] ??= makeInput(index)
    const input = inputs[index]
    if (!input.parentNode) stage.append(input)
    input.setAttribute('maxlength', `${$maxLength ?? ''}`)
    input.placeholder = $placeholder
    // A new value would end what an IME is composing, and sends the caret to the end.
    if (input.value !== $value && !composing) {
      const caret = input.selectionEnd! + $value.length - input.value.length
      input.value = $value
      if (document.activeElement === input) input.setSelectionRange(caret, caret)
    }
  })
  place()
  giveKeyboard()
}

export function atStart(run: Mutate): void {
  mutate = run
  addEventListener('resize', place)
  // The press that has made a field appear would go on to take the keyboard from it.
  addEventListener('pointerup', giveKeyboard)
  addEventListener('mousedown', (event) => {
    if (focused()?.$field && !inputs.includes(event.target as HTMLInputElement)) event.preventDefault()
  })
}
