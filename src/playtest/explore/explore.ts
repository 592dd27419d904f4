import type { Closest } from '../check/findings.ts'
import type { Inquiry } from '../check/inquiry.ts'
import { isFurther } from './closest.ts'
import type { Outcome, Rounds, Setup } from './protocol.ts'
import { laneCount } from './protocol.ts'

/** Between two meetings of the lanes: about a third of a second. */
const roundTicks = 8e6
/** A worker takes about this long to start, so the first lane begins alone. */
const loneRounds = 2
const longSearch = 1e8

export interface Bounds {
  ticks: number
  /** While the goal is not reached and the search still gains ground, it may take this many. */
  mostTicks: number
  mostFindings: number
}

export interface Exploration {
  ticks: number
  /** Of `everyFrame`. */
  steps: number
  places: number
  closest?: Closest
}

/**
 * Explores a game in lanes, and adds what they find to the inquiry. They meet after each round to swap their best routes.
 * A round is counted in ticks and the lanes are always as many, so the outcome is the same on any machine.
 */
export function* explore(
  inquiry: Inquiry,
  setup: Setup,
  bounds: Bounds,
  onRound: (sofar: Exploration, limit: number) => void,
): Rounds<Exploration> {
  const { evidence } = inquiry
  const sofar: Exploration = { ticks: 0, steps: 0, places: 0 }
  let outcomes: Outcome[] = []
  let gainedAt = 0
  const limit = (): number =>
    inquiry.goal && !evidence.has('goal')
      ? Math.min(Math.max(bounds.ticks * 3, gainedAt * 2.5), bounds.mostTicks)
      : bounds.ticks
  for (
    let round = 0;
    sofar.ticks < limit() && evidence.size < bounds.mostFindings && !inquiry.hung;
    round++
  ) {
    const lanes = round < loneRounds ? 1 : laneCount
    const orders = Array.from({ length: lanes }, (_, lane) => ({
      ticks: Math.min(roundTicks, (limit() - sofar.ticks) / lanes),
      known: [...evidence.keys()],
      routes: outcomes.flatMap(({ routes }, other) => (other === lane ? [] : routes)),
    }))
    outcomes = yield { setup, orders, isLong: limit() > longSearch }
    for (const { ticks, steps, found, states, sawHint } of outcomes) {
      sofar.ticks += ticks
      sofar.steps += steps
      inquiry.sawHint ||= sawHint
      for (const state of states) inquiry.count(state)
      for (const each of found)
        if (each.inputs.length < (evidence.get(each.signature)?.inputs.length ?? Infinity))
          evidence.set(each.signature, each)
    }
    if (outcomes.some(({ gained }) => gained)) gainedAt = sofar.ticks
    const furthest = outcomes.reduce((best, each) => (isFurther(each.merits, best.merits) ? each : best))
    sofar.places = furthest.places
    sofar.closest = furthest.closest
    onRound(sofar, limit())
    // The hint is most likely misspelt, and the rest of the search would be wasted.
    if (inquiry.hint && !inquiry.sawHint && sofar.ticks > longSearch / 2) break
  }
  return sofar
}
