import { EventEmitter } from 'node:events'
import type { Effort } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import type { Outcome } from '../build.ts'
import { gameNames } from '../project/game.ts'
import type { Project } from '../project/open.ts'
import { gameOf } from '../project/paths.ts'
import type { BuildEvent } from '../steps/game-build.ts'
import { type Builder, startBuilder } from './builder.ts'
import { type DebugBuilds, debugBuilds } from './debug-builds.ts'
import { importStamper } from './imports.ts'
import type { ReleaseEvent } from './releases.ts'
import { pollMilliseconds } from './signature.ts'
import { changesBetween, watchSources } from './sources.ts'

export interface Size {
  bytes: number
  budget: number
  /** What the latest edit that was built cost, or saved if it is negative. The first build has none. */
  change?: number
}

export interface WatchedGame {
  name: string
  debug: DebugBuilds
  /** How its release ended. There is none while it is being built. */
  outcome?: Outcome
  /** Of the latest release that got as far as a zip. */
  size?: Size
}

interface Events {
  /** The game's source has changed, or it has come or gone. */
  edited: [game: string]
  building: [games: string[]]
  busy: [event: BuildEvent]
  built: [outcome: Outcome, size: Size | undefined]
  removed: [outcome: Outcome]
  settled: []
  fault: [error: unknown]
  /** A page has seen its game make a mistake. */
  warning: [problem: Problem]
}

/** A project that is being watched and built, for the server and the terminal to show. */
export interface Workshop {
  project: Project
  games: Map<string, WatchedGame>
  events: EventEmitter<Events>
  builder: Builder
  /** Resolves once no edit can be missed. */
  watching: Promise<void>
}

export function openWorkshop(first: Project, effort: Effort): Workshop {
  const games = new Map<string, WatchedGame>()
  const events = new EventEmitter<Events>()
  const onError = (error: unknown): void => void events.emit('fault', error)
  const withImports = importStamper(first.root)
  let listing = first.files

  function listGames(project: Project): void {
    const names = new Set(gameNames(project.files.keys()))
    for (const name of games.keys()) if (!names.has(name)) games.delete(name)
    for (const name of names)
      if (!games.has(name)) games.set(name, { name, debug: debugBuilds(name, project) })
  }

  function onBuilt(outcome: Outcome, revision: number): void {
    const game = games.get(outcome.game)
    if (!game) return
    const { ok, bytes, budget } = outcome
    game.outcome = outcome
    if (bytes && budget) game.size = { bytes, budget, change: game.size && bytes - game.size.bytes }
    if (ok && workshop.builder.isCurrent(revision)) game.debug.trust(workshop.project.files)
    events.emit('built', outcome, bytes ? game.size : undefined)
  }

  function onEvent(event: ReleaseEvent): void {
    if (event.type === 'building') {
      for (const name of event.games) delete games.get(name)?.outcome
      events.emit('building', event.games)
    } else if (event.type === 'busy') events.emit('busy', event.event)
    else if (event.type === 'built') onBuilt(event.outcome, event.revision)
    else if (event.type === 'removed') events.emit('removed', event.outcome)
    else workshop.watching.then(() => events.emit('settled'))
  }

  function update(): void {
    const before = workshop.project.files
    const files = withImports(listing)
    const changes = changesBetween(before, files)
    if (!changes.length) return
    workshop.project = { ...first, files }
    if (changes.some(([path, file]) => !file || !before.has(path))) listGames(workshop.project)
    const edited = new Set(changes.flatMap(([path]) => gameOf(path) ?? [...games.keys()]))
    for (const name of edited) games.get(name)?.debug.change(workshop.project)
    for (const name of edited) events.emit('edited', name)
    workshop.builder.update(files, changes)
  }

  const project = { ...first, files: withImports(listing) }
  listGames(project)
  const workshop: Workshop = {
    project,
    games,
    events,
    builder: startBuilder(first.root, project.files, effort, { onEvent, onError }),
    watching: watchSources(first.root, first.files, {
      onError,
      onChange(files) {
        listing = files
        update()
      },
    }),
  }
  setInterval(update, pollMilliseconds).unref()
  return workshop
}
