import { BuildError, type Problem } from '../../problem.ts'
import { songsModule } from '../bundle/songs.ts'
import { survey } from '../bundle/survey.ts'
import { scoreOf } from '../songs/read.ts'
import { refuser } from '../songs/score.ts'
import { debugSource, releaseSources } from '../songs/source.ts'
import { type GameBuild, readScope } from '../steps/game-build.ts'
import type { Reader } from './reader.ts'

/** The songs that can be read, and what is wrong with the rest. That is thrown if the game reaches one of those. */
async function readable(
  { files, game }: GameBuild,
  paths: string[],
  isReached: (path: string) => boolean | Promise<boolean>,
): Promise<{ good: string[]; problems: Problem[] }> {
  const good: string[] = []
  const problems: Problem[] = []
  for (const path of paths) {
    const { global } = game.content.find((each) => each.path === path)!
    const first = game.content.find((each) => each.global === global)!.path
    try {
      if (first !== path) refuser(path)(`would be the global ${global}, as ${first} is.\nRename one of them.`)
      scoreOf(files.get(path)!)
      good.push(path)
    } catch (error) {
      if (!(error instanceof BuildError) || (await isReached(first))) throw error
      problems.push(...error.problems)
    }
  }
  return { good, problems }
}

export const songReader: Reader = {
  row: 'song',
  async forDebug(build, paths) {
    const { good } = await readable(build, paths, async (path) =>
      (await survey({ ...build, scope: readScope(build) })).reached.includes(path),
    )
    const songs = build.game.content.filter(({ path }) => good.includes(path))
    return new Map(
      songs.map(({ path, global }) => [path, debugSource(scoreOf(build.files.get(path)!), global)]),
    )
  },
  async forRelease(build, paths, reached) {
    const { good, problems } = await readable(build, paths, (path) => reached.has(path))
    const files = good.filter((path) => reached.has(path)).map((path) => build.files.get(path)!)
    const losses = files.flatMap((file) =>
      scoreOf(file).warnings.map((message) => ({ file: file.path, message })),
    )
    for (const problem of [...problems, ...losses])
      build.report({ type: 'warning', game: build.game.name, problem })
    if (!files.length) return new Map()
    const { sources, features } = await build.store.get(['songs', files.map(({ hash }) => hash)], async () =>
      releaseSources(files.map(scoreOf)),
    )
    return new Map([
      ...files.map(({ path }, index) => [path, sources[index]] as const),
      [songsModule, `${features}`],
    ])
  },
}
