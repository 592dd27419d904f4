// What each input does, with no DOM: these note it and return the mutation callback to run, if there is one.
// Points are in the window's CSS pixels.
import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { dragGesture } from './gestures.ts'
import { hitboxAt } from './hit-test.ts'
import { polled, type Touch } from './polled.ts'

/** A press is remembered for the next step, so only when there will be one. */
function stepping(): boolean {
  return engineUses.realTime && !!scene.$onStep && scene.$speed > 0
}

/** A finger on a hitbox gives way to any that was there before it, and to any that lands elsewhere. */
function setAside(newest: Touch): void {
  for (const touch of newest.$taken ? [newest] : polled.$touches.values()) touch.$aside = touch.$taken
}

export function pointerDown(x: number, y: number, id: number): Mutation | undefined {
  const box = engineUses.hitboxes ? hitboxAt(x, y) : undefined
  if (engineUses.pointers) {
    const touch: Touch = {
      $x: x,
      $y: y,
      $downX: x,
      $downY: y,
      $taken: !!box?.$callback,
      $armed: !!box?.$onRelease,
    }
    polled.$touches.set(id, touch)
    if (engineUses.polledPointer) {
      if (engineUses.hitboxes && polled.$touches.size > 1) setAside(touch)
      if (!touch.$aside) {
        polled.$pointerPressed = stepping()
        polled.$pointerX = x
        polled.$pointerY = y
      }
    }
  }
  return box?.$callback
}

export function pointerMove(x: number, y: number, id: number): Mutation | undefined {
  const touch = polled.$touches.get(id)
  if (engineUses.polledPointer && !touch?.$aside) {
    polled.$pointerX = x
    polled.$pointerY = y
  }
  if (!touch) return
  const callback = engineUses.gestures ? dragGesture(touch, x, y) : undefined
  touch.$x = x
  touch.$y = y
  return callback
}

export function pointerUp(x: number, y: number, id: number): Mutation | undefined {
  const touch = polled.$touches.get(id)
  polled.$touches.delete(id)
  if (!engineUses.release || !touch?.$armed || (engineUses.gestures && touch.$dragging)) return
  // The scene may have been rendered since the press, so both points are looked up in this one.
  const box = hitboxAt(x, y)
  if (box?.$onRelease && box === hitboxAt(touch.$downX, touch.$downY)) {
    const [viewX, viewY] = box.$view!.$fromWindow(x, y)
    return () => box.$onRelease!({ x: viewX, y: viewY })
  }
}

/** Only the latest keys can complete a sequence, and the codes of none that a person types are longer than this. */
const longestSequence = 1000

function completedSequence(code: string): Mutation | undefined {
  polled.$recentKeys = `${polled.$recentKeys},${code}`.slice(-longestSequence)
  const match = scene.$sequences.find(([codes]) => polled.$recentKeys.endsWith(`,${codes}`))
  if (match) polled.$recentKeys = ''
  return match?.[1]
}

export function keyDown(code: string, repeat: boolean): Mutation | undefined {
  if (engineUses.heldKeys) {
    polled.$heldKeys.add(code)
    if (!repeat && stepping()) polled.$pressedKeys.add(code)
  }
  const mapped = engineUses.keys ? scene.$keys[code] : undefined
  const completed = engineUses.sequences && !repeat && completedSequence(code)
  return completed
    ? () => {
        mapped?.()
        completed()
      }
    : mapped
}

export function keyUp(code: string): void {
  polled.$heldKeys.delete(code)
}
