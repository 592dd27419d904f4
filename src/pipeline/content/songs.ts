import { songsModule } from '../bundle/songs.ts'
import { scoreOf } from '../songs/read.ts'
import { debugSource, releaseSources } from '../songs/source.ts'
import type { Reader } from './reader.ts'
import { readable } from './usable.ts'

export const songReader: Reader = {
  row: 'song',
  async forDebug(build, paths) {
    const good = await readable(build, paths, scoreOf)
    const songs = build.game.content.filter(({ path }) => good.includes(path))
    return new Map(
      songs.map(({ path, global }) => [path, debugSource(scoreOf(build.files.get(path)!), global)]),
    )
  },
  async forRelease(build, paths, reached) {
    const good = await readable(build, paths, scoreOf, reached)
    const files = good.filter((path) => reached.has(path)).map((path) => build.files.get(path)!)
    const losses = files.flatMap((file) =>
      scoreOf(file).warnings.map((message) => ({ file: file.path, message })),
    )
    for (const problem of losses) build.report({ type: 'warning', game: build.game.name, problem })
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
