import { setMaxListeners } from 'node:events'
import type { Effort, SizeRow } from '../../packer/index.ts'
import { problemsOf } from '../../problem.ts'
import { buildGame, type Outcome } from '../build.ts'
import { diff } from '../diff.ts'
import { type GamePlan, plan } from '../plan.ts'
import type { Files } from '../project/files.ts'
import { gameOf } from '../project/paths.ts'
import { formOf } from '../steps/forms.ts'
import { type BuildEvent, gameBuild, isPageIn } from '../steps/game-build.ts'
import { goneGames } from '../stores/records.ts'
import { openStore } from '../stores/store.ts'
import type { Changes } from './sources.ts'

export type ReleaseEvent =
  | { type: 'building'; games: string[] }
  | { type: 'busy'; event: BuildEvent }
  /** `revision` counts the updates that the outcome takes in. */
  | { type: 'built'; outcome: Outcome; revision: number }
  | { type: 'removed'; outcome: Outcome }
  | { type: 'settled' }

export interface Breakdown {
  rows: SizeRow[]
  /** The paths of the content that no code uses. */
  unused: string[]
}

export interface Releases {
  update(changes: Changes, revision: number): void
  /** Builds a game ahead of those that nobody is looking at. */
  favour(game: string): void
  breakdown(game: string): Promise<Breakdown>
  /** Cancels all work, so that the process ends by itself. */
  stop(): void
}

/** Saves come in bursts, and the page should have the cores to itself while it reloads. */
const pauseMilliseconds = 100
/** For each of the two queues, so that a game being edited never waits for the rest of the project. */
const gamesAtOnce = 2
/**
 * A run that is cancelled in one of these will write no more files, so its game's next may start while its workers
 * wind down. Any other is waited for, or it might write over newer files.
 */
const readOnlyStep = /^(check types|optimise .*|warn of .*|bundle|pack)$/

/** Keeps every game's zip up with its source. */
export function keepReleases(root: string, effort: Effort, emit: (event: ReleaseEvent) => void): Releases {
  const store = openStore(root)
  let files: Files | undefined
  let revision = 0
  let pause: NodeJS.Timeout | undefined
  const waiting = new Map<string, GamePlan>()
  const running = new Map<string, { cancel(): void; favoured: boolean }>()
  const favoured = new Set<string>()
  const measuring = new Map<string, AbortController>()

  function cancellable(): AbortController {
    const controller = new AbortController()
    setMaxListeners(0, controller.signal)
    return controller
  }

  async function run(gamePlan: GamePlan): Promise<void> {
    const { game, removed } = gamePlan
    const controller = cancellable()
    const { signal } = controller
    let step = ''
    const cancel = (): void => {
      controller.abort()
      if (readOnlyStep.test(step)) running.delete(game)
    }
    const own = { cancel, favoured: favoured.delete(game) }
    running.set(game, own)
    const report = (event: BuildEvent): void => {
      if (signal.aborted) return
      if (event.type === 'step') step = event.name
      if (event.type === 'work' || event.type === 'progress') emit({ type: 'busy', event })
    }
    const nothing = { game, ok: false, zip: null, stale: false, bytes: null, budget: null, left: null }
    const outcome = await buildGame({ root, files: files!, store }, gamePlan, {
      effort,
      signal,
      report,
    }).catch((error): Outcome => ({ ...nothing, errors: problemsOf(error), warnings: [] }))
    if (!signal.aborted) emit(removed ? { type: 'removed', outcome } : { type: 'built', outcome, revision })
    if (running.get(game) !== own) return
    running.delete(game)
    advance()
  }

  function advance(): void {
    if (pause) return
    for (const [game, gamePlan] of waiting) {
      if (running.has(game)) continue
      const rivals = [...running.values()].filter((each) => each.favoured === favoured.has(game))
      if (rivals.length >= gamesAtOnce && !gamePlan.removed) continue
      waiting.delete(game)
      run(gamePlan)
    }
    if (!waiting.size && !running.size) emit({ type: 'settled' })
  }

  return {
    update(changes, newRevision) {
      const next = new Map(files)
      for (const [path, file] of changes) {
        if (file) next.set(path, file)
        else next.delete(path)
      }
      const plans = plan(diff(files ?? goneGames(root, next), next), isPageIn(next)).games
      const edited = new Set(files ? changes.map(([path]) => gameOf(path)) : [])
      const isFirst = !files
      files = next
      revision = newRevision
      if (!plans.length && !isFirst) return
      for (const each of plans) {
        const old = running.get(each.game)
        if (old?.favoured || edited.has(each.game)) favoured.add(each.game)
        old?.cancel()
        measuring.get(each.game)?.abort()
        measuring.delete(each.game)
        waiting.set(each.game, each)
      }
      emit({ type: 'building', games: plans.map(({ game }) => game) })
      clearTimeout(pause)
      pause = setTimeout(() => {
        pause = undefined
        advance()
      }, pauseMilliseconds)
    },
    favour(game) {
      if (!waiting.has(game)) return
      favoured.add(game)
      advance()
    },
    stop() {
      waiting.clear()
      for (const { cancel } of running.values()) cancel()
      for (const controller of measuring.values()) controller.abort()
    },
    async breakdown(game) {
      if (!measuring.has(game)) measuring.set(game, cancellable())
      const build = gameBuild({ root, files: files!, store }, game, {
        effort,
        signal: measuring.get(game)!.signal,
      })
      const { rows, bundle } = formOf(build)
      return { rows: await rows(build), unused: (await bundle(build)).unused.map(({ path }) => path) }
    },
  }
}
