/// <reference path="../engine/src/build.d.ts" />

import { existsSync } from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chooseGames, openProject } from '../pipeline/project/open.ts'
import { gamesFolder } from '../pipeline/project/paths.ts'
import { BuildError } from '../problem.ts'
import { openGame } from './game.ts'
import type { Game, GameOptions } from './game-types.ts'
import { loadProgram, type Program } from './sandbox/program.ts'

export type { Game, GameOptions, SceneFacts } from './game-types.ts'
export type { Input, SavedFinding } from './player/input.ts'
export type { Sight } from './sight/sights.ts'

function nearestProject(start: string): string {
  for (let folder = start; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(join(folder, gamesFolder))) return folder
  }
  return start
}

function gameAround(url: string): [root: string, name: string] {
  const file = fileURLToPath(url)
  const match = /^(.*)\/src\/games\/([^/]+)\//.exec(file.split(sep).join('/'))
  if (match) return [resolve(`${match[1]}/`), match[2]]
  throw new BuildError({ file, message: `is not in a game's folder.\nName the game: loadGame('NAME')` })
}

/** The latest bundle of each game, with the hashes of the files that it was made from. */
const programs = new Map<string, { hashes: string; program: Promise<Program> }>()

/**
 * Starts a fresh copy of a game, given its name or the URL of any file in its folder.
 *
 * @example
 * const game = await loadGame(import.meta.url)
 * game.press('Space')
 * expect(game.state.score).toBe(1)
 */
// biome-ignore lint/suspicious/noExplicitAny: a test may read the state without declaring its type.
export async function loadGame<State = any>(
  game: string | URL,
  options: GameOptions<State> = {},
): Promise<Game<State>> {
  const [root, wanted] = `${game}`.startsWith('file:')
    ? gameAround(`${game}`)
    : [options.root ?? nearestProject(process.cwd()), `${game}`]
  const project = openProject(root)
  const [name] = chooseGames(project, [wanted])
  const key = join(project.root, name)
  const hashes = [...project.files.values()].map(({ path, hash }) => path + hash).join()
  const isNew = programs.get(key)?.hashes !== hashes
  if (isNew) programs.set(key, { hashes, program: loadProgram(project, name) })
  const program = await programs.get(key)!.program
  if (isNew && program.skips) console.warn(program.skips)
  return openGame(program, options)
}
