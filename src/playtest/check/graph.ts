import type { Input } from '../player/input.ts'
import type { Move } from './moves.ts'

/** A situation that the search has reached. Several may hold one state, if the game keeps things outside it. */
export interface Spot {
  parent: Spot | undefined
  move: Move
  /** The number of inputs from the start. */
  depth: number
  state: number
  isGoal: boolean
  /** How many of its moves have yet to be tried. */
  untried: number
  /** Some move changes something. */
  leadsOn: boolean
  /** Its scene takes no input at all, and never ends. */
  bare: boolean
  /** Where its moves lead. It is kept only when there is a goal. */
  next: Spot[] | undefined
}

export function inputsTo(spot: Spot | undefined): Input[] {
  const moves: Move[] = []
  for (let at = spot; at; at = at.parent) moves.push(at.move)
  return moves.reverse().flat()
}

function spread(from: readonly Spot[], neighbours: (spot: Spot) => readonly Spot[]): Set<Spot> {
  const reached = new Set(from)
  for (const spot of reached) for (const each of neighbours(spot)) reached.add(each)
  return reached
}

/** The spots of a complete search that a player can reach before the goal, and from which it cannot be reached. */
export function lostSpots(spots: readonly Spot[]): Spot[] {
  const earlier = new Map<Spot, Spot[]>(spots.map((spot) => [spot, []]))
  for (const spot of spots) for (const next of spot.next ?? []) earlier.get(next)!.push(spot)
  const hopeful = spread(
    spots.filter(({ isGoal }) => isGoal),
    (spot) => earlier.get(spot)!,
  )
  // The spots come in the order of the search, so the start is first.
  const beforeGoal = spread([spots[0]], (spot) => (spot.isGoal ? [] : (spot.next ?? [])))
  return spots.filter((spot) => beforeGoal.has(spot) && !hopeful.has(spot))
}
