import { type Drawing, idMark } from '../../art/index.ts'
import { optimisedArt, quickArt } from '../steps/art.ts'
import { readSettings } from '../steps/game-build.ts'
import type { Reader, Values } from './reader.ts'

const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** All of one length, so that no prefix and id can spell another's. */
function idPrefixes(count: number): string[] {
  let prefixes = [...letters]
  while (prefixes.length < count)
    prefixes = prefixes.flatMap((prefix) => [...letters].map((letter) => prefix + letter))
  return prefixes
}

function valuesOf(drawings: (readonly [path: string, drawing: Drawing])[]): Values {
  const prefixes = idPrefixes(drawings.filter(([, { markup }]) => markup.includes(idMark)).length)
  return new Map(
    drawings.map(([path, { width, height, markup }]) => {
      const named = markup.includes(idMark) ? markup.replaceAll(idMark, prefixes.shift()!) : markup
      return [path, JSON.stringify([width, height, named])]
    }),
  )
}

export const artReader: Reader = {
  row: 'art',
  forDebug: (build, paths) => valuesOf(paths.map((path) => [path, quickArt(build, path)])),
  async forRelease(build, paths, reached) {
    const all = await Promise.all(paths.map(async (path) => [path, await optimisedArt(build, path)] as const))
    for (const [file, { warning }] of all)
      if (warning)
        build.report({ type: 'warning', game: build.game.name, problem: { file, message: warning } })
    const used = all.filter(([path]) => reached.has(path))
    for (const [file] of used.filter(([, { visiblyChanged }]) => visiblyChanged)) {
      const message = `is visibly changed by "precision": ${readSettings(build).precision} in game.json.`
      build.report({ type: 'warning', game: build.game.name, problem: { file, message } })
    }
    return valuesOf(used)
  },
}
