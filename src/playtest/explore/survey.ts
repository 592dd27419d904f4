// Works out what each of a game's values is, from how it behaves.
import { type Leaf, type Reading, same } from './reading.ts'

/** A number that moves, and the width of one cell along it. */
export interface Axis {
  leaf: Leaf
  size: number
}

/** What tells a game's states apart. */
export interface Lens {
  /** Where the player is. */
  place: Axis[]
  /** The other things that the player moves, such as a ball or a crate. */
  bodies: Axis[][]
  /** Numbers that go one way, as a clock or a score does. */
  tallies: Axis[]
  /** Other numbers that move, and that the goal or the hint names. */
  gauges: Axis[]
  /** All that seldom changes. */
  facts: Leaf[]
  /** The few facts that mark a stage of the game, such as the level or having the key. */
  stages: Leaf[]
}

const mostValues = 33
const mostStageValues = 10
const speedSamples = 48
/** A cell is as wide as this many steps' travel. */
const stepsPerCell = 8

class Habits {
  seen = 0
  changes = 0
  /** Changes that came straight after another. */
  runs = 0
  rises = 0
  falls = 0
  changedAt = -2
  readonly values = new Set<number>()
  readonly speeds: number[] = []
  /** Of the pairs of plays from one state: how many it was in, came out unlike in, and stayed unlike in after a rest. */
  pairs = 0
  steered = 0
  kept = 0

  /** A power of two, so that it seldom changes as more is seen. */
  get size(): number {
    const speed = this.speeds.toSorted((a, b) => a - b)[Math.floor(this.speeds.length * 0.7)] ?? 1
    return 2 ** Math.round(Math.log2(speed * stepsPerCell))
  }

  get rate(): number {
    return this.changes / (this.seen + 20)
  }

  get comesInRuns(): boolean {
    return this.changes > 3 && this.runs > this.changes * 0.45
  }

  get isOneWay(): boolean {
    return Math.min(this.rises, this.falls) < Math.max(this.rises, this.falls) * 0.04
  }

  /** How much it is like a position: inputs move it, and it stays where they leave it. */
  get grip(): number {
    return ((this.kept + this.steered * 0.2) / (this.pairs + 1)) * Math.min(this.values.size / 12, 1)
  }
}

/** The same for the parts of one point, such as `hero.x` and `hero.y`, `px` and `py`, or `at[0]` and `at[1]`. */
function pointOf({ path }: Leaf): string {
  return path.replace(/[xyz]$|\[[012]\]$/i, '#').replace(/\.[xyz](?=[A-Z_]\w*$)/, '.#')
}

