import { fileURLToPath } from 'node:url'
import pug from 'pug'
import { formatProblem } from '../../problem.ts'
import { gameNameFault } from '../project/game.ts'
import { count } from '../terminal/count.ts'
import type { Workshop } from '../watch/workshop.ts'
import { songsOf } from './list-songs.ts'

let template: pug.compileTemplate | undefined

/** Every game with its size and its songs. `missing` is an address that was asked for and is not one of them. */
export function listPage(workshop: Workshop, missing?: string): string {
  const { games } = workshop
  template ??= pug.compileFile(fileURLToPath(new URL('./list.pug', import.meta.url)))
  return template({
    missing,
    count,
    games: [...games.keys()].sort().map((name) => {
      const { outcome, size } = games.get(name)!
      const error = outcome?.errors[0] && formatProblem(outcome.errors[0]).split('\n')[0]
      return {
        name,
        size,
        error,
        building: !outcome,
        playable: !gameNameFault(name),
        songs: songsOf(workshop, name),
      }
    }),
  })
}
