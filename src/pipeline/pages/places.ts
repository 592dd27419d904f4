import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { Problem } from '../../problem.ts'
import type { Game } from '../project/game.ts'
import { fromSite } from './paths.ts'
import type { Site } from './site.ts'

/** Moves a place in the site to the author's own file. */
export function inSource(game: Game, { maps }: Site, problem: Problem): Problem {
  const { file, line, column, message } = problem
  const map = maps.get(file ?? '')
  if (!map) return { ...problem, file: file ? fromSite(game, file) : game.folder }
  const trace = new TraceMap(map())
  // With no column, it is whatever the line ends with.
  const found = line
    ? originalPositionFor(trace, { line, column: column ? column - 1 : Infinity })
    : undefined
  if (!found?.source) return { file: game.folder, message }
  return { file: found.source, line: found.line, column: column && found.column + 1, message }
}
