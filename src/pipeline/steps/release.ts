import {
  checkLimits,
  type Packed,
  type PackInput,
  type PackOptions,
  pack,
  type SizeRow,
  sizesOf,
} from '../../packer/index.ts'
import { BuildError, type Problem } from '../../problem.ts'
import { type Linked, link } from '../bundle/link.ts'
import { addressesInCode } from '../bundle/outside.ts'
import { withOwnNames } from '../bundle/own-names.ts'
import { renderPage } from '../bundle/page.ts'
import { bundleRelease, originsOf } from '../bundle/release.ts'
import { contentValues, readers } from '../content/readers.ts'
import { memoise } from '../memoise.ts'
import type { Content } from '../project/game.ts'
import { engineFolder, isEnginePath, onDisk } from '../project/paths.ts'
import { textOf } from '../project/text.ts'
import { rehearsalOf } from '../rehearsal/rehearse.ts'
import { rehearsalWarnings } from '../rehearsal/warnings.ts'
import { packerWorkers } from '../workers/packer.ts'
import { type GameBuild, readScope, readSettings } from './game-build.ts'
import { surveyGame } from './survey.ts'

export interface Release {
  input: PackInput
  /** The content that no code reaches, which costs nothing. */
  unused: Content[]
  /** The hashes of the files that had top-level values which nothing reads. */
  pruned: string[]
  /** The same bundle with those values left in, if there are any. */
  unpruned(): Promise<PackInput | undefined>
}

/** A game as one script and its page, with nothing in it that it does not reach. */
export const bundleGame = memoise(async (build: GameBuild): Promise<Release> => {
  const { root, files, game, effort } = build
  const warn = (problem: Problem): void => build.report({ type: 'warning', game: game.name, problem })
  const scope = readScope(build)
  const settings = readSettings(build)
  const page = renderPage(root, files.get(game.template)!, settings)
  const { reached, features, rewritten } = await surveyGame(build)
  const content = await contentValues(build, new Set(reached))
  const rows = new Map(game.content.map(({ path, kind }) => [path, readers[kind].row]))
  const sources = { root, files, game, scope, content, rewritten }
  build.signal?.throwIfAborted()
  const linked = await bundleRelease(sources, page.stock ? features : [...features, 'sharedPage'])
  addressesInCode(linked, (path) => !isEnginePath(path) && rows.get(path) !== 'art').forEach(warn)
  const inputOf = ({ code, sourceMap }: Linked): PackInput => ({
    code: withOwnNames(
      code,
      game.code.map((path) => textOf(files.get(path)!)),
    ),
    origins: originsOf(sources, rows, sourceMap()),
    page: page.html,
    stockPage: page.stock,
    keep: settings.keep,
    effort,
  })
  const pruned = game.code
    .map((path) => files.get(path)!)
    .filter((file) => rewritten[file.path] !== textOf(file))
  return {
    input: inputOf(linked),
    pruned: pruned.map(({ hash }) => hash),
    unused: game.content.filter(({ path }) => !content.has(path)),
    async unpruned() {
      if (!pruned.length) return
      const all = new Map([...(await contentValues({ ...build, report() {} })), ...content])
      const entry = onDisk(root, `${engineFolder}/main.ts`)
      return inputOf(
        await link({ root, files, game, scope, content: all }, entry, linked.features, { format: 'esm' }),
      )
    },
  }
})

/** Plain data, so that it can be cached. */
interface PackedGame {
  packed: Packed
  /** What was packed, if not the game's usual bundle. */
  input?: PackInput
  warnings: string[]
}

async function packRehearsed(build: GameBuild, release: Release): Promise<PackedGame> {
  const { signal, report, game } = build
  report({ type: 'work', game: game.name, name: 'pack' })
  checkLimits(release.input)
  const unpruned = await release.unpruned()
  const options: PackOptions = {
    runner: packerWorkers(signal),
    rehearse: rehearsalOf((unpruned ?? release.input).code, signal),
    onProgress: (done, total) => report({ type: 'progress', game: game.name, done, total }),
  }
  const packed = await pack(release.input, options)
  const symptom = packed.verdict.differs
  if (!symptom) return { packed, warnings: rehearsalWarnings(packed.faults, packed.verdict) }
  // None of the packer's rewrites is at fault, which leaves the pipeline's own.
  const whole = unpruned && (await pack(unpruned, options))
  if (!whole || whole.verdict.differs) {
    throw new BuildError({
      file: game.folder,
      message: `The release does not play as the game does: ${symptom}.\nThe fault is Scrimp's, so please report it.`,
    })
  }
  const pruning = { rewrite: 'dropping unread values', symptom, bytes: whole.zip.length - packed.zip.length }
  return {
    packed: whole,
    input: unpruned,
    warnings: rehearsalWarnings([pruning, ...whole.faults], whole.verdict),
  }
}

export const packGame = memoise(async (build: GameBuild): Promise<PackedGame> => {
  const { game, store, report } = build
  const release = await bundleGame(build)
  const result = await store.get(['pack', release.input, release.pruned], () => packRehearsed(build, release))
  for (const message of result.warnings)
    report({ type: 'warning', game: game.name, problem: { file: game.folder, message } })
  return result
})

/** Where the bytes of a game's zip go, largest first. */
export async function sizeRows(build: GameBuild): Promise<SizeRow[]> {
  const { packed, input = (await bundleGame(build)).input } = await packGame(build)
  const key = ['size', input, packed.faults]
  return build.store.get(key, () => sizesOf(input, packed, packerWorkers(build.signal)))
}
