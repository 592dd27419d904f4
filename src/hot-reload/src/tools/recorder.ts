import { isForTools } from '../game/blank-page.ts'
import type { Engine } from '../game/copy.ts'
import { capture, type Moment, restore } from '../game/moment.ts'
import { type Entry, type History, record } from './history.ts'
import { recall, remember } from './remembered.ts'

/** Writes the game's history as it is played, and moves the game about in it. */
export interface Recorder {
  history: History
  /** Names the cause of the next scene. */
  expect(cause: string, kind: Entry['kind']): void
  onDraw(): void
  /** Shows an entry. If the game's `render` throws, so does this, and the game stays where it was. */
  travel(index: number): void
  /** Changes the game by hand, as a new entry, and throws likewise. */
  alter(cause: string, change: (engine: Engine, now: Moment) => void): void
}

/** A real-time game changes sixty times a second, and has its state noted this often between inputs. */
const sampleMilliseconds = 250
const gestures = /^(Drag|Wheel|Typing)$/

function describeTap(engine: Engine, verb: string, { x, y }: PointerEvent): string {
  const box = engine.hitboxAt(x, y)
  const views = engine.scene.$viewports
  const view = views.find(({ $hitboxes }) => box && $hitboxes.includes(box)) ?? views.at(-1)
  return view ? `${verb} ${view.$fromWindow(x, y).map(Math.round).join(', ')}` : verb
}

function causeOf(engine: Engine, event: Event): string | undefined {
  const isRealTime = !!engine.scene.$onStep
  if (event instanceof KeyboardEvent) return event.repeat && isRealTime ? undefined : `Key ${event.code}`
  if (event.type === 'input') return 'Typing'
  if (!(event instanceof PointerEvent)) return isRealTime ? undefined : 'Wheel'
  if (event.type === 'pointerdown') return describeTap(engine, 'Tap', event)
  if (event.type === 'pointermove') return isRealTime ? undefined : 'Drag'
  return !isRealTime || engine.hitboxAt(event.x, event.y)?.$onRelease
    ? describeTap(engine, 'Release', event)
    : undefined
}

export function createRecorder(game: string, current: () => Engine | undefined): Recorder {
  let expected: Pick<Entry, 'cause' | 'kind'> | undefined = { cause: 'Page opened', kind: 'tool' }
  /** The state at the cursor, as the running code has it. */
  let known: string | undefined
  let lastSample = 0
  let muted = false
  let couldEnd = false

  function note(moment: Moment, why: Pick<Entry, 'cause' | 'kind'>): void {
    const { entries, cursor } = recorder.history
    const continues = gestures.test(why.cause) && entries[cursor]?.cause === why.cause
    recorder.history = record({ entries, cursor: continues ? cursor - 1 : cursor }, { ...why, moment })
    known = moment.state
  }

  function quietly(change: (engine: Engine, now: Moment) => void): Moment {
    const engine = current()
    if (!engine) throw new Error('The game is not running.')
    const before = capture(engine)
    muted = true
    try {
      change(engine, before)
      engine.storeState()
      return capture(engine)
    } catch (thrown) {
      restore(engine, before)
      throw thrown
    } finally {
      muted = false
      expected = undefined
    }
  }

  const recorder: Recorder = {
    history: recall<History>(game, 'history') ?? { entries: [], cursor: -1 },
    expect(cause, kind) {
      expected = { cause, kind }
    },
    onDraw() {
      const engine = current()!
      if (engine.tools.answering && !engine.scene.$onStep) return
      const ended = couldEnd
      couldEnd = !!engine.scene.$onEnd
      const why = expected
      expected = undefined
      const isRealTime = !!engine.scene.$onStep
      if (muted || (isRealTime && !why && performance.now() - lastSample < sampleMilliseconds)) return
      lastSample = performance.now()
      let moment: Moment
      try {
        moment = { ...capture(engine), now: engine.tools.renderedAt }
      } catch {
        // A state that is not JSON is no reason to stop the game.
        return
      }
      const { entries, cursor } = recorder.history
      // An input that changes nothing is worth a line, but not the loss of the future.
      const isNews = moment.state !== (known ?? entries[cursor]?.moment.state)
      if (isNews || (why?.kind === 'input' && cursor === entries.length - 1 && engine.tools.speed))
        note(moment, why ?? { cause: ended && !isRealTime ? 'Scene ended' : 'Time passed', kind: 'time' })
    },
    travel(index) {
      const { entries } = recorder.history
      const { moment } = entries[index]
      known = quietly((engine) => {
        if (moment.version !== engine.version) throw new Error(`It is of version ${moment.version}.`)
        restore(engine, moment)
      }).state
      recorder.history = { entries, cursor: index }
    },
    alter: (cause, change) => note(quietly(change), { cause, kind: 'tool' }),
  }

  function onInput(event: Event): void {
    const engine = current()
    const cause = engine && !isForTools(event) && causeOf(engine, event)
    if (!cause) return
    // Several inputs may come before one frame.
    const earlier = engine.scene.$onStep && expected?.kind === 'input' ? `${expected.cause}; ` : ''
    const own = { cause: earlier + cause, kind: 'input' as const }
    expected = own
    // A scene with no steps is drawn within the event, or else the input did nothing.
    if (!engine.scene.$onStep) {
      setTimeout(() => {
        if (expected === own) expected = undefined
      })
    }
  }

  for (const type of ['keydown', 'pointerdown', 'pointermove', 'pointerup', 'wheel', 'input'])
    addEventListener(type, onInput, { capture: true, passive: true })
  addEventListener('pagehide', () => remember(game, 'history', recorder.history))
  return recorder
}
