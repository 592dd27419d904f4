import type { Packed, PackInput } from '../../packer/index.ts'
import { pack, type SizeRow, sizesOf } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import { addressesInCode } from '../bundle/outside.ts'
import { renderPage } from '../bundle/page.ts'
import { bundleRelease, originsOf } from '../bundle/release.ts'
import { survey } from '../bundle/survey.ts'
import { contentValues, readers } from '../content/readers.ts'
import { memoise } from '../memoise.ts'
import type { Content } from '../project/game.ts'
import { isEnginePath } from '../project/paths.ts'
import { packerWorkers } from '../workers/packer.ts'
import { type GameBuild, readScope, readSettings } from './game-build.ts'

export interface Release {
  input: PackInput
  /** The content that no code reaches, which costs nothing. */
  unused: Content[]
}

/** A game as one script and its page, with nothing in it that it does not reach. */
export const bundleGame = memoise(async (build: GameBuild): Promise<Release> => {
  const { root, files, game, effort } = build
  const warn = (problem: Problem): void => build.report({ type: 'warning', game: game.name, problem })
  const scope = readScope(build)
  const settings = readSettings(build)
  const page = renderPage(root, files.get(game.template)!, settings)
  const { reached, features, rewritten } = await survey({ root, files, game, scope })
  const content = await contentValues(build, new Set(reached))
  const rows = new Map(game.content.map(({ path, kind }) => [path, readers[kind].row]))
  const sources = { root, files, game, scope, content, rewritten }
  build.signal?.throwIfAborted()
  const linked = await bundleRelease(sources, page.stock ? features : [...features, 'sharedPage'])
  addressesInCode(linked, (path) => !isEnginePath(path) && rows.get(path) !== 'art').forEach(warn)
  return {
    input: {
      code: linked.code,
      origins: originsOf(sources, rows, linked.sourceMap()),
      page: page.html,
      stockPage: page.stock,
      keep: settings.keep,
      effort,
    },
    unused: game.content.filter(({ path }) => !content.has(path)),
  }
})

export const packGame = memoise(async (build: GameBuild): Promise<Packed> => {
  const { input } = await bundleGame(build)
  const game = build.game.name
  return build.store.get(['pack', input], () => {
    build.report({ type: 'work', game, name: 'pack' })
    return pack(input, {
      runner: packerWorkers(build.signal),
      onProgress: (done, total) => build.report({ type: 'progress', game, done, total }),
    })
  })
})

/** Where the bytes of a game's zip go, largest first. */
export async function sizeRows(build: GameBuild): Promise<SizeRow[]> {
  const { input } = await bundleGame(build)
  const packed = await packGame(build)
  return build.store.get(['size', input], () => sizesOf(input, packed, packerWorkers(build.signal)))
}
