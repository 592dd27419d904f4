import { type Random, seeded } from '../check/chance.ts'
import { type Hint, parseAlways, parseGoal, parseHint } from '../check/expressions.ts'
import { isFault, type Observation } from '../check/findings.ts'
import { type Evidence, Inquiry, type Task } from '../check/inquiry.ts'
import { runWatched, stuckInBuiltIn } from '../check/watchdog.ts'
import type { Input } from '../player/input.ts'
import { withTime } from '../player/input.ts'
import type { Program } from '../sandbox/program.ts'
import { improviser } from './actions.ts'
import { Archive, routeTo, type Visit } from './archive.ts'
import { describeClosest, isFurther, meritsOf } from './closest.ts'
import { KeptMoments } from './kept-moments.ts'
import type { Order, Outcome, Route, Setup } from './protocol.ts'
import { laneCount } from './protocol.ts'
import { prove } from './prove.ts'
import { type Reading, sameReadings } from './reading.ts'
import type { Guide } from './retrace.ts'
import { type Moment, Rig, spanOf } from './rig.ts'
import { SharedRoutes } from './shared-routes.ts'
import { Survey } from './survey.ts'
import { Zoom } from './zoom.ts'

const runsPerPick = 5
/** In milliseconds. A run that finds new places goes on for up to twice as long. */
const runLength = 1400
const mostRunInputs = 60
/** Haste is given up while more than this share of its recent guesses have proved wrong. */
const mostDoubt = 0.4

/** In ticks. */
const costs = { choice: 400, offer: 40, lensLeaf: 30 }

/**
 * One explorer, after Go-Explore: it goes back to a promising state in its archive, plays on from there, and keeps
 * whatever is new. All that it does follows from its setup, its index and its orders.
 */
export class Lane {
  private readonly inquiry: Inquiry
  private readonly hint: Hint | undefined
  private readonly random: Random
  private readonly rig: Rig
  private readonly survey: Survey
  private readonly origin: Visit
  private readonly archive: Archive
  private readonly kept = new KeptMoments()
  private readonly shared: SharedRoutes
  private readonly zoom = new Zoom()
  private readonly proven: Input[] = []
  private known = new Set<string>()
  private leads = new Map<string, Evidence>()
  private states: number[] = []
  private fruitful: Visit[] = []
  private closest: Visit
  private hopeful: Visit
  private leastHint = Infinity
  private doubt = 0
  private picks = 0
  private focused = { picks: 0, leaves: 0 }

  constructor(
    program: Program,
    private readonly setup: Setup,
    index: number,
  ) {
    const { goal, towards, always, window, patience, seed } = setup
    const parsedGoal = goal === undefined ? undefined : parseGoal(goal)
    this.inquiry = new Inquiry(program, window, patience, parsedGoal, always.map(parseAlways))
    this.hint = towards === undefined ? undefined : parseHint(towards)
    this.random = seeded(seed * laneCount + index + 7919)
    this.rig = new Rig(this.inquiry)
    const moment = this.rig.begin()
    this.origin = { ...this.visitHere(undefined, []), status: 'sure', moment }
    this.closest = this.hopeful = this.origin
    this.survey = new Survey(this.rig.reader.leaves, new Set(`${goal} ${towards}`.match(/[\w$]+/g)))
    this.archive = new Archive(this.origin, this.random, !!this.hint)
    this.shared = new SharedRoutes(this.origin, index)
    this.focus()
  }

  run({ ticks, known, routes }: Order): Outcome {
    const { inquiry, rig, archive, origin } = this
    const { meter } = inquiry
    const before = { ticks: meter.ticks, steps: rig.steps, gain: this.zoom.gain }
    const found: Evidence[] = []
    this.known = new Set(known)
    this.states = []
    this.fruitful = []
    rig.seeksGoal = !this.known.has('goal')
    if (!runWatched(this.work(routes, meter.ticks + ticks, found), this.setup.patience, () => {}))
      found.push(stuckInBuiltIn(inquiry.playing()))
    return {
      ticks: meter.ticks - before.ticks,
      steps: rig.steps - before.steps,
      found,
      routes: [this.closest, ...this.fruitful.slice(-2)].map((visit) => this.shared.routeTo(visit)),
      states: this.states,
      places: archive.places.length,
      gained: this.zoom.gain !== before.gain,
      closest: describeClosest(archive, origin, this.closest),
      merits: meritsOf(archive, origin, this.closest),
      sawHint: this.leastHint < Infinity,
    }
  }

