import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { Problem } from '../../problem.ts'
import type { Site } from './site.ts'

/** Moves a place in the site to the author's own file. */
export function inSource(folder: string, { maps }: Site, problem: Problem): Problem {
  const { file, line, column, message } = problem
  const map = maps.get(file ?? '')
  if (!map) return { ...problem, file: file ? `${folder}/${file}` : folder }
  const trace = new TraceMap(map())
  // With no column, it is whatever the line ends with.
  const found = line
    ? originalPositionFor(trace, { line, column: column ? column - 1 : Infinity })
    : undefined
  if (!found?.source) return { file: folder, message }
  return { file: found.source, line: found.line, column: column && found.column + 1, message }
}
