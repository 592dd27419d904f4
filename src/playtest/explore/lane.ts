import { type Hint, parseAlways, parseGoal, parseHint } from '../check/expressions.ts'
import { isFault, type Observation } from '../check/findings.ts'
import { type Evidence, Inquiry, type Task } from '../check/inquiry.ts'
import { reproduce } from '../check/replay.ts'
import { shrink, timeOf, withTime } from '../check/shrink.ts'
import { type Random, seeded } from '../check/wander.ts'
import { runWatched, stuckInBuiltIn } from '../check/watchdog.ts'
import type { Input } from '../player/input.ts'
import type { Program } from '../sandbox/program.ts'
import { improviser } from './actions.ts'
import { Archive, chainTo, routeTo, type Visit } from './archive.ts'
import { describeClosest, isFurther, meritsOf } from './closest.ts'
import type { Order, Outcome, Route, Setup } from './protocol.ts'
import { type Reading, sameReadings } from './reading.ts'
import { type Moment, Rig, spanOf, stepLength } from './rig.ts'
import { shorten } from './shorten.ts'
import { Survey } from './survey.ts'

export const laneCount = 2

const runsPerPick = 5
/** In milliseconds. A run that finds new places goes on for up to twice as long. */
const runLength = 1400
const mostRunInputs = 60
/** The values in all the moments that are kept. Any other is played again from the nearest that is. */
const mostWeight = 3_000_000
/** Haste is given up while more than this share of its recent guesses have proved wrong. */
const mostDoubt = 0.4
/** Cells are halved, up to twice, after this many picks that gain nothing. */
const stallPicks = 400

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
  /** Those that hold a moment, the one that was used longest ago first. */
  private readonly held = new Set<Visit>()
  private readonly shared = new Map<number, Visit>()
  private readonly proven: Input[] = []
  private known = new Set<string>()
  private leads = new Map<string, Evidence>()
  private states: number[] = []
  private fruitful: Visit[] = []
  private closest: Visit
  private hopeful: Visit
  private leastHint = Infinity
  private weight = 0
  private doubt = 0
  private picks = 0
  private zoom = 1
  private focused = { picks: 0, leaves: 0 }
  private gain = { picks: 0, places: 0, hint: -Infinity }

  constructor(
    program: Program,
    private readonly setup: Setup,
    private readonly index: number,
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
    this.focus()
  }

  run({ ticks, known, routes }: Order): Outcome {
    const { inquiry, rig, archive, origin } = this
    const { meter } = inquiry
    const before = { ticks: meter.ticks, steps: rig.steps, gain: this.gain }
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
      routes: [this.closest, ...this.fruitful.slice(-2)].map((visit) => this.share(visit)),
      states: this.states,
      places: archive.places.length,
      gained: this.gain !== before.gain,
      closest: describeClosest(archive, origin, this.closest),
      merits: meritsOf(archive, origin, this.closest),
      sawHint: this.leastHint < Infinity,
    }
  }

  private *work(routes: readonly Route[], limit: number, found: Evidence[]): Task {
    for (const route of routes) yield* this.adopt(route)
    while (this.inquiry.meter.ticks < limit && !found.length) {
      yield* this.explore()
      for (const lead of this.leads.values()) {
        const evidence = yield* this.prove(lead)
        if (evidence) found.push(evidence)
        if (evidence?.kind === 'hang') return
      }
      this.leads = new Map()
    }
    yield* this.reach(this.hopeful)
    this.hopeful = this.closest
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
    return improviser(this.rig, this.inquiry.moves, this.random, this.proven, this.zoom > 1)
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
    const { rig, held } = this
    const way: Visit[] = []
    let from = target
    for (; !from.moment; from = from.parent!) way.unshift(from)
    let { moment } = from
    if (held.delete(from)) held.add(from)
    for (const visit of way) {
      yield
      if (visit.status === 'broken' || !this.replay(visit.parent!, moment, visit.inputs)) {
        target.status = 'broken'
        return
      }
      moment = visit.moment = rig.moment()
      held.add(visit)
      this.weight += moment.weight
      if (visit.status === 'guess') this.confirm(visit)
    }
    for (const oldest of held) {
      if (this.weight <= mostWeight) break
      this.weight -= oldest.moment!.weight
      oldest.moment = undefined
      held.delete(oldest)
    }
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
    const { archive, rig, picks, gain, closest } = this
    const { leaves } = rig.reader
    const hintSize = 2 ** Math.floor(Math.log2(Math.max(closest.hint - this.leastHint, 0) / 48 || 1))
    if (picks && (archive.places.length > gain.places * 1.03 || closest.hint > gain.hint + hintSize))
      this.gain = { picks, places: archive.places.length, hint: closest.hint }
    const stalls = Math.floor((picks - this.gain.picks) / stallPicks)
    if (stalls && this.zoom < 4 && archive.places.length < 1500) this.zoom *= 2
    else if (this.zoom > 1 && archive.places.length > 4000) this.zoom /= 2
    const sorted = archive.focus(this.survey.lens(), this.zoom, hintSize)
    this.gain.places = Math.min(this.gain.places, archive.places.length)
    this.inquiry.meter.charge(leaves.length * costs.lensLeaf + sorted * costs.offer)
    rig.watched = archive.lens.facts.filter(({ list, holder }) => holder && !list)
    this.focused = { picks, leaves: leaves.length }
  }

  private share(visit: Visit): Route {
    return chainTo(visit).map((each) => {
      each.id ??= this.shared.size * laneCount + this.index
      this.shared.set(each.id, each)
      return { id: each.id, inputs: each.inputs }
    })
  }

  /** Follows another lane's route, from the last of its states that this one has. */
  private *adopt(route: Route): Task {
    let at = this.origin
    for (const { id, inputs } of route) {
      const parent = at
      at = this.shared.get(id) ?? {
        parent,
        inputs,
        id,
        time: 0,
        reading: [],
        hint: 0,
        picks: 0,
        status: 'guess',
      }
      this.shared.set(id, at)
    }
    if (at.status === 'guess') yield* this.reach(at)
  }

  /** Shortens a lead and plays it in a fresh copy of the game. */
  private *prove(lead: Evidence): Task<Evidence | undefined> {
    const { inquiry, rig, origin, setup } = this
    const { signature, kind } = lead
    const whole = yield* reproduce(inquiry, signature, lead.inputs)
    if (!whole) return
    this.known.add(signature)
    if (kind === 'hang') return whole
    const ticks = setup.shortenTicks * (kind === 'goal' || isFault(lead) ? 1 : 0.1)
    const options = { mayHurry: this.doubt < mostDoubt, ticks }
    const inputs = yield* shorten(rig, origin.moment!, signature, whole.inputs, options)
    const short = (yield* reproduce(inquiry, signature, inputs)) ?? whole
    const steps = short.inputs.reduce((sum, input) => sum + timeOf(input), 0) / stepLength
    // What haste cannot see, as a fault in a render, is left to trials from the start.
    return kind !== 'goal' && steps < 1e4 ? yield* shrink(inquiry, short, ticks / 2) : short
  }
}
