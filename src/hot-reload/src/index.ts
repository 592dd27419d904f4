// The reload client. A game's page calls `open` first, and `play` where the game's own script would be.
import type { Opening } from '../../pipeline/server/protocol.ts'
import { openDevPage } from './dev-page.ts'
import { rememberBlankPage } from './game/blank-page.ts'
import { whenLoadable } from './game/copy.ts'
import { trackLeftovers } from './game/leftovers.ts'
import { mountTools } from './ui/mount.tsx'

let opening: Opening

export function open(given: Opening): void {
  opening = given
  trackLeftovers()
}

export function play(): void {
  whenLoadable(opening.game, opening.code, () =>
    rememberBlankPage((restorePage) => openDevPage(opening, restorePage, mountTools)),
  )
}
