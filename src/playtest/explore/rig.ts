import { stepsPerSecond } from '../../engine/src/facts.ts'
import type { Pad } from '../../pipeline/stand-in/pads.ts'
import { BuildError } from '../../problem.ts'
import type { Observation } from '../check/findings.ts'
import { Heap } from '../check/heap.ts'
import type { Inquiry } from '../check/inquiry.ts'
import { dependsOnDrawing, sketcher } from '../check/sketch.ts'
import { restoreSnapshot, type Snapshot, surroundingsOf, takeSnapshot } from '../check/snapshot.ts'
import type { Input } from '../player/input.ts'
import { timeOf, withTime } from '../player/input.ts'
import type { Machine } from '../sandbox/machine.ts'
import { type Leaf, Reader } from './reading.ts'

export const stepLength = 1000 / stepsPerSecond

/** In milliseconds, short enough to read and exact enough that no step is ever gained or lost. */
export const spanOf = (steps: number): number => +(steps * stepLength).toFixed(2)

/** A machine between two inputs, with all that real time adds to a snapshot. */
export interface Moment {
  snapshot: Snapshot
  steps: number
  stepsOwed: number
  stepAsked: string[]
  /** As the latest step saw it, by which the next tells a press from a hold. */
  pad: Pad | undefined
  /** How many values it holds. */
  weight: number
}

/** The goal or a fault, and the input that met it, cut off there. */
export interface Hit {
  observed: Observation
  input: Input
}

/** In ticks. */
const costs = { input: 30, step: 8, restore: 100, restoredValue: 1.5 }

/**
 * A copy of a game that can be put back to any moment. It can also play in haste: with no sound, and no render between steps, which
 * is most of their cost. That is nearly always the same as real play, and whatever comes of it must be played again.
 */
export class Rig {
  readonly machine: Machine
  readonly reader: Reader
  /** A change in one of these may bring another scene, so even haste renders after it. */
  watched: readonly Leaf[] = []
  seeksGoal = true
  /** Of `everyFrame`, in all. */
  steps = 0
  private readonly heap: Heap
  private readonly renderScene: () => void
  private sketch: (() => void) | undefined
  private hasty = false
  private pad: Pad | undefined
  private isStale = false
  private goalAt: number | undefined
  private keepFrom = Infinity
  private beforeRender: Snapshot | undefined
  private shown: [Moment, Machine['engine']['scene']] | undefined

  constructor(private readonly inquiry: Inquiry) {
    const machine = inquiry.start()
    const { engine, world, meter } = machine
    const { hooks } = engine.player
    this.machine = machine
    this.heap = new Heap(machine, new Map())
    this.reader = new Reader(machine)
    const { renderScene, withChanges } = engine
    this.renderScene = renderScene
    this.sketch = sketcher(machine, renderScene)
    // A game asks for the same one in every step, and copying a frozen map is slow.
    let lastMap: [given: Parameters<typeof withChanges>, made: ReturnType<typeof withChanges>] | undefined
    machine.replace(withChanges, (map, changes) => {
      if (lastMap?.[0][0] !== map || lastMap[0][1] !== changes)
        lastMap = [[map, changes], withChanges(map, changes)]
      return lastMap[1]
    })
    hooks.render = () => this.render()
    machine.replace(engine.renderScene, () => {
      if (this.hasty && !this.mustRender()) this.isStale = true
      else this.render()
    })
    const { step, sound } = engine
    machine.replace(sound, (callback) => {
      if (!this.hasty) sound(callback)
    })
    machine.replace(step, () => {
      this.steps++
      this.pad = machine.pads[0]
      meter.charge(costs.step)
      step()
    })
    const { settle } = hooks
    hooks.settle = () => {
      settle?.()
      if (this.seeksGoal && inquiry.goal?.holdsIn(machine)) this.goalAt ??= world.time
    }
  }

  /** Starts the game, and gives that moment. */
  begin(): Moment {
    this.keepFrom = 0
    this.machine.engine.player.restart()
    return this.moment()
  }

