import { BuildError, formatProblem } from '../../problem.ts'
import { type Exploration, explore } from '../explore/explore.ts'
import type { Rounds } from '../explore/protocol.ts'
import { runHere, runOnCores } from '../explore/run-rounds.ts'
import { defaultWindow, type WindowSize } from '../player/window.ts'
import { defaultPatience } from '../sandbox/meter.ts'
import type { Program } from '../sandbox/program.ts'
import { defaultSteps, mostDefaultSteps, ticksPerStep } from './bound.ts'
import type { Condition, Hint } from './expressions.ts'
import { type Finding, type FindingKind, isFault, type Report, severities } from './findings.ts'
import { inputsTo, lostSpots, type Spot } from './graph.ts'
import { type Evidence, Inquiry, type Task } from './inquiry.ts'
import { reproduce, stateAfter } from './replay.ts'
import { type Search, search } from './search.ts'
import { shrink } from './shrink.ts'
import { findTallies } from './tallies.ts'
import { wander } from './wander.ts'
import { runWatched, stuckInBuiltIn } from './watchdog.ts'

export interface CheckOptions {
  goal?: Condition
  towards?: Hint
  always?: readonly Condition[]
  steps?: number
  /** Chooses the random play. */
  seed?: number
  window?: WindowSize
  /** The seconds after which a callback counts as hung. */
  patience?: number
  /** Is told now and then what share of the steps has been used, and how exploring stands once that has begun. */
  onProgress?: (share: number, explored?: Exploration) => void
}

/** Shares of the steps. A search that cannot step through real time leaves most of them to random play and exploring. */
const shares = {
  search: 0.75,
  tallyBlind: 0.2,
  dive: 0.3,
  /** With no bound given, as a goal is worth a wait. */
  defaultDive: 4,
  leastRandom: 0.1,
  realTimeSearch: 0.2,
  /** All that comes before exploring, with a goal to reach and with none. */
  beforeGoal: 0.3,
  beforeExploring: 0.6,

  shrinkFault: 0.3,
  shrinkWarning: 0.03,
}

/** However small the bound, a finding is worth this many ticks to make it short. */
const leastShrinking = 2e7

/** Under a smaller bound than this, in ticks, exploring would hardly have learnt the game. */
const leastExploring = 1e7

/** Past this many, more findings are only the same few mistakes again. */
const mostFindings = 20

const hiddenMemory = 'values that it keeps inside closures'

/** Everything that the game turned out to depend on, and that a list of moves does not cover. */
function openEnds({ asked }: Inquiry): string[] {
  return [
    ...asked.other,
    ...(asked.keys.size ? ['held keys'] : []),
    ...(asked.pointer ? ['the pointer'] : []),
  ]
}

/** A few spots from far along a search. */
function someOf(spots: readonly Spot[]): Spot[] {
  return [...new Set([1, 0.9, 0.5, 0.2].map((share) => spots[Math.ceil(spots.length * share) - 1]))].filter(
    Boolean,
  )
}

/** Replays what the search saw in a fresh copy of the game, so that nothing is reported that a test cannot repeat. */
function* confirm(inquiry: Inquiry, { leads, spots }: Search): Task {
  for (const lead of leads.filter(
    ({ kind }, index) => index < mostFindings || kind === 'goal' || kind === 'hang',
  )) {
    if (inquiry.evidence.has(lead.signature)) continue
    const confirmed = yield* reproduce(inquiry, lead.signature, lead.inputs)
    if (confirmed) inquiry.evidence.set(lead.signature, confirmed)
    else inquiry.asked.other.add(hiddenMemory)
  }
  if (inquiry.hung) return
  for (const spot of someOf(spots)) {
    if ((yield* stateAfter(inquiry, inputsTo(spot))) !== spot.state) inquiry.asked.other.add(hiddenMemory)
  }
}

function warnOf(inquiry: Inquiry, kind: FindingKind, spots: readonly Spot[], what: string): void {
  if (!spots.length) return
  const count = new Set(spots.map(({ state }) => state)).size
  const nearest = spots.reduce((best, spot) => (spot.depth < best.depth ? spot : best))
  const message =
    count > 1
      ? `${what} ${count.toLocaleString('en-US')} states. This is the nearest.`
      : `${what} this state.`
  inquiry.evidence.set(kind, { kind, signature: kind, message, inputs: inputsTo(nearest) })
}

function* shorten(inquiry: Inquiry, found: Evidence, budget: number): Task {
  const { meter, evidence } = inquiry
  evidence.set(found.signature, found)
  const share = isFault(found) || found.kind === 'goal' ? shares.shrinkFault : shares.shrinkWarning
  const ticks = Math.max(budget * share, leastShrinking)
  if (found.kind !== 'hang') {
    evidence.set(found.signature, yield* shrink(inquiry, found, ticks))
    return
  }
  // Waiting out each trial in full would take minutes, so only the last is.
  meter.mostTicks = 1e6
  const short = yield* shrink(inquiry, found, ticks * 3)
  meter.mostTicks = Infinity
  evidence.set(found.signature, (yield* reproduce(inquiry, found.signature, short.inputs)) ?? found)
}

function findingOf({ kind, message, place, inputs }: Evidence): Finding[] {
  if (kind === 'goal') return []
  return [
    { kind, severity: severities[kind], message: formatProblem({ ...place, message }), ...place, inputs },
  ]
}

