import { resolve } from 'node:path'
import type { Problem } from '../../problem.ts'
import type { Game } from '../project/game.ts'
import { gameWorkFolder, inProject, isEnginePath, workFolder } from '../project/paths.ts'
import { contractForms, type Scope } from '../project/scope.ts'
import { checkedNames } from './declarations.ts'

function parseOutput(root: string, output: string): Problem[] {
  return output
    .split(/\r?\n(?=\S)/)
    .filter((entry) => entry.trim())
    .map((entry) => {
      const [, file, line, column, message] =
        /^(.+?)\((\d+),(\d+)\): error TS\d+: (.*)$/s.exec(entry.trimEnd()) ?? []
      if (!file) return { message: entry.trim().replace(/^error TS\d+: /, '') }
      return {
        file: inProject(root, resolve(root, file)),
        line: Number(line),
        column: Number(column),
        message,
      }
    })
}

function contractProblem(scope: Scope, { line, message }: Problem): Problem | undefined {
  const name = checkedNames[line! - 1]
  const declared = scope.contract[name]
  if (!declared) return
  const place = { file: declared.file, line: declared.line }
  if (name !== 'State')
    return {
      ...place,
      message: `${name} has the wrong type: ${message}\nIt is written: ${contractForms[name]}`,
    }
  const where = /(?:property|of) '([^']+)'/.exec(message)?.[1]
  return {
    ...place,
    message: `State must be a type that JSON can hold${where ? `, and its "${where}" is not` : ''}.\nUse numbers, strings, booleans, null, arrays and plain objects.`,
  }
}

function withAdvice(game: Game, problem: Problem): Problem {
  const [, name, extension] = /^Cannot find name '(\S+_(svg|png|webp|json))'/.exec(problem.message) ?? []
  if (!name) return problem
  return {
    ...problem,
    message: `${problem.message}\nNo .${extension} file under ${game.folder}/src has the global ${name}.`,
  }
}

/** The type checker's output as problems in the user's own files, never in a generated one. */
export function typeProblems(root: string, game: Game, scope: Scope, output: string): Problem[] {
  const contractFile = `${gameWorkFolder(game.name)}/contract.ts`
  const problems = parseOutput(root, output).map(
    (problem) =>
      (problem.file === contractFile && contractProblem(scope, problem)) || withAdvice(game, problem),
  )
  const isGenerated = ({ file }: Problem): boolean => !!file?.startsWith(`${workFolder}/`)
  const own = problems.filter((problem) => !isGenerated(problem) && !isEnginePath(problem.file ?? ''))
  // A fault of the game's often has echoes elsewhere, which matter only when they are all there is.
  return own.length
    ? own
    : problems.map((problem) =>
        isGenerated(problem) ? { file: game.folder, message: problem.message } : problem,
      )
}
