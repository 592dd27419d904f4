import { join } from 'node:path'
import { format } from 'node:util'
import { closest } from 'fastest-levenshtein'
import { stepsPerSecond } from '../engine/src/facts.ts'
import type { KeyCode, Point } from '../engine/src/inside.ts'
import { newWorld, storageOf } from '../pipeline/stand-in/world.ts'
import type { Game, GameOptions, PointerOptions } from './game-types.ts'
import { readInputs } from './input-file.ts'
import { type Input, InputError, inputsOf } from './player/input.ts'
import { defaultWindow } from './player/window.ts'
import { guarded, type Machine, startMachine } from './sandbox/machine.ts'
import { Meter } from './sandbox/meter.ts'
import type { Program } from './sandbox/program.ts'
import { shownBox } from './sight/boxes.ts'
import { type Sight, sightsAt } from './sight/sights.ts'

/** Puts the user's files in a stack trace in place of the bundle, so that a test runner shows the game's line. */
function retrace(program: Program, thrown: unknown): unknown {
  const places = program.trace(thrown)
  if (places.length && thrown instanceof Error) {
    const frames = places.map(
      ({ file, line, column }) => `    at ${join(program.root, file)}:${line}:${column}`,
    )
    const callers = new Error().stack!.split('\n').slice(1)
    thrown.stack = [`${thrown.name}: ${thrown.message}`, ...frames, ...callers].join('\n')
  }
  return thrown
}

