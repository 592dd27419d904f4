import { BuildError } from '../../problem.ts'
import { songsModule } from '../bundle/songs.ts'
import { survey } from '../bundle/survey.ts'
import { scoreOf } from '../songs/read.ts'
import { debugSource, releaseSources } from '../songs/source.ts'
import { type GameBuild, readScope } from '../steps/game-build.ts'
import type { Reader } from './reader.ts'

/** The songs that can be read. One that cannot is an error if the game reaches it, and otherwise a warning. */
async function readable(
  build: GameBuild,
  paths: string[],
  isReached: (path: string) => boolean | Promise<boolean>,
): Promise<string[]> {
  const good: string[] = []
  for (const path of paths) {
    try {
      scoreOf(build.files.get(path)!)
      good.push(path)
    } catch (error) {
      if (!(error instanceof BuildError) || (await isReached(path))) throw error
      for (const problem of error.problems) build.report({ type: 'warning', game: build.game.name, problem })
    }
  }
  return good
}

export const songReader: Reader = {
  row: 'song',
  async forDebug(build, paths) {
    const good = await readable(build, paths, async (path) =>
      (await survey({ ...build, scope: readScope(build) })).reached.includes(path),
    )
    const songs = build.game.content.filter(({ path }) => good.includes(path))
    return new Map(
      songs.map(({ path, global }) => [path, debugSource(scoreOf(build.files.get(path)!), global)]),
    )
  },
  async forRelease(build, paths, reached) {
    const good = await readable(build, paths, (path) => reached.has(path))
    const files = good.filter((path) => reached.has(path)).map((path) => build.files.get(path)!)
    if (!files.length) return new Map()
    for (const file of files) {
      for (const message of scoreOf(file).warnings)
        build.report({ type: 'warning', game: build.game.name, problem: { file: file.path, message } })
    }
    const { sources, features } = await build.store.get(['songs', files.map(({ hash }) => hash)], async () =>
      releaseSources(files.map(scoreOf)),
    )
    return new Map([
      ...files.map(({ path }, index) => [path, sources[index]] as const),
      [songsModule, `${features}`],
    ])
  },
}