  private *work(routes: readonly Route[], limit: number, found: Evidence[]): Task {
    const { inquiry, rig, origin, setup } = this
    for (const route of routes) {
      const end = this.shared.endOf(route)
      if (end.status === 'guess') yield* this.reach(end)
    }
    while (inquiry.meter.ticks < limit && !found.length) {
      yield* this.explore()
      for (const lead of this.leads.values()) {
        const evidence = yield* prove(inquiry, rig, origin.moment!, lead, this.guide(), setup.shortenTicks)
        if (!evidence) continue
        this.known.add(evidence.signature)
        found.push(evidence)
        if (evidence.kind === 'hang') return
      }
      this.leads = new Map()
    }
    yield* this.reach(this.hopeful)
    this.hopeful = this.closest
  }

  private guide(): Guide {
    const { rig, inquiry, archive, random } = this
    return {
      random,
      mayHurry: this.doubt < mostDoubt,
      placeOf: (reading) => archive.placeOf(reading),
      improviser: (models) => improviser(rig, inquiry.moves, random, models, false),
    }
  }

  /** Goes back to one state, and makes a few runs from it. */
  private *explore(): Task {
    const { archive, rig, focused } = this
    const isDue = ++this.picks > Math.min(focused.picks * 1.3, focused.picks + 60)
    if (isDue || rig.reader.leaves.length > focused.leaves) this.focus()
    this.inquiry.meter.charge(costs.choice)
    const [cell, visit] = archive.choose()
    const moment = yield* this.reach(visit)
    if (!moment) return
    if (this.picks < 24 ? this.picks % 2 : this.picks % 24 === 0) this.experiment(visit, moment)
    const places = archive.places.length
    for (let run = 0; run < runsPerPick && !this.leads.size; run++) {
      yield
      this.playOn(visit, moment, this.improvise(), runLength * (this.random() < 0.08 ? 4 : 1))
    }
    if (archive.places.length <= places) return
    cell.picks -= 0.5
    this.fruitful.push(visit)
  }

  private improvise(): () => readonly Input[] {
    return improviser(this.rig, this.inquiry.moves, this.random, this.proven, this.zoom.factor > 1)
  }

  /** Plays moves from a state, and offers each state on the way to the archive. It gives their readings. */
  private playOn(
    from: Visit,
    moment: Moment,
    nextMove: () => readonly Input[],
    length: number,
    hasty = this.doubt < mostDoubt,
  ): Reading[] {
    const { rig, survey, proven, inquiry } = this
    const inputs: Input[] = []
    const readings = [from.reading]
    let end = from.time + length
    inquiry.playing = () => [...routeTo(from), ...inputs]
    rig.restore(moment, hasty)
    survey.cut()
    while (rig.machine.world.time < end && inputs.length < mostRunInputs) {
      const [move, steps] = [nextMove(), rig.steps]
      for (const input of move) {
        inputs.push(input)
        const hit = rig.play(input)
        if (!hit) continue
        if (!this.known.has(hit.observed.signature)) this.replay(from, moment, inputs)
        return readings
      }
      if (!move.length) break
      const visit = this.visitHere(from, [...inputs], hasty)
      survey.noteChange(readings.at(-1)!, visit.reading, rig.steps - steps)
      readings.push(visit.reading)
      inquiry.meter.charge(costs.offer + visit.reading.length)
      if (visit.hint > this.hopeful.hint) this.hopeful = visit
      if (!this.archive.offer(visit)) continue
      if (!this.hint && this.isFurther(visit, this.hopeful)) this.hopeful = visit
      end = Math.max(end, Math.min(visit.time + runLength / 2, from.time + runLength * 2))
      proven[proven.length < 40 ? proven.length : Math.floor(this.random() * 40)] = move.at(-1)!
    }
    return readings
  }

