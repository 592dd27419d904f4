import type { Diff } from './diff.ts'
import { type PlanNode, parallel, type Step, serial, toNomNoml } from './plan-tree.ts'
import { describeGame, type Game, gameNames } from './project/game.ts'
import { gameOf, isEnginePath, stockTemplate } from './project/paths.ts'

export interface GamePlan {
  game: string
  /** The game has gone, and its plan only clears up after it. */
  removed: boolean
  steps: PlanNode
}

/** The work that a change calls for. Games share nothing but the stores, so their plans run side by side. */
export interface Plan {
  games: GamePlan[]
  getNomNoml(): string
}

function planGame(game: Game, changed: ReadonlySet<string>, deleted: readonly string[]): PlanNode {
  const each = (action: Step['action'], paths: readonly string[]): Step[] =>
    paths.filter((file) => changed.has(file)).map((file) => ({ action, file }))
  const content = (kind: string): string[] =>
    game.content.filter((item) => item.kind === kind).map(({ path }) => path)
  const art = content('art')
  // `precision` may have changed. Otherwise art that only links to a changed file is redone by the bundle.
  const allArt = changed.has(game.settings) || deleted.includes(game.settings)
  return serial(
    parallel(
      { action: 'check layout' },
      ...each('read settings', [game.settings]),
      ...each('parse', game.code),
      ...each('read JSON', content('json')),
      { action: 'declare globals' },
    ),
    parallel(
      { action: 'check types' },
      ...(allArt ? art.map((file): Step => ({ action: 'optimise', file })) : each('optimise', art)),
      ...each('warn of', game.unknown),
    ),
    { action: 'bundle' },
    { action: 'pack' },
    { action: 'write zip' },
  )
}

/** What a page uses shows only once it is bundled, so no file has a step of its own. */
function planPage({ settings }: Game, changed: ReadonlySet<string>): PlanNode {
  return serial(
    parallel(
      { action: 'check layout' },
      ...(changed.has(settings) ? [{ action: 'read settings', file: settings } as const] : []),
      { action: 'declare globals' },
    ),
    parallel({ action: 'check types' }, { action: 'bundle' }),
    { action: 'pack' },
    { action: 'write zip' },
  )
}

function affects(path: string, game: Game): boolean {
  if (path === stockTemplate) return game.template === stockTemplate
  return isEnginePath(path) || path.startsWith('src/shared/') || gameOf(path) === game.name
}

/** Works out what to do with no I/O: from paths, and from which of the games are page games. */
export function plan(
  { added, deleted, modified, unchanged }: Diff,
  isPage: (game: string) => boolean = () => false,
): Plan {
  const present = [...added, ...modified, ...unchanged]
  const changed = new Set([...added, ...modified])
  const touched = [...changed, ...deleted]
  const names = gameNames(present)
  const candidates = touched.every(gameOf) ? gameNames(touched).filter((name) => names.includes(name)) : names
  const games: GamePlan[] = [
    ...gameNames(deleted)
      .filter((name) => !names.includes(name))
      .map((game): GamePlan => ({ game, removed: true, steps: { action: 'remove zip' } })),
    ...candidates
      .map((name) => describeGame(name, present))
      .filter((game) => touched.some((path) => affects(path, game)))
      .map((game) => ({
        game: game.name,
        removed: false,
        steps: isPage(game.name) ? planPage(game, changed) : planGame(game, changed, deleted),
      })),
  ]
  return { games, getNomNoml: () => toNomNoml(games) }
}
