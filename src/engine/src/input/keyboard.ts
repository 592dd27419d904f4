import { enginePolledKeys } from 'scrimp:game'
import { mutate } from '../page.ts'
import { scene } from '../scene/model.ts'
import { notePlayer } from '../storage/tab.ts'
import { now } from '../time/now.ts'
import { keyDown, keyUp } from './dispatch.ts'
import { focused, steer, steersWith } from './focus.ts'
import { polled } from './polled.ts'

/** The source is consulted too, as in `onGround && keyPressed('Space')` a key may come before it is asked about. */
function isClaimed(code: string): boolean | undefined {
  return (
    (engineUses.keys && code in scene.$keys) ||
    (engineUses.heldKeys && (polled.$askedKeys.has(code) || enginePolledKeys?.includes(code)))
  )
}

/** Whether the game uses a modifier as a key of its own, and so gets whatever is pressed with it. */
export function claimsModifier(name: 'Control' | 'Alt' | 'Meta'): boolean | undefined {
  return (
    isClaimed(`${name}Left`) ||
    isClaimed(`${name}Right`) ||
    (engineUses.sequences && scene.$sequences.some(([codes]) => `${codes}`.includes(name)))
  )
}

function isShortcut(event: KeyboardEvent): boolean {
  return engineUses.modifiers
    ? (event.ctrlKey && !claimsModifier('Control')) ||
        (event.altKey && !claimsModifier('Alt')) ||
        (event.metaKey && !claimsModifier('Meta'))
    : event.ctrlKey || event.altKey || event.metaKey
}

function isTyping(event: KeyboardEvent): boolean {
  // The path leads into a shadow tree, where `target` stops at its host.
  return (event.composedPath()[0] as Element).matches?.(':read-write,select')
}

/** What browsers give as the `keyCode` of a key that an IME has taken. */
const composingKeyCode = 229

/** Gives a key to the buttons and text fields, if it is theirs. */
function steered(event: KeyboardEvent): boolean {
  // A phone's keyboard has no codes.
  const code = event.key === 'Enter' ? 'Enter' : event.code
  if (
    isShortcut(event) ||
    event.keyCode === composingKeyCode ||
    (isTyping(event) && !focused()?.$field) ||
    !steersWith(code)
  )
    return false
  event.preventDefault()
  notePlayer()
  if (engineUses.time) now()
  const callback = steer(code, event.shiftKey)
  if (!event.repeat) mutate(callback)
  return true
}

function onKeyDown(event: KeyboardEvent): void {
  if (engineUses.focus && steered(event)) return
  if (isShortcut(event) || ((engineUses.sharedPage || engineUses.fields) && isTyping(event))) return
  const { code } = event
  const callback =
    engineUses.heldKeys || engineUses.sequences ? keyDown(code, event.repeat) : scene.$keys[code]
  // macOS reports Caps Lock as down for as long as its light is on.
  if (engineUses.heldKeys && engineUses.modifiers && code === 'CapsLock') keyUp(code)
  if (callback || (engineUses.heldKeys && isClaimed(code))) {
    event.preventDefault()
    notePlayer()
  }
  mutate(callback)
}

export function listenForKeys(): void {
  addEventListener('keydown', onKeyDown)
}
