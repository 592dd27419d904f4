// A game may hold files of a kind that an earlier release left out. No fault in one stops a game that does not use it.

import { BuildError, type Problem } from '../../problem.ts'
import type { SourceFile } from '../project/files.ts'
import { twinsIn } from '../project/game.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { surveyGame } from '../steps/survey.ts'

/** Throws if the game uses the file. Otherwise a release, which knows what is `reached`, warns. */
async function excuse(
  build: GameBuild,
  path: string,
  problems: readonly Problem[],
  reached?: ReadonlySet<string>,
): Promise<void> {
  // A debug build surveys the game only when it has met a fault.
  if ((reached ?? new Set((await surveyGame(build)).reached)).has(path)) throw new BuildError(...problems)
  for (const problem of reached ? problems : [])
    build.report({ type: 'warning', game: build.game.name, problem })
}

/** The paths of the files whose global another file has taken. */
export async function unusedTwins(build: GameBuild, reached?: ReadonlySet<string>): Promise<string[]> {
  const twins = twinsIn(build.game.content)
  for (const { first, problem } of twins) await excuse(build, first.path, [problem], reached)
  return twins.map(({ problem }) => problem.file!)
}

/** The paths of the files that `read` finds no fault in. A release passes what its code has `reached`. */
export async function readable(
  build: GameBuild,
  paths: readonly string[],
  read: (file: SourceFile) => unknown,
  reached?: ReadonlySet<string>,
): Promise<string[]> {
  const good: string[] = []
  for (const path of paths) {
    try {
      await read(build.files.get(path)!)
      good.push(path)
    } catch (error) {
      if (!(error instanceof BuildError)) throw error
      await excuse(build, path, error.problems, reached)
    }
  }
  return good
}