/** Plays a game by itself: breadth first while that can go on, then at random, and then by exploring. */
function* check(program: Program, options: CheckOptions): Rounds<Report> {
  const { goal, towards, always = [], onProgress } = options
  const { steps = defaultSteps, seed = 1, window = defaultWindow, patience = defaultPatience } = options
  const inquiry = new Inquiry(program, window, patience, goal, always, towards)
  const { meter, evidence, asked } = inquiry
  const budget = steps * ticksPerStep
  let finished = false
  let shortest = false
  let explored: Exploration | undefined
  let starts = false

  const seeksGoal = (): boolean => !!goal && !evidence.has('goal')
  const willExplore = (): boolean =>
    starts &&
    budget >= leastExploring &&
    (asked.other.has('everyFrame') || (!!towards && seeksGoal() && !(finished && !openEnds(inquiry).length)))

  function* inquire(): Task {
    const searched = yield* search(
      inquiry,
      () => meter.ticks < budget * (asked.other.has('everyFrame') ? shares.realTimeSearch : shares.search),
    )
    const { spots } = searched
    yield* confirm(inquiry, searched)
    finished = searched.finished
    starts = spots.length > 0 && !searched.leads.some((lead) => isFault(lead) && !lead.inputs.length)
    const exact = !openEnds(inquiry).length
    shortest = exact && searched.inOrder && evidence.has('goal')
    // Where chance or the clock has a say, a move that did nothing once may do something next time.
    const stuck = spots.filter(
      (spot) => !spot.isGoal && !spot.untried && !spot.leadsOn && (exact || spot.bare),
    )
    warnOf(inquiry, 'dead-end', stuck, 'No move leads on from')
    if (finished && exact && evidence.has('goal')) {
      warnOf(inquiry, 'goal-lost', lostSpots(spots), 'The goal cannot be reached from')
    }
    if (!finished && !inquiry.hung && !asked.other.has('everyFrame')) {
      const tallies = yield* findTallies(inquiry, someOf(spots).map(inputsTo))
      const limit = meter.ticks + budget * shares.tallyBlind
      if (tallies.size)
        yield* confirm(inquiry, yield* search(inquiry, () => meter.ticks < limit, { ignored: tallies }))
      // A goal that is many moves away, with many choices at each, is out of reach of any search by breadth.
      const deepLimit = meter.ticks + budget * (options.steps ? shares.dive : shares.defaultDive)
      if (goal && !evidence.has('goal') && !inquiry.hung)
        yield* confirm(
          inquiry,
          yield* search(inquiry, () => meter.ticks < deepLimit, { ignored: tallies, dives: true }),
        )
    }
    // A search that is complete has still heard only the first few beats, waited only so long, and hovered over nothing.
    const least = meter.ticks + budget * shares.leastRandom
    const limit =
      finished && exact
        ? searched.hasBeats || searched.asks || asked.clock
          ? least
          : 0
        : Math.max(budget, least)
    const share = (): number => (seeksGoal() ? shares.beforeGoal : shares.beforeExploring)
    const goOn = (): boolean =>
      meter.ticks < (willExplore() ? Math.max(budget * share(), least) : limit) &&
      evidence.size < mostFindings &&
      !inquiry.hung
    const searchedStates = inquiry.states.size
    if (spots.length) yield* wander(inquiry, spots, seed, goOn, (found) => shorten(inquiry, found, budget))
    if (exact && finished && !searched.hasBeats && inquiry.states.size > searchedStates)
      asked.other.add(asked.clock ? 'the clock' : 'hovering')
  }

  if (!runWatched(inquire(), patience, () => onProgress?.(Math.min(meter.ticks / budget, 1))))
    evidence.set('hang', stuckInBuiltIn(inquiry.playing()))
  if (willExplore()) {
    const sources = {
      goal: goal?.source,
      towards: towards?.source,
      always: always.map(({ source }) => source),
    }
    const shortenTicks = Math.max(budget * shares.shrinkFault, leastShrinking)
    const ticks = Math.max(budget - meter.ticks, seeksGoal() ? budget * (1 - shares.beforeGoal) : 0)
    const mostTicks = options.steps ? ticks : mostDefaultSteps * ticksPerStep
    explored = yield* explore(
      inquiry,
      { ...sources, seed, window, patience, shortenTicks },
      { ticks, mostTicks, mostFindings },
      (sofar, limit) => onProgress?.(Math.min((meter.ticks + sofar.ticks) / (meter.ticks + limit), 1), sofar),
    )
  }
  if (towards && starts && !inquiry.sawHint && !inquiry.hung) {
    throw new BuildError({
      message: `The hint "${towards.source}" was not a number in any state.\nCheck its spelling against the game's State.`,
    })
  }

  const limits = openEnds(inquiry).map((name) => `it uses ${name}`)
  if (inquiry.hung) limits.unshift('it stopped at a hang')
  else if (!finished) limits.unshift('the search ran out of steps')
  const solution = evidence.get('goal')
  const closest = !solution && explored?.closest && { closest: explored.closest }
  return {
    game: program.name,
    states: inquiry.states.size,
    exhausted: !limits.length,
    limits,
    findings: [...evidence.values()].flatMap(findingOf).sort((a, b) => a.severity.localeCompare(b.severity)),
    ...(goal && { goal: { reached: !!solution, inputs: solution?.inputs ?? [], shortest, ...closest } }),
  }
}

export function checkGame(program: Program, options: CheckOptions = {}): Report {
  return runHere(program, check(program, options))
}

/** Gives the very same report sooner. The game must still be in its project. */
export function checkGameOnCores(program: Program, options: CheckOptions = {}): Promise<Report> {
  return runOnCores(program, check(program, options))
}
