import type { Code, Opening, Status, ToPage } from '../../pipeline/server/protocol.ts'
import { connect } from './connection.ts'
import { type Engine, whenLoadable } from './game/copy.ts'
import { createRunner, type Runner } from './game/runner.ts'
import { describeThrown, type Faults, watchFaults } from './tools/faults.ts'
import { firstPreferences, type Preferences } from './tools/preferences.ts'
import { createRecorder, type Recorder } from './tools/recorder.ts'
import { remember } from './tools/remembered.ts'
import { followPointers } from './tools/screen.ts'
import { watchMoves } from './tools/solids.ts'
import { watchForStrayChanges } from './tools/stray-changes.ts'
import { createTransport, type Transport } from './tools/transport.ts'

/** What the server has said of any game, and what the game has thrown. */
export interface ServedPage {
  game: string
  status: Status
  connected: boolean
  notice?: string
  faults: Faults
}

/** The page of a game on the engine: the running game, and the tools on it. */
export interface DevPage extends ServedPage {
  preferences: Preferences
  runner: Runner
  transport: Transport
  recorder: Recorder
  engine(): Engine | undefined
  /** Draws the devtools again. */
  update(): void
  prefer(change: Partial<Preferences>): void
  /** Shows a message over the game for a while. */
  say(notice: string): void
  /** Does something to the game from the devtools, and says so if the game cannot take it. */
  attempt(action: () => void): boolean
}

/** What draws the devtools. */
export interface View {
  update(): void
  onDraw(): void
}

const noticeMilliseconds = 8000

export function openDevPage(
  opening: Opening,
  restorePage: () => void,
  makeView: (page: DevPage) => View,
): void {
  const { game } = opening
  const engine = (): Engine | undefined => page.runner.running?.engine
  let noticeTimer: ReturnType<typeof setTimeout> | undefined
  let latest: string | undefined

  function run(code: Code): void {
    if (code.page !== opening.code?.page) {
      location.reload()
      return
    }
    if (code.id === latest) return
    latest = code.id
    whenLoadable(game, code, () => {
      if (code.id !== latest) return
      if (page.runner.running) page.recorder.expect('Code changed', 'tool')
      page.faults.clear()
      page.runner.swap(code)
      view.update()
    })
  }

  function onMessage(message: ToPage): void {
    if (message.type === 'code') run(message.code)
    else if (message.type === 'status') page.status = message.status
    else page.faults.locate(message.ticket, message.problem)
    view.update()
  }

  const send = connect(game, {
    onMessage,
    onConnection(connected) {
      page.connected = connected
      view.update()
    },
  })

  const followState = watchForStrayChanges((warning) => {
    page.say(warning)
    console.warn(warning)
    send({ warning })
  })

  followPointers()
  const page: DevPage = {
    game,
    engine,
    status: opening.status,
    connected: true,
    preferences: firstPreferences(game),
    transport: createTransport(engine),
    recorder: createRecorder(game, engine),
    faults: watchFaults(send, () => view.update()),
    runner: createRunner(game, restorePage, {
      onLoad(loaded) {
        page.transport.onLoad(loaded)
        followState(loaded)
        watchMoves(loaded)
      },
      onDraw() {
        page.transport.onDraw()
        page.recorder.onDraw()
        view.onDraw()
      },
      onRestart(thrown) {
        const cause = thrown
          ? `The old state broke the new code (${describeThrown(thrown)})`
          : 'The version changed'
        page.say(`${cause}, so the game has started again from initial().`)
        console.info(page.notice)
      },
      onThrow(thrown) {
        console.error(thrown)
        page.faults.show(thrown)
      },
    }),
    update: () => view.update(),
    prefer(change) {
      page.preferences = { ...page.preferences, ...change }
      remember(game, 'preferences', page.preferences)
      // Folded away, the tools leave the game just as a player would have it.
      if (change.open === false) page.transport.set({ paused: false, speed: 1 })
      view.update()
    },
    say(notice) {
      page.notice = notice
      clearTimeout(noticeTimer)
      noticeTimer = setTimeout(() => {
        page.notice = undefined
        view.update()
      }, noticeMilliseconds)
      view.update()
    },
    attempt(action) {
      try {
        action()
        page.faults.clear()
        return true
      } catch (thrown) {
        page.say(`The game cannot show that state, and stays as it was. ${describeThrown(thrown)}`)
        return false
      }
    },
  }
  const view = makeView(page)
  if (opening.code) run(opening.code)
  view.update()
}
