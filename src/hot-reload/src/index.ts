// The reload client. A game's page calls `open` first, and `play` where the game's own script would be.
import type { Opening } from '../../pipeline/server/protocol.ts'
import { connect } from './connection.ts'
import { rememberBlankPage } from './game/blank-page.ts'
import { trackLeftovers } from './game/leftovers.ts'
import { createRunner } from './game/runner.ts'

let opening: Opening

export function open(given: Opening): void {
  opening = given
  trackLeftovers()
}

export function play(): void {
  rememberBlankPage((restorePage) => {
    const runner = createRunner(opening.game, restorePage, {
      onLoad() {},
      onDraw() {},
      onRestart: () => console.info('The game has started again from initial().'),
      onThrow: console.error,
    })
    if (opening.code) runner.swap(opening.code)
    connect(opening.game, {
      onConnection() {},
      onMessage(message) {
        if (message.type !== 'code') return
        if (message.code.page !== opening.code?.page) location.reload()
        else if (message.code.id !== runner.running?.code.id) runner.swap(message.code)
      },
    })
  })
}
