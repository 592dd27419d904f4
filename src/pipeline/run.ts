import { BuildError, formatProblem, type Problem, problemsOf } from '../problem.ts'
import type { GamePlan } from './plan.ts'
import { type PlanNode, type Step, stepName } from './plan-tree.ts'
import { checkLayout } from './project/game.ts'
import { jsonOf } from './project/json.ts'
import { outlineOf } from './project/outline.ts'
import { optimisedArt, warnOfUnknown } from './steps/art.ts'
import { formOf } from './steps/forms.ts'
import { type GameBuild, readSettings } from './steps/game-build.ts'
import { removeGame, writeZip } from './steps/zip.ts'

const actions: Record<Step['action'], (build: GameBuild, file: string) => unknown> = {
  'check layout': ({ game }) => checkLayout(game),
  'read settings': readSettings,
  parse: ({ files }, file) => outlineOf(files.get(file)!),
  'read JSON': ({ files }, file) => jsonOf(files.get(file)!),
  'warn of': warnOfUnknown,
  'declare globals': (build) => formOf(build).declare(build),
  'check types': (build) => formOf(build).checkTypes(build),
  optimise: optimisedArt,
  bundle: (build) => formOf(build).bundle(build),
  pack: (build) => formOf(build).zip(build),
  'write zip': writeZip,
  'remove zip': removeGame,
}

async function run(node: PlanNode, build: GameBuild): Promise<void> {
  build.signal?.throwIfAborted()
  if ('action' in node) {
    build.report({ type: 'step', game: build.game.name, name: stepName(node) })
    await actions[node.action](build, node.file!)
  } else if (node.order === 'serial') {
    for (const child of node.children) await run(child, build)
  } else {
    const results = await Promise.allSettled(node.children.map((child) => run(child, build)))
    const problems = results.flatMap((result) =>
      result.status === 'rejected' ? problemsOf(result.reason) : [],
    )
    if (problems.length)
      throw new BuildError(...new Map(problems.map((each) => [formatProblem(each), each])).values())
  }
}

/** Runs one game's plan to its end, and gives what stopped it, if anything did. It throws only if it is cancelled. */
export async function runPlan({ steps }: GamePlan, build: GameBuild): Promise<readonly Problem[]> {
  const problems = await run(steps, build).then(() => [], problemsOf)
  build.signal?.throwIfAborted()
  return problems
}
