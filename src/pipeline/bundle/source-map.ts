import { resolve } from 'node:path'
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec'
import { inProject } from '../project/paths.ts'
import type { Stitched } from './stitch.ts'

/** A version 3 source map whose sources are project paths. */
export interface SourceMap {
  version: 3
  names: string[]
  sources: string[]
  mappings: string
}

export const generatedNamespace = 'generated'

/** Turns a place in a file or generated module, as esbuild names it, into one in the user's own files. */
export function locate(
  root: string,
  generated: Record<string, Stitched>,
  source: string,
  line: number,
): { file: string; line: number } | undefined {
  if (!source.startsWith(`${generatedNamespace}:`))
    return { file: inProject(root, resolve(root, source)), line }
  const name = source.slice(generatedNamespace.length + 1)
  return name === 'scrimp:zzfx' ? { file: 'node_modules/zzfx/ZzFX.js', line } : generated[name]?.locate(line)
}

/** Rewrites esbuild's map so that it leads through the generated modules to the files they were made from. */
export function userSourceMap(root: string, generated: Record<string, Stitched>, json: string): SourceMap {
  const raw: SourceMap = JSON.parse(json)
  const sources = new Map<string, number>()
  const located = new Map<string, ReturnType<typeof locate>>()
  const mappings = decode(raw.mappings).map((segments) =>
    segments.map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment
      const [column, source, line, sourceColumn] = segment
      const key = `${source}:${line}`
      if (!located.has(key))
        located.set(key, locate(root, generated, unescapeSource(raw.sources[source]), line + 1))
      const place = located.get(key)
      if (!place) return [column]
      if (!sources.has(place.file)) sources.set(place.file, sources.size)
      return [column, sources.get(place.file)!, place.line - 1, sourceColumn]
    }),
  )
  return { version: 3, names: [], sources: [...sources.keys()], mappings: encode(mappings) }
}

/** A source is a URL, in which a path's accents and signs may be escaped. */
function unescapeSource(source: string): string {
  try {
    return decodeURIComponent(source)
  } catch {
    return source
  }
}
