import { resolve } from 'node:path'
import type { Problem } from '../../problem.ts'
import { describeGame, type Game } from '../project/game.ts'
import type { Project } from '../project/open.ts'
import { isPageKind } from '../project/page-game.ts'
import { gameWorkFolder, inProject, isEnginePath, workFolder } from '../project/paths.ts'
import { contractForm, isJavaScript, type Scope } from '../project/scope.ts'
import { textOf } from '../project/text.ts'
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
      message: `${name} has the wrong type: ${message}\nIt is written: ${contractForm(name, isJavaScript(declared.file))}`,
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

export interface TypeProblems {
  errors: Problem[]
  warnings: Problem[]
}

/**
 * The type checker's output as problems in the user's own files, never in a generated one. JavaScript is not held
 * to types unless it asks with `@ts-check`, but a name that nothing defines is most often a slip.
 */
export function typeProblems(
  { root, files, game }: Project & { game: Game },
  scope: Scope,
  output: string,
): TypeProblems {
  const contractFile = `${gameWorkFolder(game.name)}/contract.ts`
  const all = parseOutput(root, output).map(
    (problem) =>
      (problem.file === contractFile && contractProblem(scope, problem)) || withAdvice(game, problem),
  )
  const isUnchecked = ({ file = '', column }: Problem): boolean =>
    // A fault in the contract has no column.
    isJavaScript(file) &&
    !!column &&
    !(files.has(file) && /^\s*\/\/\s*@ts-check\b/m.test(textOf(files.get(file)!)))
  const warnings = all.filter((problem) => isUnchecked(problem) && /^Cannot find name/.test(problem.message))
  return {
    errors: ownProblems(
      game,
      all.filter((problem) => !isUnchecked(problem)),
    ),
    warnings,
  }
}

/** The same for a page game, whose JavaScript the checker has judged only where it asked. */
export function pageTypeProblems({ root, files, game }: Project & { game: Game }, output: string): Problem[] {
  const engineOnly = describeGame(game.name, [...files.keys()]).content.filter(
    ({ kind }) => !isPageKind(kind),
  )
  const advised = (problem: Problem): Problem => {
    const found = engineOnly.find(({ global }) => problem.message.startsWith(`Cannot find name '${global}'`))
    if (!found) return withAdvice(game, problem)
    const advice = `${found.path} takes the engine to draw it. For a page game, export JSON and a PNG from its editor.`
    return { ...problem, message: `${problem.message}\n${advice}` }
  }
  return ownProblems(game, parseOutput(root, output).map(advised))
}

function ownProblems(game: Game, problems: Problem[]): Problem[] {
  const isGenerated = ({ file }: Problem): boolean => !!file?.startsWith(`${workFolder}/`)
  const own = problems.filter((problem) => !isGenerated(problem) && !isEnginePath(problem.file ?? ''))
  // A fault of the game's often has echoes elsewhere, which matter only when they are all there is.
  return own.length
    ? own
    : problems.map((problem) =>
        isGenerated(problem) ? { file: game.folder, message: problem.message } : problem,
      )
}
