import { pick, type Random, weighted } from '../check/chance.ts'
import { Hash } from '../check/hash.ts'
import type { Input } from '../player/input.ts'
import { type Leaf, type Reading, same } from './reading.ts'
import type { Moment } from './rig.ts'
import type { Axis, Lens } from './survey.ts'

/** A state that has been met, and the way to it. */
export interface Visit {
  parent: Visit | undefined
  /** From its parent. */
  inputs: readonly Input[]
  /** Milliseconds from the start. */
  time: number
  reading: Reading
  /** The value of the hint, or minus infinity. */
  hint: number
  picks: number
  /** A `guess` was met in haste, and has yet to be played properly. A `broken` one cannot be played on from. */
  status: 'guess' | 'sure' | 'broken'
  moment?: Moment
  /** What other lanes know it by. */
  id?: number
}

/** The states that one view takes for the same. */
export interface Cell {
  key: number
  stage: { picks: number }
  /** The one that was reached soonest. */
  first: Visit
  /** A recent one, which differs in all that the view leaves out: speed, health, where the enemies are. */
  other?: Visit
  picks: number
  passes: number
}

/** One way to tell states apart. Each has its own share of the search, so a poor one wastes no more than that. */
interface View {
  share: number
  facts: 'stages' | 'facts'
  axes: Axis[]
  byHint?: boolean
  cells: Map<number, Cell>
  list: Cell[]
}

/** Over all views, a lane keeps no more cells than this, nor more numbers in their readings. */
const mostCells = 24_000
const mostNumbers = 1_500_000

const widened = (axes: readonly Axis[], factor: number): Axis[] =>
  axes.map(({ leaf, size }) => ({ leaf, size: size * factor }))

function viewsOf({ place, bodies, tallies, gauges }: Lens, zoom: number, hasHint: boolean): View[] {
  const view = (share: number, facts: View['facts'], axes: Axis[], byHint = false): View => ({
    ...{ share, facts, byHint, axes: widened(axes, 1 / zoom) },
    ...{ cells: new Map(), list: [] },
  })
  const roughly = widened(place, 3)
  return [
    view(place.length ? 6 : 1, 'stages', place),
    view(2, 'facts', widened(place, 2)),
    ...(hasHint ? [view(2, 'stages', roughly, true)] : []),
    ...bodies.map((body) => view(0.6, 'stages', [...roughly, ...widened(body, 2)])),
    ...gauges.map((gauge) => view(1.5, 'stages', [...roughly, gauge])),
    ...tallies.map((tally) => view(0.5, 'stages', [...widened(place, 2), ...widened([tally], 4)])),
  ]
}

/** Keeps a few states of each kind, and chooses which to go on from. */
export class Archive {
  lens: Lens = { place: [], bodies: [], tallies: [], gauges: [], facts: [], stages: [] }
  /** The width of a cell along the hint. */
  private hintSize = 1
  private views: View[] = []
  private signature = ''
  private readonly stages = new Map<number, Cell['stage']>()

  constructor(
    private readonly origin: Visit,
    private readonly random: Random,
    private readonly hasHint: boolean,
  ) {}

  /** The cells of the view by stage and place. */
  get places(): readonly Cell[] {
    return this.views[0].list
  }

  /** Sorts all that it holds afresh, if the lens is a new one. It gives how many states that was. */
  focus(lens: Lens, zoom: number, hintSize: number): number {
    const signature = JSON.stringify([lens, zoom, hintSize], (_, value) => value?.path ?? value)
    if (signature === this.signature) return 0
    const visits = new Set([this.origin])
    for (const { list } of this.views)
      for (const { first, other } of list) visits.add(first).add(other ?? first)
    this.lens = lens
    this.signature = signature
    this.hintSize = hintSize / zoom
    this.views = viewsOf(lens, zoom, this.hasHint)
    this.stages.clear()
    for (const visit of visits) this.offer(visit)
    return visits.size
  }

  /** How many of some facts are not as they were at the start. */
  changedIn({ reading }: Visit, facts: readonly Leaf[]): number {
    let count = 0
    for (const { index } of facts) if (!same(reading[index], this.origin.reading[index])) count++
    return count
  }

  /** The same for two states at about one place, in one stage. */
  placeOf(reading: Reading): number {
    const axes = widened(this.lens.place, 1.5)
    return this.keyOf({ axes }, this.hashOf({ reading }, 'stages'), { reading, hint: 0 })
  }

