import { existsSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { closest } from 'fastest-levenshtein'
import { BuildError } from '../../problem.ts'
import { openStore, type Store } from '../stores/store.ts'
import { type Files, readFiles } from './files.ts'
import { gameNames } from './game.ts'
import { gamesFolder } from './paths.ts'

/** A folder with `src/games`, as it was at one moment. */
export interface Project {
  root: string
  files: Files
  store: Store
}

export function openProject(folder: string = process.cwd()): Project {
  if (!existsSync(join(folder, gamesFolder))) {
    throw new BuildError({
      message: `There is no ${gamesFolder} in ${folder}.\nRun this in a project's top folder, or start one here: npx --no scrimp new NAME`,
    })
  }
  const root = realpathSync.native(folder)
  return { root, files: readFiles(root), store: openStore(root) }
}

/** The games that a command names, or all of them if it names none. */
export function chooseGames({ files }: Project, wanted: readonly string[] = []): string[] {
  const all = gameNames(files.keys())
  if (!all.length)
    throw new BuildError({ message: `There are no games in ${gamesFolder}.\nStart one: npm run new NAME` })
  // A shell completes a game's folder, not its name.
  const names = wanted.map((name) => name.replace(/^(\.[\\/])?src[\\/]games[\\/]|[\\/]$/g, ''))
  const unknown = names.find((name) => !all.includes(name))
  if (unknown !== undefined) {
    throw new BuildError({
      message: `There is no game "${unknown}" in ${gamesFolder}.\nDid you mean ${closest(unknown, all)}?`,
    })
  }
  return names.length ? [...new Set(names)] : all
}
