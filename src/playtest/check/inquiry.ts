import { BuildError } from '../../problem.ts'
import type { Input } from '../player/input.ts'
import type { WindowSize } from '../player/window.ts'
import { type Asked, guarded, type Machine, startMachine } from '../sandbox/machine.ts'
import { Meter } from '../sandbox/meter.ts'
import type { Program } from '../sandbox/program.ts'
import { auditState } from './audit.ts'
import type { Condition, Hint } from './expressions.ts'
import { Broken, isFault, type Observation, observeThrow } from './findings.ts'
import { Hash } from './hash.ts'
import { Moves, unlisted } from './moves.ts'
import { Times } from './times.ts'

/** Work that pauses after each input, so that whoever runs it can keep watch. */
export type Task<Result = void> = Generator<void, Result>

export interface Evidence extends Observation {
  inputs: Input[]
}

/** In ticks. */
const costs = { start: 12_000, look: 60, character: 0.7 }

/** What all parts of one game's check share. */
export class Inquiry {
  readonly meter: Meter
  readonly moves = new Moves()
  readonly times = new Times()
  /** How often each state has been met, by its hash. */
  readonly states = new Map<number, number>()
  /** By signature, in the order found. */
  readonly evidence = new Map<string, Evidence>()
  readonly asked: Asked = { keys: new Set(), pointer: false, other: new Set() }
  /** The inputs up to and with the one that is being played. */
  playing: () => Input[] = () => []
  /** The hint has been a number in some state. */
  sawHint = false

  constructor(
    readonly program: Program,
    readonly size: WindowSize,
    patience: number,
    readonly goal?: Condition,
    readonly always: readonly Condition[] = [],
    readonly hint?: Hint,
  ) {
    this.meter = new Meter(patience)
  }

  /** Nothing more is tried after a hang, as meeting it again would cost seconds each time. */
  get hung(): boolean {
    return [...this.evidence.values()].some(({ kind }) => kind === 'hang')
  }

  start(): Machine {
    this.meter.charge(costs.start)
    const machine = startMachine(this.program, { size: this.size, meter: this.meter, asked: this.asked })
    const { hooks } = machine.engine.player
    const { settle } = hooks
    if (this.always.length) {
      // After each callback and step, as one input may pass through many states.
      hooks.settle = () => {
        settle?.()
        this.enforce(machine)
      }
    }
    return machine
  }

  private enforce(machine: Machine): void {
    for (const each of this.always) if (!each.holdsIn(machine)) throw new Broken(each.source)
  }

  /** Runs the game's code, and gives what it observed or else what it threw. */
  attempt(work: () => Observation[]): Observation[] {
    try {
      return guarded(this.meter, work)
    } catch (thrown) {
      if (thrown instanceof BuildError) throw thrown
      this.meter.charge(costs.start / 4)
      return [observeThrow(this.program, thrown)]
    }
  }

  /** What is to be said of a machine that has just rendered. */
  look(machine: Machine): Observation[] {
    this.meter.charge(costs.look)
    const observed = auditState(machine.engine.getState())
    if (observed.some(isFault)) return observed
    this.enforce(machine)
    if (this.hint?.valueIn(machine) !== undefined) this.sawHint = true
    for (const name of unlisted(machine)) this.asked.other.add(name)
    if (this.goal?.holdsIn(machine))
      observed.push({ kind: 'goal', signature: 'goal', message: this.goal.source })
    return observed
  }

  /** What a reload would keep: the state as JSON, the saves and the random position. Times are left out. */
  hashState({ engine, world }: Machine): number {
    const json = JSON.stringify(
      [engine.getState(), world.storage],
      this.times.names.size ? this.times.replacer : undefined,
    )
    this.meter.charge(json.length * costs.character)
    return new Hash().text(json).whole(engine.generator.$atRender).finish()
  }

  /** Counts a state, and gives how often it had been met before. */
  count(hash: number): number {
    const before = this.states.get(hash) ?? 0
    this.states.set(hash, before + 1)
    return before
  }
}
