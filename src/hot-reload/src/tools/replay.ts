import type { Code } from '../../../pipeline/server/protocol.ts'
import { devicesOf, type Pad } from '../../../pipeline/stand-in/pads.ts'
import { describeInput, type Input, InputError } from '../../../playtest/player/input.ts'
import { defaultWindow } from '../../../playtest/player/window.ts'
import { loadCopy } from '../game/copy.ts'
import { capture } from '../game/moment.ts'
import type { Entry } from './history.ts'

export interface Replay {
  entries: Entry[]
  /** What the game threw, which ended the replay. */
  fault?: { thrown: unknown }
}

/** Of game time, between the states that are noted during a wait. */
const sampleMilliseconds = 250
/** Of real time, for which the page stands still. */
const longestReplay = 15_000

function emptyStorage(): Partial<Storage> {
  const items = new Map<string, string>()
  return {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, `${value}`),
    removeItem: (key) => void items.delete(key),
    clear: () => items.clear(),
  }
}

function navigatorWith(pads: readonly Pad[]): Navigator {
  return new Proxy(navigator, {
    get(real, key) {
      const value = key === 'getGamepads' ? () => devicesOf(pads) : Reflect.get(real, key)
      return typeof value === 'function' ? value.bind(real) : value
    },
  })
}

/** Plays inputs from `initial()` as `scrimp check` does: on a copy of its own, so the player's saves are safe. */
export function replay(game: string, code: Code, inputs: readonly Input[]): Replay {
  const pads: Pad[] = []
  const { engine, stop } = loadCopy(game, code, {
    localStorage: emptyStorage(),
    innerWidth: defaultWindow.width,
    innerHeight: defaultWindow.height,
    navigator: navigatorWith(pads),
  })
  const entries: Entry[] = []
  const deadline = performance.now() + longestReplay
  let sinceNoted = 0
  let doing = 'Replay from initial()'

  function note(cause: string, kind: Entry['kind']): void {
    sinceNoted = 0
    try {
      const moment = capture(engine)
      if (kind !== 'time' || moment.state !== entries.at(-1)?.moment.state)
        entries.push({ cause, kind, moment })
    } catch {
      // A state that is not JSON may be the very thing that was found, and cannot be an entry.
    }
  }

  engine.connectMutate(engine.playMutation)
  engine.hooks.gesture = engine.wakeAudio
  engine.hooks.setPad = (pad) => {
    pads[0] = pad
  }
  engine.hooks.pass = (milliseconds) => {
    if (performance.now() > deadline) throw new InputError('They take too long to replay in a page.')
    if (sinceNoted >= sampleMilliseconds) note('Time passed', 'time')
    sinceNoted += milliseconds
  }
  try {
    engine.restart()
    note(doing, 'tool')
    for (const input of inputs) {
      doing = describeInput(input).replace(/^./, (first) => first.toUpperCase())
      engine.playInput(input)
      note(doing, 'input')
    }
    return { entries }
  } catch (thrown) {
    // By name, as the copy has a class of its own.
    if ((thrown as Error | undefined)?.name === 'InputError') throw thrown
    note(`${doing} threw`, 'fault')
    return { entries, fault: { thrown } }
  } finally {
    stop()
    engine.stage.remove()
  }
}
