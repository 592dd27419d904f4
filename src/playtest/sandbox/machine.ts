import { browserGlobals } from '../../pipeline/stand-in/globals.ts'
import type { Pad } from '../../pipeline/stand-in/pads.ts'
import { standInPromises } from '../../pipeline/stand-in/promises.ts'
import { newWorld, passTime, type World } from '../../pipeline/stand-in/world.ts'
import { defaultWindow, type WindowSize } from '../player/window.ts'
import { Meter } from './meter.ts'
import type { Engine, Program, Variable } from './program.ts'

export interface MachineOptions {
  size?: WindowSize
  world?: World
  meter?: Meter
  /** Where to note what the game asks about, if that is to be shared among copies. */
  asked?: Asked
  log?: (values: unknown[]) => void
  startSound?: (seconds: number) => void
}

/** What a game has asked about, beyond its state. */
export interface Asked {
  keys: Set<string>
  pointer: boolean
  /** Of the first gamepad. */
  buttons?: Set<number>
  axes?: Set<number>
  /** It has read `now()`. */
  clock?: boolean
  /** The names of the rest, such as `Math.random`. What it asks only to make a sound is left out. */
  other: Set<string>
}

/** One copy of a game and the engine, in a stand-in browser. It has run its top level and nothing more. */
export interface Machine {
  program: Program
  engine: Engine
  variables: Variable[]
  world: World
  size: WindowSize
  meter: Meter
  pads: (Pad | undefined)[]
  asked: Asked
  /** Whether the game has read `now()` since this was last cleared, and what to add to each reading. */
  clock: { read: boolean; shift: number }
  /** Replaces one of the engine's functions for every caller in the bundle, whatever it is named there. */
  replace<T>(real: T, standIn: T): void
}

/** In ticks. */
const showingCost = 25

const ownTimers = ['setTimeout', 'setInterval', 'requestAnimationFrame']

/** Runs a game's code, and makes sure that a hang in it is thrown even if the game catches it. */
export function guarded<T>(meter: Meter, work: () => T): T {
  try {
    return work()
  } finally {
    meter.rest()
  }
}

export function startMachine(program: Program, options: MachineOptions = {}): Machine {
  const { size = defaultWindow, world = newWorld(), meter = new Meter() } = options
  const { log = () => {}, startSound = () => {} } = options
  const asked: Asked = options.asked ?? { keys: new Set(), pointer: false, other: new Set() }
  const pads: Machine['pads'] = []
  let inAudio = false
  const consult = (name: string): void => {
    if (!inAudio) asked.other.add(name)
  }
  const promises = standInPromises()
  const globals = Object.assign(
    browserGlobals({ world, size, pads, consult, log, startSound }),
    promises.globals,
  )
  const { engine, variables } = guarded(meter, () => program.run(globals, meter))

  function replace<T>(real: T, standIn: T): void {
    variables.find((variable) => variable.owner === 'kit' && variable.get() === real)!.set(standIn)
  }
  function observe<Values extends unknown[], Result>(
    real: (...values: Values) => Result,
    see: (...values: Values) => void,
  ): void {
    replace(real, (...values) => {
      see(...values)
      return real(...values)
    })
  }
  function forAudio(work: () => void): void {
    const before = inAudio
    inAudio = true
    try {
      work()
    } finally {
      inAudio = before
    }
  }
  for (const poll of [engine.keyHeld, engine.keyPressed]) observe(poll, (code) => asked.keys.add(code))
  for (const [poll, part] of [
    [engine.gamepadHeld, 'buttons'],
    [engine.gamepadAxis, 'axes'],
  ] as const) {
    observe(poll as (index: number, pad?: number) => unknown, (index, pad) => {
      consult('a gamepad')
      asked[part] ??= new Set()
      if (!pad) asked[part].add(index)
    })
  }
  observe(engine.musicBeat, () => consult('the music'))
  for (const poll of [engine.pointer, engine.held, engine.pointers]) {
    observe(poll as () => unknown, () => {
      // In a render, these change only what is drawn.
      asked.pointer ||= poll === engine.pointer || !engine.scene.$rendering
    })
  }
  const clock = { read: false, shift: 0 }
  const { sound, now, gameClock, scene } = engine
  replace(now, () => {
    // The engine reads it too, but only before a callback.
    if (gameClock.$holds || scene.$rendering) asked.clock = clock.read = true
    return now() + clock.shift
  })
  replace(sound, (callback) => sound((time) => forAudio(() => callback(time))))
  // The parts of a transition, and all that began with it, are at one point of one curve.
  const { eased } = engine
  let lastEased: [easing: unknown, share: number, result: number] | undefined
  replace(eased, (easing, share) => {
    if (!lastEased || lastEased[0] !== easing || lastEased[1] !== share)
      lastEased = [easing, share, eased(easing, share)]
    return lastEased[2]
  })
  // Its sums are done by the stand-in's matrices, where nothing counts them.
  observe(engine.showing, () => meter.charge(showingCost))
  // Synthesising an effect that nobody hears would cost as much as thousands of moves.
  replace(engine.buildSamples, () => [])

  engine.tools.drivesClock = true
  if (!program.storesState) replace(engine.storeState, () => {})

  const { hooks } = engine.player
  const settle = (): void => {
    // What a promise goes on to do is no part of a snapshot.
    if (promises.settle()) consult('promises')
  }
  const call = (callback: () => void): void => {
    meter.rest()
    callback()
    settle()
  }
  hooks.settle = settle
  hooks.setPad = (pad) => {
    pads[0] = pad
  }
  /** The engine's own timer for beats is the last that starting audio sets. */
  const beatTimers = new WeakSet<() => void>()
  hooks.gesture = () => {
    if (engine.audioContext) return
    const before = world.lastTimer
    forAudio(engine.wakeAudio)
    if (typeof engine.contract.renderBeat === 'function' && world.lastTimer > before)
      beatTimers.add(world.timers.at(-1)!.callback)
  }
  hooks.untilTimer = () =>
    ownTimers.some((name) => asked.other.has(name))
      ? Math.min(...world.timers.map(({ due }) => due - world.time))
      : Infinity
  engine.connectMutate(engine.player.mutate)
  hooks.pass = (milliseconds) => {
    meter.rest()
    passTime(world, milliseconds, (callback) =>
      call(beatTimers.has(callback) ? () => forAudio(callback) : callback),
    )
  }
  return { program, engine, variables, world, size, meter, pads, asked, clock, replace }
}