  /**
   * Plays two unlike ways for the same time and then rests, which shows what inputs move and what stays moved. One is
   * played both properly and in haste, which shows whether haste can be trusted.
   */
  private experiment(from: Visit, moment: Moment): void {
    const { rig } = this
    const play = (given: Input[], hasty?: boolean): Reading[] => {
      const improvised = this.improvise()
      let turn = 0
      const nextMove = (): Input[] => {
        const isTimed = !!rig.machine.engine.scene.$onStep
        if (turn === 2) given[turn] ??= { wait: spanOf(48) }
        else if (turn < 2 && !given[turn]) {
          const [input = { wait: 0 }] = improvised()
          given[turn] = isTimed ? withTime(input, spanOf(15)) : input
        }
        return given.slice(turn, ++turn)
      }
      return this.playOn(from, moment, nextMove, Infinity, hasty).slice(2)
    }
    const inputs: Input[] = []
    const proper = play(inputs, false)
    const [hasty, other] = [play(inputs, true), play([])]
    if (proper.length < 2) return
    this.judgeHaste(hasty.length === 2 && sameReadings(proper[1], hasty[1]), 0.25)
    if (other.length === 2) this.survey.notePair(proper, other)
  }

  private judgeHaste(wasRight: boolean, weight: number): void {
    this.doubt += (+!wasRight - this.doubt) * weight
  }

  private visitHere(parent: Visit | undefined, inputs: readonly Input[], hasty = false): Visit {
    const { machine, reader } = this.rig
    const hint = this.hint?.valueIn(machine, hasty) ?? -Infinity
    if (hint > -Infinity) this.leastHint = Math.min(this.leastHint, hint)
    const { time } = machine.world
    return { parent, inputs, time, reading: reader.read(), hint, picks: 0, status: 'guess' }
  }

  /** Plays inputs properly and notes what they come to. It says whether the game can go on. */
  private replay(from: Visit, moment: Moment, inputs: readonly Input[]): boolean {
    const { rig, inquiry } = this
    const note = (observed: Observation, played: readonly Input[]): void => {
      if (!this.known.has(observed.signature) && !this.leads.has(observed.signature))
        this.leads.set(observed.signature, { ...observed, inputs: [...routeTo(from), ...played] })
    }
    inquiry.playing = () => [...routeTo(from), ...inputs]
    rig.restore(moment, false)
    const hit = rig.playAll(inputs, true)
    if (hit) note(hit, hit.inputs)
    const observed = hit ? [] : inquiry.attempt(() => inquiry.look(rig.machine))
    for (const each of observed) note(each, inputs)
    return !hit && !observed.some(isFault)
  }

  /** The moment of a state, for which it is played properly from the nearest one that is kept. */
  private *reach(target: Visit): Task<Moment | undefined> {
    const { rig, kept } = this
    const way: Visit[] = []
    let from = target
    for (; !from.moment; from = from.parent!) way.unshift(from)
    let { moment } = from
    kept.use(from)
    for (const visit of way) {
      yield
      if (visit.status === 'broken' || !this.replay(visit.parent!, moment, visit.inputs)) {
        target.status = 'broken'
        return
      }
      moment = rig.moment()
      kept.keep(visit, moment)
      if (visit.status === 'guess') this.confirm(visit)
    }
    kept.trim()
    return moment
  }

  /** Puts what a state really is in place of the guess. */
  private confirm(visit: Visit): void {
    const { reading, hint, time } = this.visitHere(undefined, [])
    const guess = visit.reading
    const wasRight = sameReadings(reading.slice(0, guess.length), guess)
    if (guess.length && this.doubt < mostDoubt) this.judgeHaste(wasRight, 0.04)
    Object.assign(visit, { reading, hint, time, status: 'sure' })
    if (!wasRight || !guess.length) this.archive.offer(visit)
    if (this.isFurther(visit, this.closest)) this.closest = visit
    this.states.push(this.inquiry.hashState(this.rig.machine))
  }

  private isFurther(visit: Visit, than: Visit): boolean {
    const { archive, origin } = this
    return isFurther(meritsOf(archive, origin, visit), meritsOf(archive, origin, than))
  }

  /** Looks again at what tells states apart, and more closely if the search has stalled. */
  private focus(): void {
    const { archive, rig, picks, zoom, closest } = this
    const { leaves } = rig.reader
    const hintSize = 2 ** Math.floor(Math.log2(Math.max(closest.hint - this.leastHint, 0) / 48 || 1))
    zoom.adjust({ picks, places: picks && archive.places.length, hint: closest.hint }, hintSize)
    const sorted = archive.focus(this.survey.lens(), zoom.factor, hintSize)
    zoom.recount(archive.places.length)
    this.inquiry.meter.charge(leaves.length * costs.lensLeaf + sorted * costs.offer)
    rig.watched = archive.lens.facts.filter(({ list, holder }) => holder && !list)
    this.focused = { picks, leaves: leaves.length }
  }
}