const holderOf = ({ path }: Leaf): string => path.replace(/[^.[]*$/, '')

function groupsOf(leaves: readonly Leaf[], keyOf: (leaf: Leaf) => string): Leaf[][] {
  const groups = new Map<string, Leaf[]>()
  for (const leaf of leaves) groups.set(keyOf(leaf), [...(groups.get(keyOf(leaf)) ?? []), leaf])
  return [...groups.values()]
}

export class Survey {
  private readonly habits: Habits[] = []
  private moment = 0

  /** `words` are those of the goal and the hint. */
  constructor(
    private readonly leaves: readonly Leaf[],
    private readonly words: ReadonlySet<string>,
  ) {}

  /** Says that the next change does not follow on from the last. */
  cut(): void {
    this.moment++
  }

  /** Notes what one input did. */
  noteChange(before: Reading, after: Reading, steps: number): void {
    this.moment++
    for (let index = 0; index < after.length; index++) {
      const habits = this.habitsOf(index)
      const value = after[index]
      if (!Number.isNaN(value)) habits.seen++
      if (same(value, before[index])) continue
      habits.changes++
      if (habits.changedAt === this.moment - 1) habits.runs++
      habits.changedAt = this.moment
      if (habits.values.size < mostValues) habits.values.add(value).add(before[index] ?? Number.NaN)
      const change = value - before[index]
      if (!Number.isFinite(change)) continue
      const turn = change > 0 ? habits.rises++ + habits.falls : habits.falls++ + habits.rises
      const speed = Math.abs(change) / Math.max(steps, 1)
      // The samples thin out, so that they stand for the whole search.
      if (turn < speedSamples) habits.speeds.push(speed)
      else if (turn % 61 === 0) habits.speeds[turn % speedSamples] = speed
    }
  }

  /** Notes two plays from one state that took the same time: each as its inputs ended, and after a rest. */
  notePair([first, firstRested]: Reading[], [second, secondRested]: Reading[]): void {
    for (let index = 0; index < first.length; index++) {
      if (Number.isNaN(first[index] + second[index])) continue
      const habits = this.habitsOf(index)
      const least = this.leaves[index].kind === 'number' ? habits.size / 4 : 0
      habits.pairs++
      if (first[index] !== second[index]) habits.steered++
      if (Math.abs(firstRested[index] - secondRested[index]) > least) habits.kept++
    }
  }

  lens(): Lens {
    const of = (leaf: Leaf): Habits => this.habitsOf(leaf.index)
    const isNamed = (leaf: Leaf): boolean => !leaf.list && this.words.has(`${leaf.key}`)
    const axis = (leaf: Leaf): Axis => ({ leaf, size: of(leaf).size })
    const byGrip = (a: Leaf, b: Leaf): number => of(b).grip - of(a).grip
    const moving = this.leaves.filter((leaf) => {
      const { values, rate, comesInRuns, seen } = of(leaf)
      const isLasting = !leaf.list || seen > of(leaf.list).seen * 0.9
      return leaf.kind === 'number' && isLasting && values.size > 2 && (rate > 0.08 || comesInRuns)
    })
    const points = groupsOf(moving, pointOf).filter((group) => group.length > 1)
    const inPoints = new Set(points.flat())
    const lone = moving.filter((leaf) => !inPoints.has(leaf) && !of(leaf).isOneWay && of(leaf).grip > 0.04)
    const gripOf = (body: Leaf[]): number =>
      Math.max(...body.map((leaf) => of(leaf).grip)) *
      (pointOf(body[0]).includes('#') ? 1 : 0.8) *
      // A camera follows the player as closely as anything does, but tells less.
      (/cam|scroll|view/i.test(body[0].path) ? 0.3 : 1)
    const [place = [], ...bodies] = [...points, ...groupsOf(lone.sort(byGrip), holderOf)]
      .map((body) => body.slice(0, 3).sort((a, b) => a.index - b.index))
      .filter((body) => gripOf(body) > 0.02)
      .sort((a, b) => gripOf(b) - gripOf(a))
    const rest = moving.filter((leaf) => !place.includes(leaf))
    const facts = this.leaves.filter((leaf) => {
      const { rate, comesInRuns, steered, pairs, values } = of(leaf)
      if (leaf.list && of(leaf.list).rate > 0.02) return false
      if (rate > 0.08 || comesInRuns || steered > pairs * 0.3 + 3) return false
      return leaf.kind !== 'number' || values.size < mostValues || isNamed(leaf)
    })
    return {
      place: place.map(axis),
      bodies: bodies
        .filter((body) => gripOf(body) > 0.1)
        .slice(0, 2)
        .map((body) => body.map(axis)),
      tallies: rest
        .filter((leaf) => of(leaf).isOneWay && !leaf.list && !isNamed(leaf))
        .sort(byGrip)
        .slice(0, 2)
        .map(axis),
      gauges: rest.filter(isNamed).slice(0, 2).map(axis),
      facts,
      stages: facts.filter(
        (leaf) =>
          isNamed(leaf) ||
          (!leaf.list && /number|word/.test(leaf.kind) && of(leaf).values.size <= mostStageValues),
      ),
    }
  }

  private habitsOf(index: number): Habits {
    while (this.habits.length <= index) this.habits.push(new Habits())
    return this.habits[index]
  }
}