  /** Keeps a state wherever it is wanted, and says whether it is in a new place. */
  offer(visit: Visit): boolean {
    const hashes = { stages: this.hashOf(visit, 'stages'), facts: this.hashOf(visit, 'facts') }
    const chance = this.random()
    let isNew = false
    for (const view of this.views) {
      const key = this.keyOf(view, hashes[view.facts], visit)
      const cell = view.cells.get(key)
      if (cell) {
        cell.passes += 1 + visit.picks * 4
        cell.picks = Math.max(cell.picks, visit.picks)
        if (visit.time < cell.first.time || cell.first.status === 'broken') cell.first = visit
        else if (!cell.other || chance < 0.15) cell.other = visit
        continue
      }
      if (!this.stages.has(hashes.stages)) this.stages.set(hashes.stages, { picks: 0 })
      const stage = this.stages.get(hashes.stages)!
      const made = { key, stage, first: visit, other: undefined, picks: visit.picks, passes: visit.picks * 4 }
      view.cells.set(key, made)
      view.list.push(made)
      isNew ||= view === this.views[0]
      if (view.list.length * this.views.length > Math.min(mostCells, mostNumbers / visit.reading.length))
        this.thin(view)
    }
    return isNew
  }

  /**
   * The best of a handful of cells, by one measure or another. Those that have been tried often are passed over, so a
   * dead end that looks good holds the search only for a while.
   */
  choose(): [Cell, Visit] {
    const { random, lens } = this
    const view = weighted(
      random,
      this.views.map((each) => [each.share, each]),
    )
    const merit = weighted<(cell: Cell) => number>(random, [
      [this.hasHint ? 5 : 0, ({ first }) => first.hint],
      [3, ({ passes }) => -passes],
      [1.5, ({ first }) => first.time],
      [1.5, ({ stage, passes }) => -stage.picks - passes / (passes + 1)],
      [view.facts === 'facts' ? 4 : 0.5, ({ first }) => this.changedIn(first, lens.facts) + random()],
    ])
    const handful = Array.from({ length: pick(random, [8, 60, 300, 300]) }, () => pick(random, view.list))
    const mostPicks = Math.min(...handful.map(({ picks }) => picks)) + pick(random, [0, 0, 1, 2, 4, 10])
    let [cell, best] = [handful[0], -Infinity]
    for (const each of handful) {
      const value = each.picks > mostPicks ? Number.NaN : merit(each)
      if (value >= best) [cell, best] = [each, value]
    }
    const visit = cell.other && random() < 0.35 ? cell.other : cell.first
    cell.picks++
    cell.stage.picks++
    visit.picks++
    return [cell, visit]
  }

  private hashOf({ reading }: Pick<Visit, 'reading'>, facts: View['facts']): number {
    const hash = new Hash()
    const start = this.origin.reading
    for (const { index } of this.lens[facts])
      if (!same(reading[index], start[index])) hash.whole(index).number(reading[index] ?? Number.NaN)
    return hash.finish()
  }

  private keyOf(
    { axes, byHint }: Pick<View, 'axes' | 'byHint'>,
    facts: number,
    { reading, hint }: Pick<Visit, 'reading' | 'hint'>,
  ): number {
    const hash = new Hash().number(facts)
    for (const { leaf, size } of axes) hash.whole(Math.floor(reading[leaf.index] / size))
    if (byHint) hash.whole(Math.floor(hint / this.hintSize))
    // Small enough for a map to hold with no allocation.
    return hash.finish() & 0x3fffffff
  }

  /** Forgets about a third of a view's cells, but none of those that are best by the hint or took longest to reach. */
  private thin(view: View): void {
    const sorted = view.list.sort((a, b) => b.first.hint - a.first.hint || b.first.time - a.first.time)
    view.list = sorted.filter((_, rank) => rank < sorted.length / 3 || this.random() < 0.5)
    view.cells = new Map(view.list.map((cell) => [cell.key, cell]))
    if (this.stages.size > mostCells) this.stages.clear()
  }
}

/** The visits from the start to one, without the start. */
export function chainTo(visit: Visit): Visit[] {
  const chain: Visit[] = []
  for (let at = visit; at.parent; at = at.parent) chain.push(at)
  return chain.reverse()
}

export const routeTo = (visit: Visit): Input[] => chainTo(visit).flatMap(({ inputs }) => inputs)
