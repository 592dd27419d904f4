import { availableParallelism } from 'node:os'
import pLimit from 'p-limit'
import type { SiteInput, SizeRow } from '../../packer/index.ts'
import { BuildError, type Problem } from '../../problem.ts'
import { originsOf } from '../bundle/release.ts'
import { readers } from '../content/readers.ts'
import { memoise } from '../memoise.ts'
import { contentKindOf } from '../project/content-kinds.ts'
import { hashOf } from '../project/files.ts'
import { releaseSite } from '../sites/release.ts'
import { type GameBuild, readSettings } from '../steps/game-build.ts'
import { fromSite } from './paths.ts'
import { inSource } from './places.ts'
import { reachOf } from './reach.ts'
import { type Site, siteOf } from './site.ts'

export const bundlePage = memoise((build: GameBuild): Promise<Site> => siteOf(build, true))

/** Each holds a browser open while it is packed. */
const inTurn = pLimit(availableParallelism())

/** Plain data, so that it can be cached. */
interface PackedPage {
  zip: Uint8Array
  rows: SizeRow[]
  warnings: Problem[]
}

export const packPage = memoise(async (build: GameBuild): Promise<PackedPage> => {
  const { game, store, effort, signal, report } = build
  const site = await bundlePage(build)
  const { content } = await reachOf(build)
  const contentRows = new Map(content.map((path) => [path, readers[contentKindOf(path)!].row]))
  const origins = Object.fromEntries(
    [...site.maps].map(([path, map]) => [path, originsOf(build, contentRows, map())]),
  )
  const input: SiteInput = { files: site.files, effort, keep: readSettings(build).keep, origins }
  const key = ['page', { ...input, files: [...site.files].map(([path, bytes]) => [path, hashOf(bytes)]) }]
  const placed = (problem: Problem): Problem => inSource(game, site, problem)
  const packed = await store.get(key, async (): Promise<PackedPage> => {
    report({ type: 'work', game: game.name, name: 'pack' })
    const onProgress = (done: number, total: number): void =>
      report({ type: 'progress', game: game.name, done, total })
    const { zip, rows, warnings } = await inTurn(() => {
      signal?.throwIfAborted()
      return releaseSite(input, { signal, onProgress })
    }).catch((error) => {
      throw error instanceof BuildError ? new BuildError(...error.problems.map(placed)) : error
    })
    signal?.throwIfAborted()
    return { zip, warnings, rows: await rows() }
  })
  for (const problem of packed.warnings)
    report({ type: 'warning', game: game.name, problem: placed(problem) })
  const inProject = (row: SizeRow): SizeRow =>
    row.file && site.files.has(row.file)
      ? { ...row, file: build.files.has(fromSite(game, row.file)) ? fromSite(game, row.file) : undefined }
      : row
  return { ...packed, rows: packed.rows.map(inProject) }
})
