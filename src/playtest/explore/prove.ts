import { isFault } from '../check/findings.ts'
import type { Evidence, Inquiry, Task } from '../check/inquiry.ts'
import { reproduce } from '../check/replay.ts'
import { shrink } from '../check/shrink.ts'
import type { Moment, Rig } from './rig.ts'
import { type Shortening, shorten, stepsOf } from './shorten.ts'

/** Plays a lead in a fresh copy of the game, and makes it short. It gives nothing for one that does not repeat. */
export function* prove(
  inquiry: Inquiry,
  rig: Rig,
  start: Moment,
  lead: Evidence,
  shortening: Shortening,
): Task<Evidence | undefined> {
  const { signature, kind } = lead
  const whole = yield* reproduce(inquiry, signature, lead.inputs)
  if (!whole || kind === 'hang') return whole
  const ticks = shortening.ticks * (kind === 'goal' || isFault(lead) ? 1 : 0.1)
  const inputs = yield* shorten(rig, start, signature, whole.inputs, { ...shortening, ticks })
  const short = (yield* reproduce(inquiry, signature, inputs)) ?? whole
  // What haste cannot see, as a fault in a render, is left to trials from the start.
  return kind !== 'goal' && stepsOf(short.inputs) < 1e4 ? yield* shrink(inquiry, short, ticks / 2) : short
}
