import { isFault } from '../check/findings.ts'
import type { Evidence, Inquiry, Task } from '../check/inquiry.ts'
import { reproduce } from '../check/replay.ts'
import { shrink } from '../check/shrink.ts'
import { type Guide, retrace } from './retrace.ts'
import type { Moment, Rig } from './rig.ts'
import { shorten, stepsOf } from './shorten.ts'

/** A route with fewer inputs than this is not worth a second search. */
const shortRoute = 20
/** One with more than this is given more ticks for it, in proportion. */
const usualRoute = 300

/** Plays a lead in a fresh copy of the game, and makes it short. It gives nothing for one that does not repeat. */
export function* prove(
  inquiry: Inquiry,
  rig: Rig,
  start: Moment,
  lead: Evidence,
  guide: Guide,
  budget: number,
): Task<Evidence | undefined> {
  const { signature, kind } = lead
  const whole = yield* reproduce(inquiry, signature, lead.inputs)
  if (!whole || kind === 'hang') return whole
  const matters = kind === 'goal' || isFault(lead)
  const ticks = matters ? budget : budget / 10
  const { length } = whole.inputs
  const retracing = ticks * Math.max(length / usualRoute, 1)
  const direct =
    matters && length > shortRoute && (yield* retrace(rig, start, signature, whole.inputs, guide, retracing))
  // Tidying takes about half of a route's inputs, so the first may yet come out the shorter.
  const routes = !direct ? [whole.inputs] : direct.length < length / 3 ? [direct] : [direct, whole.inputs]
  const inputs = yield* shorten(rig, start, signature, routes, guide.mayHurry, ticks)
  const short = (yield* reproduce(inquiry, signature, inputs)) ?? whole
  // What haste cannot see, as a fault in a render, is left to trials from the start.
  return kind !== 'goal' && stepsOf(short.inputs) < 1e4 ? yield* shrink(inquiry, short, ticks / 2) : short
}
