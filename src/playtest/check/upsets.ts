import type { Move } from './moves.ts'

/** A game whose boxes move has endless taps. */
const mostMoves = 5000

const nameOf = (move: Move): string => JSON.stringify(move.at(-1))

/** The length of what is left of the longer text, less what the two start and end with. */
function distance(one: string, other: string): number {
  const most = Math.min(one.length, other.length)
  let [start, end] = [0, 0]
  while (start < most && one[start] === other[start]) start++
  while (start + end < most && one.at(-1 - end) === other.at(-1 - end)) end++
  return Math.max(one.length, other.length) - start - end
}

/** How much each move has changed the state, on average. */
export class Upsets {
  private readonly sums = new Map<string, { tries: number; changed: number }>()

  /** The states are JSON. */
  note(move: Move, before: string, after: string): void {
    if (this.sums.size >= mostMoves) this.sums.clear()
    const name = nameOf(move)
    const { tries = 0, changed = 0 } = this.sums.get(name) ?? {}
    this.sums.set(name, { tries: tries + 1, changed: changed + distance(before, after) })
  }

  /** A move that seldom works is a chance to take. One that always does can wait, and one that starts again is a last resort. */
  leastFirst(moves: readonly Move[]): Move[] {
    const rated = moves.map((move) => {
      const { tries = 0, changed = 0 } = this.sums.get(nameOf(move)) ?? {}
      return { move, mean: changed / (tries + 1) }
    })
    return rated.sort((a, b) => a.mean - b.mean).map(({ move }) => move)
  }
}
