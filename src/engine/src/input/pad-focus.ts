import { scene } from '../scene/model.ts'
import type { Mutation } from '../types.ts'
import { focus, steer } from './focus.ts'
import { gamepadAxis, gamepadHeld, beforeStep as readPads } from './gamepad.ts'
import { polled } from './polled.ts'

/** How far a stick is pushed before it counts as the D-pad. */
const push = 0.5

let last: string | undefined

/** Treats the D-pad and the left stick as the arrows and A as Enter, unless the last step polled a gamepad itself. */
export function steerByPad(): Mutation | undefined {
  const stepping = engineUses.realTime && scene.$onStep && scene.$speed > 0
  const claimed = polled.$stepAsked.has('pad')
  if (!stepping) readPads()
  const [across, down] = [gamepadAxis(0), gamepadAxis(1)]
  const code = gamepadHeld(0)
    ? 'Enter'
    : ['Up', 'Down', 'Left', 'Right'].find(
        (_, way) => gamepadHeld(12 + way) || [-down, down, -across, across][way] > push,
      )
  if (!claimed) polled.$stepAsked.delete('pad')
  const isNew = code !== last
  last = code
  if (code && isNew && focus.$stops.length && !(stepping && claimed)) return steer(code)
}
