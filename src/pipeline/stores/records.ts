import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Listing } from '../diff.ts'
import { type Files, hashOf } from '../project/files.ts'
import { gameNames } from '../project/game.ts'
import { gameOf, gamesFolder, gameWorkFolder, zipPath } from '../project/paths.ts'
import { writeIfChanged } from './atomic.ts'

/** What a game's zip was last built from. */
interface BuildRecord {
  zip: string
  files: Record<string, string>
}

const recordPath = (game: string): string => `${gameWorkFolder(game)}/built.json`

export function recordBuild(root: string, game: string, files: Files, zip: Uint8Array): Promise<void> {
  const sources = [...files.values()].filter(({ path }) => (gameOf(path) ?? game) === game)
  const record: BuildRecord = {
    zip: hashOf(zip),
    files: Object.fromEntries(sources.map(({ path, hash }) => [path, hash])),
  }
  return writeIfChanged(root, recordPath(game), JSON.stringify(record))
}

/** The files behind a game's zip, if that zip is still the one that was written. */
function builtFrom(root: string, game: string): [path: string, hash: string][] {
  try {
    const record: BuildRecord = JSON.parse(readFileSync(join(root, recordPath(game)), 'utf8'))
    return record.zip === hashOf(readFileSync(join(root, zipPath(game)))) ? Object.entries(record.files) : []
  } catch {
    return []
  }
}

/** A listing with one path for each game that was once built here and has gone, so that a plan removes it. */
export function goneGames(root: string, files: Files): Listing {
  const folder = join(root, gameWorkFolder(''))
  const present = gameNames(files.keys())
  const gone = (existsSync(folder) ? readdirSync(folder) : []).filter((game) => !present.includes(game))
  return new Map(gone.map((game) => [`${gamesFolder}/${game}/src`, { hash: '' }]))
}

/** The project as the zips in `dist` know it. */
export function lastBuilt(root: string, files: Files): Listing {
  const listing = new Map(goneGames(root, files))
  for (const game of gameNames(files.keys())) {
    for (const [path, hash] of builtFrom(root, game)) {
      // A shared file is pending for as long as any game lags behind it.
      if (!listing.has(path) || hash !== files.get(path)?.hash) listing.set(path, { hash })
    }
  }
  return listing
}
