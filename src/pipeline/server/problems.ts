import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type { Problem } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import { inSource } from '../pages/places.ts'
import type { Files } from '../project/files.ts'
import { isEnginePath } from '../project/paths.ts'
import { textOf } from '../project/text.ts'
import type { DebugBuilds, Playable, PlayableSite } from '../watch/debug-builds.ts'
import type { ShownProblem, Thrown } from './protocol.ts'

const linesAround = 2
/** An SVG may be one line of a megabyte. */
const longestLine = 300

function sourceText(files: Files, path: string | undefined): string | undefined {
  const file = files.get(path ?? '')
  try {
    return file && textOf(file)
  } catch {
    // It cannot be read or is not text, which is the very problem being shown.
  }
}

export function withExcerpt(files: Files, problem: Problem): ShownProblem {
  const text = sourceText(files, problem.file)
  if (!text || !problem.line) return problem
  const firstLine = Math.max(problem.line - linesAround, 1)
  const lines = text.split(/\r?\n/).slice(firstLine - 1, problem.line + linesAround)
  return { ...problem, excerpt: { firstLine, lines: lines.map((line) => line.slice(0, longestLine)) } }
}

const traceMap = memoise((playable: Playable) => new TraceMap(playable.sourceMap()))

/** A frame of a page game's names a file of its site, or one of the project's own from a slash. */
export function locateInSite(site: PlayableSite, { message, frames }: Thrown): ShownProblem {
  const { files, game } = site.source
  const found = frames
    .map(
      ({ build, line, column }): Problem =>
        build.startsWith('/')
          ? { file: build.slice(1), line, message }
          : inSource(game, site, { file: build, line, column, message }),
    )
    .find(({ file = '' }) => files.has(file) && !isEnginePath(file))
  return found ? withExcerpt(files, found) : { message }
}

/** Places an error in the game's own code, even if it was the engine or a package that threw. */
export function locateThrown(debug: DebugBuilds, { message, frames }: Thrown): ShownProblem {
  const places = frames.flatMap((frame) => {
    const playable = debug.find(frame.build)
    if (!playable) return []
    const { source, line, column } = originalPositionFor(traceMap(playable), {
      line: frame.line,
      column: frame.column - 1,
    })
    const { files } = playable.source
    return source && files.has(source) ? [{ files, file: source, line, column: column + 1 }] : []
  })
  const found = places.find(({ file }) => !isEnginePath(file)) ?? places[0]
  if (!found) return { message }
  const { files, ...place } = found
  return withExcerpt(files, { ...place, message })
}

/** With the sources' text in it, and their paths as a browser's debugger should list them. */
export function browserSourceMap({ sourceMap, source }: Pick<Playable, 'sourceMap' | 'source'>): object {
  const map = sourceMap()
  return {
    ...map,
    sources: map.sources.map((path) => `/${path}`),
    sourcesContent: map.sources.map((path) => sourceText(source.files, path) ?? null),
    ignoreList: map.sources.flatMap((path, index) =>
      isEnginePath(path) || !source.files.has(path) ? index : [],
    ),
  }
}
