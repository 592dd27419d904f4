import type { Effort } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { Files } from '../project/files.ts'
import { checkLayout, describeGame, type Game } from '../project/game.ts'
import type { Project } from '../project/open.ts'
import { withPage } from '../project/page-game.ts'
import { gameOf } from '../project/paths.ts'
import { checkScope, type Scope, scopeOf } from '../project/scope.ts'
import { type Settings, settingsOf } from '../project/settings.ts'
import { roughText } from '../project/text.ts'

export type BuildEvent = { game: string } & (
  | { type: 'step'; name: string }
  /** Something slow has missed the cache and is being done. */
  | { type: 'work'; name: string }
  | { type: 'progress'; done: number; total: number }
  | { type: 'warning'; problem: Problem }
  | { type: 'size'; bytes: number; budget: number }
)

export interface BuildOptions {
  effort?: Effort
  signal?: AbortSignal
  report?: (event: BuildEvent) => void
}

/**
 * One game at one moment. Each step is a function of this that asks other steps for what it needs, and gets it
 * from a store if that is current. So a plan decides how much work is done, and never what comes of it.
 */
export interface GameBuild extends Project {
  game: Game
  effort: Effort
  signal?: AbortSignal
  report: (event: BuildEvent) => void
}

/** A game in JavaScript stays one when a `.ts` file is added, and a stray `.js` file never joins one in TypeScript. */
function rendersInJavaScript({ code, unknown, folder }: Game, files: Files): boolean {
  const namesRender = (path: string): boolean =>
    !!gameOf(path) && /\brender\b/.test(roughText(files.get(path)!.content))
  return (
    unknown.some((path) => path.endsWith('.js') && namesRender(path)) &&
    !code.some((path) => path === `${folder}/src/index.ts` || namesRender(path))
  )
}

/** A game as its files' contents show it to be. */
export function gameIn(files: Files, name: string): Game {
  const paths = [...files.keys()]
  const byPaths = describeGame(name, paths)
  return withPage(rendersInJavaScript(byPaths, files) ? describeGame(name, paths, true) : byPaths, files)
}

export function isPageIn(files: Files): (game: string) => boolean {
  return (game) => !!gameIn(files, game).page
}

export function gameBuild(
  project: Project,
  name: string,
  { effort = 'default', signal, report = () => {} }: BuildOptions = {},
): GameBuild {
  return { ...project, game: gameIn(project.files, name), effort, signal, report }
}

export const readSettings = memoise(
  ({ files, game }: GameBuild): Settings => settingsOf(files.get(game.settings)),
)

export const readScope = memoise(({ game, files }: GameBuild): Scope => {
  checkLayout(game)
  const scope = scopeOf(game, files)
  checkScope(game, files, scope)
  return scope
})
