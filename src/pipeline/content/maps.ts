import { quickRows, smallestRows } from '../levels/coding.ts'
import type { GridData, TileSet } from '../levels/model.ts'
import { everything, reachOf } from '../levels/reach.ts'
import { levelOf } from '../levels/read.ts'
import { levelSource, type Writer } from '../levels/source.ts'
import { usageOf } from '../levels/usage.ts'
import { memoise } from '../memoise.ts'
import { hashOf } from '../project/files.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { surveyGame } from '../steps/survey.ts'
import type { Reader } from './reader.ts'
import { packedTiles, plainTiles } from './tiles.ts'
import { readable } from './usable.ts'

const debugRows = memoise(quickRows)

function releaseRows({ store }: GameBuild, grid: GridData): Promise<string> {
  const key = ['rows', hashOf(new Uint8Array(grid.cells.buffer)), grid.columns]
  return store.get(key, async () => smallestRows(grid))
}

export const mapReader: Reader = {
  row: 'map',
  async forDebug(build, paths) {
    const { files } = build
    const good = await readable(build, paths, (file) => levelOf(files, file))
    const writer: Writer = {
      reach: everything,
      placed: true,
      rows: debugRows,
      tiles: (set) => plainTiles(build, set),
    }
    const sources = new Map<string, string>()
    // A picture is first unpacked here, so one may turn out to be damaged.
    await readable(build, good, (file) =>
      sources.set(file.path, levelSource(levelOf(files, file).value, writer)),
    )
    return sources
  },

  async forRelease(build, paths, reached) {
    const { files, game } = build
    const good = await readable(build, paths, (file) => levelOf(files, file), reached)
    const levels = good
      .filter((path) => reached.has(path))
      .map((path) => ({
        path,
        index: game.content.findIndex((each) => each.path === path),
        ...levelOf(files, files.get(path)!),
      }))
    if (!levels.length) return new Map()
    for (const { path: file, warnings } of levels)
      for (const message of warnings)
        build.report({ type: 'warning', game: game.name, problem: { file, message } })

    const { reading } = await surveyGame(build)
    const usage = usageOf(
      reading,
      levels.map(({ index }) => index),
    )
    const reach = reachOf(
      levels.map(({ value, index }) => [value, usage.chains.get(index) ?? [[]]]),
      usage,
    )

    // A first writing finds what is wanted, as maps share their pictures and the slow work is done once for all.
    const grids = new Set<GridData>()
    const wanted: [TileSet, number[]][] = []
    const noting: Writer = {
      reach,
      placed: usage.placed,
      rows: (grid) => grids.add(grid) && '',
      tiles(set, places) {
        wanted.push([set, places])
        return { source: '' }
      },
    }
    for (const { value } of levels) levelSource(value, noting)
    const rows = new Map<GridData, string>()
    for (const grid of grids) rows.set(grid, await releaseRows(build, grid))
    const { tiles, pictures } = await packedTiles(build, wanted, reached)
    const writer: Writer = { ...noting, rows: (grid) => rows.get(grid)!, tiles }
    return new Map([
      ...pictures,
      ...levels.map(({ path, value }) => [path, levelSource(value, writer)] as const),
    ])
  },
}
