// The reload client. A game's page calls `open` first, and `play` where the game's own script would be. A page
// game's calls `watch` alone.
import type { Opening } from '../../pipeline/server/protocol.ts'
import { openDevPage } from './dev-page.ts'
import { rememberBlankPage } from './game/blank-page.ts'
import { whenLoadable } from './game/copy.ts'
import { trackLeftovers } from './game/leftovers.ts'
import { openPageGame } from './page-game.ts'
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

export function watch(game: string, build: string): void {
  for (const script of [...document.scripts]) script.remove()
  openPageGame(game, build)
}