  /** Haste may use the scene of the last return to the same moment. */
  restore(moment: Moment, hasty: boolean): void {
    const { engine, meter } = this.machine
    restoreSnapshot(this.machine, this.heap, moment.snapshot)
    meter.charge(costs.restore + Math.round(moment.weight * costs.restoredValue))
    engine.clock.$steps = moment.steps
    engine.gameClock.$holds = 0
    engine.player.timing.stepsOwed = moment.stepsOwed
    engine.polled.$stepAsked = new Set(moment.stepAsked)
    this.pad = this.machine.pads[0] = moment.pad
    engine.readPads()
    this.machine.pads[0] = undefined
    this.hasty = hasty
    this.isStale = false
    this.keepFrom = Infinity
    this.beforeRender = moment.snapshot
    if (hasty && this.shown?.[0] === moment) Object.assign(engine.scene, this.shown[1])
    else {
      this.inquiry.attempt(() => {
        this.renderScene()
        return []
      })
      this.shown = [moment, { ...engine.scene }]
    }
    if (hasty) this.reader.read()
  }

  /** Brings the scene up to date, for whoever needs its boxes. It says whether the game could render. */
  freshen(): boolean {
    return !this.isStale || !this.attempt(() => this.render())
  }

  /** `keeps` says that `moment` is to be called next. */
  play(input: Input, keeps = false): Hit | undefined {
    const { engine, world, meter } = this.machine
    const began = world.time
    this.goalAt = undefined
    this.keepFrom = keeps ? began + timeOf(input) - stepLength * 1.01 : Infinity
    meter.charge(costs.input)
    const fault = this.attempt(() => engine.player.playInput(input))
    if (!fault && this.goalAt === undefined) return
    const steps = Math.ceil(((this.goalAt ?? world.time) - began) / stepLength - 1e-6)
    const isCut = !('to' in input) && spanOf(steps) < timeOf(input)
    return {
      observed: fault && this.goalAt === undefined ? fault : { kind: 'goal', signature: 'goal', message: '' },
      input: isCut ? withTime(input, spanOf(steps)) : input,
    }
  }

  /** Plays inputs up to the first hit, and gives it with the inputs that it took. */
  playAll(inputs: readonly Input[], keeps = false): (Observation & { inputs: Input[] }) | undefined {
    for (const [index, input] of inputs.entries()) {
      const hit = this.play(input, keeps && index === inputs.length - 1)
      if (hit) return { ...hit.observed, inputs: [...inputs.slice(0, index), hit.input] }
    }
  }

  /** The game's memory is as it was before the latest render, as restoring it renders again. */
  moment(): Moment {
    const { engine, world } = this.machine
    const before = this.beforeRender ?? {
      ...takeSnapshot(this.machine, this.heap),
      position: engine.generator.$atRender,
    }
    this.reader.follow(before.image)
    return {
      snapshot: {
        ...before,
        world: { ...world, draws: before.world.draws },
        ...surroundingsOf(engine),
      },
      steps: engine.clock.$steps,
      stepsOwed: engine.player.timing.stepsOwed,
      stepAsked: [...engine.polled.$stepAsked],
      pad: this.pad,
      weight: before.image.contents.reduce((sum, { length }) => sum + length + 8, 100),
    }
  }

  private attempt(work: () => void): Observation | undefined {
    try {
      return this.inquiry.attempt(() => {
        work()
        return []
      })[0]
    } catch (thrown) {
      // An expression may throw in a state that only haste leads to.
      if (!this.hasty || !(thrown instanceof BuildError)) throw thrown
      return { kind: 'not-checked', signature: 'not-checked', message: thrown.message }
    }
  }

  private mustRender(): boolean {
    const { engine } = this.machine
    const { scene } = engine
    if (scene.$alarms.length && scene.$alarms[0][0] <= engine.gameClock.$now) return true
    if (scene.$onEnd && (!engine.clock.$steps || engine.clockTime() >= scene.$time)) return true
    return this.reader.changed(this.watched)
  }

  private render(): void {
    const { machine } = this
    this.beforeRender = machine.world.time >= this.keepFrom ? takeSnapshot(machine, this.heap) : undefined
    this.isStale = false
    if (this.beforeRender || !machine.engine.scene.$onStep || !this.trySketch()) this.renderScene()
    if (this.hasty) this.reader.read()
  }

  /** Only a moment that is kept needs drawing, unless the game's input turns out to depend on it. */
  private trySketch(): boolean {
    if (!this.sketch) return false
    const { generator } = this.machine.engine
    const { $position } = generator
    try {
      this.sketch()
      if (!dependsOnDrawing(this.machine)) return true
    } catch {
      // A whole render will say whether the fault is the game's.
    }
    generator.$position = $position
    this.sketch = undefined
    return false
  }
}
