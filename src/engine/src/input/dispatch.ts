// What each input does, with no DOM: these note it and return the mutation callback to run, if there is one.
// Points are in the window's CSS pixels.
import { type Hitbox, scene } from '../scene/model.ts'
import type { Mutation, Point } from '../types.ts'
import { latestTime } from './boxes.ts'
import { focus } from './focus.ts'
import { dragGesture } from './gestures.ts'
import { hitboxAt, hitboxThen } from './hit-test.ts'
import { polled, type Touch } from './polled.ts'

/** A press is remembered for the next step, so only when there will be one. */
function stepping(): boolean {
  return engineUses.realTime && !!scene.$onStep && scene.$speed > 0
}

/** A finger on a hitbox gives way to any that was there before it, and to any that lands elsewhere. */
function setAside(newest: Touch): void {
  for (const touch of newest.$taken ? [newest] : polled.$touches.values()) touch.$aside = touch.$taken
}

/** One of a hitbox's callbacks, as a mutation callback that gives it a point. */
function withPoint(
  box: Hitbox,
  callback: ((point: Point) => void) | undefined,
  windowX: number,
  windowY: number,
): Mutation | undefined {
  if (!callback) return
  const [x, y] = box.$view!.$fromWindow(windowX, windowY)
  return () => callback({ x, y })
}

export function pointerDown(x: number, y: number, id: number): Mutation | undefined {
  const box = engineUses.hitboxes ? hitboxAt(x, y) : undefined
  if (engineUses.pointers) {
    const touch: Touch = {
      $x: x,
      $y: y,
      $downX: x,
      $downY: y,
      $taken: engineUses.nodeBoxes ? !!(box?.$callback || box?.$keeps) : !!box?.$callback,
      $armed: !!box?.$onRelease,
    }
    polled.$touches.set(id, touch)
    if (engineUses.drags) touch.$box = box
    if (engineUses.nodeBoxes && engineUses.time) touch.$time = latestTime()
    if (engineUses.taps && stepping()) polled.$taps.push(touch)
    if (engineUses.polledPointer) {
      if (engineUses.hitboxes && polled.$touches.size > 1) setAside(touch)
      if (!touch.$aside) {
        polled.$pointerPressed = stepping()
        polled.$pointerX = x
        polled.$pointerY = y
      }
    }
  }
  if (engineUses.focus) focus.$key = box?.$field && box.$key
  if (engineUses.drags && box?.$onMove) return withPoint(box, box.$onGrab, x, y)
  return box?.$callback
}

export function pointerMove(x: number, y: number, id: number): Mutation | undefined {
  const touch = polled.$touches.get(id)
  if (engineUses.polledPointer && !touch?.$aside) {
    polled.$pointerX = x
    polled.$pointerY = y
  }
  if (!touch) return
  const callback =
    engineUses.drags && touch.$box?.$onMove
      ? withPoint(touch.$box, x === touch.$x && y === touch.$y ? undefined : touch.$box.$onMove, x, y)
      : engineUses.gestures
        ? dragGesture(touch, x, y)
        : undefined
  touch.$x = x
  touch.$y = y
  return callback
}

export function pointerUp(x: number, y: number, id: number): Mutation | undefined {
  const touch = polled.$touches.get(id)
  polled.$touches.delete(id)
  if (engineUses.drags && touch?.$box?.$onDrop) return withPoint(touch.$box, touch.$box.$onDrop, x, y)
  if (!engineUses.release || !touch?.$armed || (engineUses.gestures && touch.$dragging)) return
  // The scene may have been rendered since the press, so both points are looked up in this one.
  const box = hitboxAt(x, y)
  if (
    box?.$onRelease &&
    box ===
      (engineUses.nodeBoxes && engineUses.time
        ? hitboxThen(touch.$downX, touch.$downY, touch.$time)
        : hitboxAt(touch.$downX, touch.$downY))
  ) {
    const [viewX, viewY] = box.$view!.$fromWindow(x, y)
    return () => box.$onRelease!({ x: viewX, y: viewY })
  }
}

/** A pointer that the browser or another window takes away drops what it drags, where it is. */
export function pointerLost(id: number): Mutation | undefined {
  const touch = polled.$touches.get(id)
  polled.$touches.delete(id)
  return touch?.$box && withPoint(touch.$box, touch.$box.$onDrop, touch.$x, touch.$y)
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
