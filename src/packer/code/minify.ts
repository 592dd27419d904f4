import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { type CompressOptions, minify_sync } from 'terser'
import { flatten } from './flatten.ts'
import { lineStarts } from './lines.ts'
import type { Prepared } from './prepare.ts'

/** Changes to the minifier's usual options. None alters behaviour, and each suits some games and not others. */
export const tweaks = {
  noFunctionInlining: { reduce_funcs: false },
  noSequences: { sequences: false },
  simpleInlining: { inline: 1 },
  noComparisons: { comparisons: false },
  noCollapsing: { collapse_vars: false },
  noIfReturn: { if_return: false },
  noBooleans: { booleans: false },
  hoistedFunctions: { hoist_funs: true },
  noJoining: { join_vars: false },
  morePasses: { passes: 5 },
  // These two are not terser's own, and `minify` reads them.
  flattened: {},
  unescaped: {},
} satisfies Record<string, CompressOptions>

export type Tweak = keyof typeof tweaks

export interface Minified {
  code: string
  /** The line of the bundle, from 1, that an offset came from. It needs `traced`. */
  lineAt(offset: number): number | undefined
}

/** What the first of two runs leaves undone, so that each call stays in a statement of its own. */
const apart: CompressOptions = { sequences: false, join_vars: false, negate_iife: false }

/** Rewrites the code as tightly as terser can, but leaves the variables' names for `naming.ts` to choose. */
export function minify(prepared: Prepared, chosen: Tweak[], traced = false): Minified {
  const run = (source: string, changes?: CompressOptions) => {
    const { code = '', map } = minify_sync(source, {
      ecma: 2020,
      module: true,
      keep_fnames: prepared.keepsFunctionNames,
      keep_classnames: prepared.keepsFunctionNames,
      compress: Object.assign(
        { passes: 2, unsafe_arrows: prepared.allowsArrows && !prepared.keepsFunctionNames },
        ...chosen.map((tweak) => tweaks[tweak]),
        // A function is named after its variable, so it must stay with it.
        prepared.keepsFunctionNames && { reduce_vars: false, collapse_vars: false },
        changes,
      ),
      // Mangling with every name reserved shortens labels and private fields only, and has terser judge what
      // to inline as if names were short.
      mangle: { reserved: [...new Set(source.match(/[\p{ID_Continue}$]+/gu))] },
      format: { ascii_only: !chosen.includes('unescaped'), comments: false, wrap_func_args: false },
      sourceMap: traced,
    })
    const [starts, trace] = [lineStarts(code), map && new TraceMap(map as string)]
    const placeOf = (offset: number) => {
      const line = starts.findLastIndex((start) => start <= offset)
      return trace ? originalPositionFor(trace, { line: line + 1, column: offset - starts[line] }) : undefined
    }
    return { code, placeOf }
  }

  const isFlattened = chosen.includes('flattened') && !prepared.keepsFunctionNames
  const first = run(prepared.code, isFlattened ? apart : {})
  const lineAt = (offset: number): number | undefined => first.placeOf(offset)?.line ?? undefined
  if (!isFlattened) return { code: first.code, lineAt }

  const chunks = flatten(first.code)
  const flat = chunks.map(({ text }) => text).join('')
  const second = run(flat)
  const starts = lineStarts(flat)
  const sources = traced ? chunks.flatMap(({ text, at }) => Array<number>(text.length).fill(at)) : []
  return {
    code: second.code,
    lineAt(offset) {
      const place = second.placeOf(offset)
      return place?.line ? lineAt(sources[starts[place.line - 1] + place.column]) : undefined
    },
  }
}
