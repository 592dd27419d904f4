import { setMaxListeners } from 'node:events'
import { statSync } from 'node:fs'
import { join } from 'node:path'
import type { Problem } from '../problem.ts'
import { diff } from './diff.ts'
import { type GamePlan, plan } from './plan.ts'
import { chooseGames, type Project } from './project/open.ts'
import { zipPath } from './project/paths.ts'
import { runPlan } from './run.ts'
import { type BuildOptions, gameBuild, isPageIn } from './steps/game-build.ts'
import { goneGames } from './stores/records.ts'

/** How one game's build ended. `build --json` prints a list of these. */
export interface Outcome {
  game: string
  ok: boolean
  /** The path of its zip, if there is one. */
  zip: string | null
  /** The zip is from an earlier build, as this one failed. */
  stale: boolean
  /** These three are `null` if the build failed before it had a zip to measure. */
  bytes: number | null
  budget: number | null
  left: number | null
  errors: readonly Problem[]
  warnings: readonly Problem[]
}

/** Runs one game's plan and sums it up. It throws only if it is cancelled. */
export async function buildGame(
  project: Project,
  gamePlan: GamePlan,
  options: BuildOptions = {},
): Promise<Outcome> {
  const { game } = gamePlan
  const warnings: Problem[] = []
  let size: Pick<Outcome, 'bytes' | 'budget' | 'left'> = { bytes: null, budget: null, left: null }
  const report: BuildOptions['report'] = (event) => {
    if (event.type === 'warning') warnings.push(event.problem)
    if (event.type === 'size')
      size = { bytes: event.bytes, budget: event.budget, left: event.budget - event.bytes }
    options.report?.(event)
  }
  const errors = await runPlan(gamePlan, gameBuild(project, game, { ...options, report }))
  const written = statSync(join(project.root, zipPath(game)), { throwIfNoEntry: false })
  const stale = !!written && errors.length > 0 && written.size !== size.bytes
  return { game, ok: !errors.length, zip: written ? zipPath(game) : null, stale, ...size, errors, warnings }
}

export interface BuildAllOptions extends Omit<BuildOptions, 'signal'> {
  games?: readonly string[]
  /** Cancel the other games as soon as one fails. */
  stopAtFirstError?: boolean
}

/** Builds once. Every step is planned, so that a lost zip is made again; the stores spare the work. */
export async function buildProject(project: Project, options: BuildAllOptions = {}): Promise<Outcome[]> {
  const names = chooseGames(project, options.games)
  const plans = plan(
    diff(goneGames(project.root, project.files), project.files),
    isPageIn(project.files),
  ).games
  for (const each of plans) if (each.removed) await buildGame(project, each, options)
  const failed = new AbortController()
  setMaxListeners(0, failed.signal)
  const results = await Promise.allSettled(
    plans
      .filter(({ game }) => names.includes(game))
      .map(async (each) => {
        const outcome = await buildGame(project, each, { ...options, signal: failed.signal })
        if (!outcome.ok && options.stopAtFirstError) failed.abort()
        return outcome
      }),
  )
  return results.flatMap((result) => {
    if (result.status === 'rejected' && !failed.signal.aborted) throw result.reason
    return result.status === 'fulfilled' ? result.value : []
  })
}
