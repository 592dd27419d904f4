import { BuildError } from '../../problem.ts'
import { scoreOf } from '../songs/read.ts'
import { gameIn } from '../steps/game-build.ts'
import type { Workshop } from '../watch/workshop.ts'

export interface ListedSong {
  global: string
  path: string
  /** Changes when the file does. */
  hash: string
  /** Its length as `1:05`, or why it cannot be read. */
  length?: string
  error?: string
}

/** A game's song files, whether it uses them or not. It takes the engine to play them here. */
export function songsOf({ project: { files } }: Workshop, game: string): ListedSong[] {
  const { content, page } = gameIn(files, game)
  const songs = page ? [] : content.filter(({ kind }) => kind === 'song')
  return songs.map(({ path, global }) => {
    const file = files.get(path)!
    const known = { global, path, hash: file.hash }
    try {
      const seconds = Math.round(scoreOf(file).pace.reduce((sum, [each]) => sum + each, 0))
      return { ...known, length: `${Math.floor(seconds / 60)}:${`${seconds % 60}`.padStart(2, '0')}` }
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      return { ...known, error: error.message.split('\n')[0] }
    }
  })
}
