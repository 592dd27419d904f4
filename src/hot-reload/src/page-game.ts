// The page of a game that has no engine. Nothing of such a game can be kept, so an edit loads the page again.
import { connect } from './connection.ts'
import type { ServedPage } from './dev-page.ts'
import { watchShaders } from './game/shaders.ts'
import { nameSite } from './game/stack.ts'
import { watchFaults } from './tools/faults.ts'
import { mountPageTools } from './ui/page-tools.tsx'

export function openPageGame(game: string, build: string): void {
  const send = connect(game, {
    onMessage(message) {
      if (message.type === 'status') page.status = message.status
      else if (message.type === 'located') page.faults.locate(message.ticket, message.problem)
      else if (message.code.page !== build) location.reload()
      update()
    },
    onConnection(connected) {
      page.connected = connected
      update()
    },
  })
  const page: ServedPage = {
    game,
    status: { problems: [], building: true, hasZip: false },
    connected: true,
    faults: watchFaults(send, () => update()),
  }
  const update = mountPageTools(page)
  nameSite(game)
  watchShaders(page.faults.show)
}
