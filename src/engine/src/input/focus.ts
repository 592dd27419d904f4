// Which button or text field has the keyboard, and the keys that move it.
import { type Hitbox, scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { addHitbox, centreOf, inBox } from './boxes.ts'
import { hitboxAt } from './hit-test.ts'
import { polled } from './polled.ts'

export const focus = {
  $key: undefined as string | number | undefined,
  /** The boxes that can have it, in this scene and in the last. */
  $stops: [] as Hitbox[],
  $lastStops: [] as Hitbox[],
}

/** One with no key is known by its turn among them. */
export function addStop(box: Hitbox, key: string | number | undefined): void {
  box.$key = key ?? `#${focus.$stops.length}`
  focus.$stops.push(box)
  addHitbox(box)
}

export function focused(stops = focus.$stops): Hitbox | undefined {
  return stops.find((stop) => stop.$key === focus.$key)
}

/** It is showing, and nothing that takes a press is over its centre. A `draggable` may share its place. */
function isReachable(stop: Hitbox): boolean {
  const { x, y } = centreOf(stop)
  const top = hitboxAt(x, y)
  return inBox(stop, x, y) && (top === stop || !(top?.$callback || top?.$onRelease))
}

/** The stop that is nearest to another. Given a direction, it lies that way, and being off the line counts double. */
function nearest(stops: Hitbox[], from: Hitbox, wayX = 0, wayY = 0): Hitbox | undefined {
  const start = centreOf(from)
  let least = Infinity
  let found: Hitbox | undefined
  for (const stop of stops) {
    const { x, y } = centreOf(stop)
    const ahead = (x - start.x) * wayX + (y - start.y) * wayY
    const cost = Math.hypot(x - start.x, y - start.y) * 2 - ahead
    if (cost < least && (ahead > 1 || !(wayX || wayY))) [least, found] = [cost, stop]
  }
  return found
}

/** A field takes every key. Otherwise a key is left to the game if it maps it, or polled it in the last step. */
export function steersWith(code: string): boolean {
  if (engineUses.fields && focused()?.$field) return /^(Tab|Enter|Escape|Arrow(Up|Down))$/.test(code)
  return (
    (focused() ? /^(Tab|Enter|Space|Arrow)/ : /^(Tab|Arrow)/).test(code) &&
    focus.$stops.length > 0 &&
    !(engineUses.keys && scene.$keys[code]) &&
    !(engineUses.heldKeys && scene.$onStep && polled.$stepAsked.has(code))
  )
}

/** Moves the focus for a key, or gives the mutation callback that the key runs. */
export function steer(code: string, backwards?: boolean): Mutation | undefined {
  const stops = focus.$stops.filter(isReachable)
  const from = focused(stops)
  let to = stops.at(backwards ? -1 : 0)
  if (from) {
    if (/Enter|Space/.test(code)) return from.$onPress
    const way = (more: string, less: string): number => +code.endsWith(more) - +code.endsWith(less)
    to =
      code === 'Tab'
        ? stops.at((stops.indexOf(from) + (backwards ? -1 : 1)) % stops.length)
        : (nearest(stops, from, way('Right', 'Left'), way('Down', 'Up')) ?? from)
  }
  focus.$key = code === 'Escape' ? undefined : to?.$key
}

export function beforeRender(): void {
  focus.$lastStops = focus.$stops
  focus.$stops = []
}

export function beforeStep(): void {
  polled.$stepAsked.clear()
}

/** When what had the focus has gone, it passes to the nearest button. */
export function passFocus(): void {
  const last = focused(focus.$lastStops)
  if (!focused()) {
    const buttons = focus.$stops.filter((stop) => !stop.$field)
    focus.$key = last && nearest(buttons, last)?.$key
  }
}
