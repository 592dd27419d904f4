import type { Code } from '../../../pipeline/server/protocol.ts'
import { type Copy, type Engine, loadCopy } from './copy.ts'
import { capture, type Moment, restore } from './moment.ts'

export interface RunnerListener {
  /** A new copy is about to start. */
  onLoad(engine: Engine): void
  onDraw(engine: Engine): void
  /** The state was not kept: for a new `version` if nothing was thrown. */
  onRestart(thrown?: unknown): void
  onThrow(thrown: unknown): void
}

export interface Running extends Copy {
  code: Code
  /** Where `random` stood once the game's top level had run. */
  firstRandom: number
}

export interface Runner {
  running?: Running
  /** Replaces the game, keeping its state. Code that cannot even start leaves the game that was there. */
  swap(code: Code): void
}

function momentOf({ engine }: Running): Moment | undefined {
  try {
    // A state whose render threw is passed over for the last one that was stored.
    return engine.scene.$rendering ? undefined : capture(engine)
  } catch {
    // It is not JSON, so it cannot be kept.
  }
}

function isStored({ state }: Moment, { stateKey }: Engine): boolean {
  try {
    return localStorage.getItem(stateKey)!.includes(state)
  } catch {
    return false
  }
}

export function createRunner(game: string, restorePage: () => void, listener: RunnerListener): Runner {
  function stop(): void {
    runner.running?.stop()
    runner.running = undefined
    restorePage()
  }

  function start(code: Code, moment: Moment | undefined, hadSound: boolean): void {
    const copy = loadCopy(game, code)
    const { engine } = copy
    runner.running = { ...copy, code, firstRandom: engine.generator.$position }
    let discarded: [thrown?: unknown] | undefined
    engine.tools.onDiscard = (thrown) => {
      discarded = [thrown]
    }
    listener.onLoad(engine)
    const kept = moment?.version === engine.version ? moment : undefined
    engine.clock.$steps = kept?.steps ?? 0
    const stored = kept && isStored(kept, engine)
    engine.start()
    // The state comes across through storage, unless that is blocked or full.
    if (kept && !discarded && !stored) {
      const fresh = capture(engine)
      // What is stored may be another tab's, which this one must not write over until it is played.
      engine.tab.$seen = kept.state
      try {
        restore(engine, kept)
      } catch (thrown) {
        discarded = [thrown]
        restore(engine, fresh)
      }
    }
    if (discarded || (moment && !kept)) listener.onRestart(discarded?.[0])
    engine.tools.afterDraw = () => listener.onDraw(engine)
    listener.onDraw(engine)
    if (hadSound) engine.wakeAudio()
  }

  const runner: Runner = {
    swap(code) {
      const old = runner.running
      const moment = old && momentOf(old)
      const hadSound = !!old?.engine.audioContext
      if (moment) old.engine.storeState()
      for (const attempt of old ? [code, old.code] : [code]) {
        stop()
        try {
          return start(attempt, moment, hadSound)
        } catch (thrown) {
          listener.onThrow(thrown)
        }
      }
      stop()
    },
  }
  return runner
}
