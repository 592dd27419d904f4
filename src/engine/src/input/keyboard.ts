import { enginePolledKeys } from 'scrimp:game'
import { mutate } from '../page.ts'
import { scene } from '../scene/model.ts'
import { notePlayer } from '../storage/tab.ts'
import { keyDown, keyUp } from './dispatch.ts'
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

function onKeyDown(event: KeyboardEvent): void {
  if (isShortcut(event) || (engineUses.sharedPage && isTyping(event))) return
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
