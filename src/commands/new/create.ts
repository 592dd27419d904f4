import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { gameNameFault } from '../../pipeline/project/game.ts'
import { openProject } from '../../pipeline/project/open.ts'
import { gamesFolder, isIgnored } from '../../pipeline/project/paths.ts'
import { formOf } from '../../pipeline/steps/forms.ts'
import { gameBuild } from '../../pipeline/steps/game-build.ts'
import { BuildError } from '../../problem.ts'
import { type Addition, planSetUp, writeNewFile } from './set-up.ts'
import { isGameFolder, templateFiles } from './templates.ts'

export interface Creation {
  root: string
  name: string
  /** The game's files, from its folder. */
  files: string[]
  additions: Addition[]
}

export function isFork(root: string): boolean {
  return existsSync(join(root, 'bin/scrimp.js')) && existsSync(join(root, 'src/engine'))
}

function checkName(name: string, taken: readonly string[]): void {
  const fault = gameNameFault(name)
  if (fault) throw new BuildError({ message: fault })
  // These two are refused on every system, as the project may be cloned to any.
  if (/^(con|prn|aux|nul|(com|lpt)\d)$/.test(name)) {
    throw new BuildError({ message: `Windows cannot have a folder called "${name}".\nChoose another name.` })
  }
  const same = taken.find((other) => other.toLowerCase() === name)
  if (same) {
    throw new BuildError({
      file: `${gamesFolder}/${same}`,
      message: 'is already there.\nChoose another name, or move it away.',
    })
  }
}

/** From inside a project's `src`, a second project would be made within the first. */
function checkPlace(root: string): void {
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json')) || existsSync(join(folder, gamesFolder))) return
    if (basename(folder) === 'src' && existsSync(join(dirname(folder), gamesFolder))) {
      throw new BuildError({
        message: `This folder is inside a project.\nRun this in its top folder, ${dirname(folder)}`,
      })
    }
  }
}

/** Adds a game to the project in a folder. The first game of a project that is not a fork also sets it up. */
export async function createGame(place: string, name: string, template?: string): Promise<Creation> {
  const root = realpathSync.native(place)
  const games = join(root, gamesFolder)
  const taken = existsSync(games) ? readdirSync(games) : []
  checkName(name, taken)
  checkPlace(root)
  const files = templateFiles(template)
  // Later games leave the project alone, so that what its owner has removed stays removed.
  const hasGames = taken.some((other) => !isIgnored(other) && isGameFolder(join(games, other)))
  const additions = hasGames || isFork(root) ? [] : planSetUp(root)

  const folder = join(games, name)
  mkdirSync(games, { recursive: true })
  mkdirSync(folder)
  try {
    for (const [path, content] of files) writeNewFile(join(folder, path), content)
    for (const { write } of additions) await write()
    const build = gameBuild(openProject(root), name)
    await formOf(build).declare(build)
  } catch (error) {
    // The folder is this run's own, and would stand in the way of the next try.
    rmSync(folder, { recursive: true, force: true })
    throw error
  }
  return { root, name, files: [...files.keys()], additions }
}
