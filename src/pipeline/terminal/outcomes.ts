import { formatProblem, type Problem, problemsOf } from '../../problem.ts'
import type { Outcome } from '../build.ts'
import { table } from './table.ts'

/** The form that `.vscode/tasks.json` matches. */
export function describeProblem(severity: 'error' | 'warning', problem: Problem): string {
  return formatProblem({ ...problem, message: `${severity}: ${problem.message}` })
}

/** Prints warnings and errors to standard error. A fault in shared files is printed once, not for each game. */
export function printProblems(outcomes: readonly Outcome[]): void {
  const lines = new Set([
    ...outcomes.flatMap(({ warnings }) => warnings.map((problem) => describeProblem('warning', problem))),
    ...outcomes.flatMap(({ errors }) => errors.map((problem) => describeProblem('error', problem))),
    ...outcomes
      .filter(({ stale }) => stale)
      .map(({ zip }) => `${zip} is stale: it is from the last good build.`),
  ])
  for (const line of lines) console.error(line)
}

export function sizeTable(outcomes: readonly Outcome[]): string {
  return table([
    ['game', 'bytes', 'budget', 'left', ''],
    ...outcomes.map(({ game, ok, zip, bytes, budget, left }) => [
      game,
      bytes ?? '-',
      budget ?? '-',
      left ?? '-',
      ok ? zip! : (left ?? 0) < 0 ? 'over budget' : 'failed',
    ]),
  ])
}

/** Runs a program's work, and turns whatever it throws into a message and exit code 1. */
export async function exitOnError(work: () => Promise<unknown>): Promise<void> {
  try {
    await work()
  } catch (error) {
    for (const problem of problemsOf(error)) console.error(describeProblem('error', problem))
    process.exitCode = 1
  }
}