export function openGame<State>(program: Program, options: GameOptions<State>): Game<State> {
  const { window: size = defaultWindow, saves = {}, seed, touch: touched = false } = options
  const meter = new Meter()
  const logs: string[] = []
  const sounds: number[] = []
  const savePrefix = `${program.name}-custom-`
  const touches = new Map<number, [number, number]>()
  let machine: Machine

  function run<T>(work: () => T): T {
    try {
      return guarded(meter, work)
    } catch (thrown) {
      throw retrace(program, thrown)
    }
  }

  function boot(world = newWorld()): void {
    const log = (values: unknown[]): number => logs.push(format(...values))
    const startSound = (seconds: number): number => sounds.push(+(seconds * 1000).toFixed(6))
    machine = startMachine(program, { size, world, meter, log, startSound })
    machine.engine.touchScreen.$touched = touched
    touches.clear()
  }

  /** A test that taps where no player can would pass for a game that cannot be played. */
  function onScreen(viewport: number, x: number, y: number): [number, number] {
    inputsOf([{ viewport, x, y }])
    const point = machine.engine.player.windowPoint(viewport, x, y)
    if (point[0] < 0 || point[1] < 0 || point[0] > size.width || point[1] > size.height) {
      throw new InputError(
        `(${x}, ${y}) in viewport ${viewport} is outside the ${size.width}x${size.height} window.\n` +
          "Give loadGame a window of another shape, or use a point in the viewport's safe area.",
      )
    }
    return point
  }

  function play(inputs: readonly Input[]): void {
    for (const input of inputsOf(inputs)) {
      if ('viewport' in input) run(() => onScreen(input.viewport, input.x, input.y))
      run(() => machine.engine.player.playInput(input))
    }
  }

  function sights(at: number = machine.engine.player.sceneTime()): Sight[] {
    if (!(at >= 0 && at < Infinity)) throw new InputError(`A time in the scene is 0 ms or more, not ${at}.`)
    return run(() => sightsAt(machine, at))
  }

  function variable(owner: 'art' | 'game', name: string): unknown {
    const owned = machine.variables.filter((each) => each.owner.replace('sheet', 'art') === owner)
    const found = owned.find((each) => each.name === name)
    if (found) return found.get()
    const names = owned.map((each) => each.name)
    const advice = names.length ? `\nDid you mean ${closest(name, names)}?` : ''
    throw new InputError(
      `${program.name} uses no ${owner === 'art' ? 'art' : 'top-level value'} named ${name}.${advice}`,
    )
  }

  function sprites(art: string, at?: number): Sight[] {
    variable('art', art)
    return sights(at).filter((sight) => sight.art === art)
  }

  function touch(
    x: number,
    y: number,
    { viewport = 0, finger = 1 }: PointerOptions = {},
  ): [number, number, number] {
    const point = onScreen(viewport, x, y)
    touches.set(finger, point)
    return [...point, finger]
  }

  run(() => {
    const world = newWorld()
    for (const [key, json] of Object.entries(saves))
      storageOf(world).setItem(savePrefix + key, JSON.stringify(json))
    boot(world)
    const { engine } = machine
    engine.player.mutate(() => {
      engine.generator.$position = 0
      if (seed !== undefined) engine.seedRandom(seed)
      engine.setState('state' in options ? structuredClone(options.state) : engine.contract.initial())
    })
  })

  return {
    logs,
    sounds,
    get state() {
      return machine.engine.getState() as State
    },
    get saves() {
      const own = machine.world.storage.filter(([key]) => key.startsWith(savePrefix))
      return Object.fromEntries(own.map(([key, json]) => [key.slice(savePrefix.length), JSON.parse(json)]))
    },
    get now() {
      return machine.engine.now()
    },
    get beat() {
      return machine.engine.beat
    },
    get music() {
      const { playback, audioContext, songSeconds } = machine.engine
      const { $song, $loops, $start } = playback
      return $song && ($loops || audioContext.currentTime < $start + songSeconds($song))
        ? $song.global
        : undefined
    },
    get volume() {
      return machine.engine.volume
    },
    get scene() {
      const { scene, player } = machine.engine
      return {
        length: scene.$time,
        time: player.sceneTime(),
        ends: !!scene.$onEnd,
        realTime: !!scene.$onStep,
        keys: Object.keys(scene.$keys) as KeyCode[],
        cursor: machine.engine.cursor(),
        hitboxes: scene.$viewports.flatMap(({ $hitboxes }, viewport) =>
          $hitboxes.map((box) => ({ viewport, ...shownBox(machine.engine, box) })),
        ),
      }
    },
    change: (edit) => run(() => machine.engine.player.mutate(() => edit(machine.engine.getState() as State))),
    global: <T>(name: string) => variable('game', name) as T,
    play,
    replay: (file) => play(readInputs(file, program)),
    tap: (x, y, { viewport = 0, hold } = {}) => play([{ viewport, x, y, hold }]),
    drag: ({ x, y }: Point, to: Point, { viewport = 0, hold } = {}) => play([{ viewport, x, y, to, hold }]),
    wheel: (x, y, wheel, { viewport = 0 } = {}) => play([{ viewport, x, y, wheel }]),
    hover: (x, y, { viewport = 0 } = {}) => play([{ viewport, x, y, hover: true }]),
    leave: () => run(machine.engine.player.leave),
    type: (type, { field } = {}) => play([{ type, field }]),
    press: (...keys) => play(keys.map((key) => ({ key }))),
    hold: (key, hold) => play([{ key, hold }]),
    wait: (wait) => play([{ wait }]),
    hide: () => play([{ wait: 0, hidden: true }]),
    keyDown(key) {
      inputsOf([{ key }])
      run(() => machine.engine.player.pressKey(key))
    },
    keyUp: (key) => machine.engine.player.releaseKey(key),
    pointerDown: (x, y, where) => run(() => machine.engine.player.pressPointer(...touch(x, y, where))),
    pointerMove: (x, y, where) => run(() => machine.engine.player.movePointer(...touch(x, y, where))),
    pointerUp({ finger = 1 } = {}) {
      const point = touches.get(finger)
      if (!point) throw new InputError('pointerUp needs a pointerDown before it.')
      run(() => machine.engine.player.releasePointer(...point, finger))
    },
    gamepad(pad, index = 0) {
      machine.pads[index] = pad
      run(machine.engine.player.readPad)
    },
    step(count = 1) {
      for (let done = 0; done < count; done++) {
        const { $onStep, $speed } = machine.engine.scene
        if (!$onStep || $speed <= 0) {
          if (done) return
          throw new InputError('The scene takes no steps: it did not call everyFrame, or its speed is 0.')
        }
        play([{ wait: 1000 / stepsPerSecond / $speed }])
      }
    },
    finishScene() {
      const { scene, player } = machine.engine
      if (!scene.$onEnd) throw new InputError('The scene never ends: render returned no callback.')
      if (scene.$onStep) {
        const running = (): boolean => !!(scene.$onStep && scene.$onEnd) && scene.$speed > 0
        do this.step()
        while (running() && player.sceneTime() > 0)
      } else play([{ wait: player.untilEnd() }])
    },
    reload: () =>
      run(() => {
        machine.engine.storeState()
        boot({ ...machine.world, timers: [] })
        machine.engine.openState(machine.engine.renderScene)
      }),
    sights,
    sprites,
    sprite(art, at) {
      const all = sprites(art, at)
      const found = all.length > 1 ? all.filter(({ visible }) => visible) : all
      if (found.length === 1) return found[0]
      throw new InputError(
        `The scene has ${all.length} sprites of ${art}, not one.\nUse sprites('${art}') for a list.`,
      )
    },
    shows: (art, at) => sprites(art, at).some(({ visible }) => visible),
    texts: (at) => sights(at).flatMap(({ text, visible }) => (visible && text !== undefined ? text : [])),
  }
}
