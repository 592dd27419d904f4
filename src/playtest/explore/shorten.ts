import type { Task } from '../check/inquiry.ts'
import type { Input } from '../player/input.ts'
import { timeOf, withTime } from '../player/input.ts'
import { holding, keysOf } from './actions.ts'
import { type Reading, sameReadings } from './reading.ts'
import { type Moment, type Rig, spanOf, stepLength } from './rig.ts'

/** Some inputs to put in place of the first few of a list. */
type Edit = [count: number, inputs: Input[]]

export const stepsOf = (inputs: readonly Input[]): number =>
  Math.round(inputs.reduce((sum, input) => sum + timeOf(input), 0) / stepLength)

const lasting = (input: Input, run: readonly Input[]): Input => withTime(input, spanOf(stepsOf(run)))

/** Edits that may change nothing at all: two inputs as one, or one with fewer keys. */
function tidyings([first, second]: readonly Input[]): Edit[] {
  const keys = keysOf(first)
  const joined = second ? [first, second].map((each): Edit => [2, [lasting(each, [first, second])]]) : []
  const fewer = keys.map((key): Edit => [1, [holding(keys.toSpliced(keys.indexOf(key), 1), timeOf(first))]])
  return [...joined, ...fewer, ...('viewport' in first ? [[1, [{ wait: timeOf(first) }]] as Edit] : [])]
}

/** Edits that change what follows, boldest first: a run left out, or one of its inputs held all through it. */
function cuts(rest: readonly Input[]): Edit[] {
  const edits: Edit[] = []
  for (let count = rest.length; count >= 1; count = count > 4 ? Math.ceil(count / 2.5) : count - 1) {
    const run = rest.slice(0, count)
    if (count < rest.length) edits.push([count, []])
    if (count === 1) break
    const totals = new Map<string, number>()
    for (const input of run)
      for (const key of keysOf(input)) totals.set(key, (totals.get(key) ?? 0) + timeOf(input))
    const [commonest] = [...totals].sort((a, b) => b[1] - a[1])
    edits.push([count, [lasting(commonest ? { key: commonest[0] } : run.at(-1)!, run)]])
    if (count < 4) edits.push([count, [lasting(run[0], run)]])
  }
  return edits
}

/** A difference often dies away, as against a wall or on landing, so an edit is judged this many inputs later. */
const settling = 3

/**
 * Cuts down the shortest of some long lists of inputs, until its ticks are spent. Each pass goes along it once, trying edits from the moment
 * that it has got to. Trials are hasty if they may be, and a pass counts only if real play ends as it should.
 */
export function* shorten(
  rig: Rig,
  start: Moment,
  signature: string,
  routes: readonly (readonly Input[])[],
  mayHurry: boolean,
  ticks: number,
): Task<Input[]> {
  const { meter } = rig.machine
  const limit = meter.ticks + ticks
  let hasty = mayHurry

  function readingAfter(moment: Moment, run: readonly Input[]): Reading | undefined {
    rig.restore(moment, hasty)
    return rig.playAll(run) ? undefined : rig.reader.read()
  }

  function tidied(moment: Moment, rest: Input[]): Input[] | undefined {
    const reach = Math.min(2 + settling, rest.length - 1)
    const end = reach > 0 && readingAfter(moment, rest.slice(0, reach))
    for (const [count, run] of end ? tidyings(rest) : []) {
      const reading = count <= reach && readingAfter(moment, [...run, ...rest.slice(count, reach)])
      if (reading && sameReadings(reading, end as Reading)) return rest.toSpliced(0, count, ...run)
    }
  }

  function* cut(moment: Moment, rest: Input[], until: number): Task<Input[] | undefined> {
    for (const [count, run] of cuts(rest)) {
      if (meter.ticks > until) return
      yield
      rig.restore(moment, hasty)
      const hit = rig.playAll(rest.toSpliced(0, count, ...run))
      if (hit?.signature === signature) return hit.inputs
    }
  }

  function* pass(route: readonly Input[], cutsToo: boolean): Task<Input[] | undefined> {
    const done: Input[] = []
    const began = meter.ticks
    let moment = start
    for (let rest = [...route]; rest.length; ) {
      yield
      // The ticks are spread along the route.
      const until = began + (limit - began) * (1 - (rest.length - 1) / route.length)
      const edited = cutsToo ? yield* cut(moment, rest, until) : tidied(moment, rest)
      if (edited) {
        rest = edited
        continue
      }
      rig.restore(moment, false)
      const hit = rig.play(rest[0], true)
      if (hit) return hit.observed.signature === signature ? [...done, hit.input] : undefined
      moment = rig.moment()
      done.push(rest.shift()!)
    }
  }

  function* tidy(route: readonly Input[]): Task<Input[]> {
    const tidier = yield* pass(route, false)
    if (tidier || !hasty) return tidier ?? [...route]
    hasty = false
    return yield* tidy(route)
  }

  const tidiedRoutes: Input[][] = []
  for (const route of routes) tidiedRoutes.push(yield* tidy(route))
  let [best] = tidiedRoutes.sort((one, other) => one.length - other.length)
  while (meter.ticks < limit) {
    const shorter = yield* pass(best, true)
    if (shorter && shorter.length < best.length) best = shorter
    else if (!shorter && hasty) hasty = false
    else break
  }
  return yield* tidy(best)
}
