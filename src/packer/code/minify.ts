import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import type MagicString from 'magic-string'
import { type CompressOptions, minify_sync } from 'terser'
import type { Rewrite } from '../rewrites.ts'
import { isSloppyKind } from '../types.ts'
import { dropCopies } from './copies.ts'
import { flatten } from './flatten.ts'
import { lineStarts, placeOf } from './lines.ts'
import { dropParameters } from './parameters.ts'
import type { Prepared } from './prepare.ts'
import type { Chunk } from './printer.ts'
import { hasShields, unshield } from './shields.ts'
import type { IsOwn } from './steady.ts'
import { readSyntax, type Syntax } from './syntax.ts'
import { dropUnreached } from './unreached.ts'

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

/** The options that leave each of terser's rewrites out. */
const switches: Partial<Record<Rewrite, CompressOptions>> = {
  'quiet property reads': { pure_getters: false },
  'dropping unused code': { unused: false, side_effects: false },
  'following variables': { reduce_vars: false },
  'collapsing variables': { collapse_vars: false },
  'splitting objects': { hoist_props: false, properties: false },
  inlining: { inline: false, reduce_funcs: false },
  'methods as arrows': { arrows: false },
  'functions as arrows': { unsafe_arrows: false },
}

/** Code, and the offset in the code before it that each offset came from. */
interface Step {
  code: string
  sourceOf(offset: number): number | undefined
}

export interface Minified {
  code: string
  /** The line of the bundle, from 1, that an offset came from. It needs `traced`. */
  lineAt(offset: number): number | undefined
}

/** What the first of two runs leaves undone, so that each call stays in a statement of its own. */
const apart: CompressOptions = { sequences: false, join_vars: false, negate_iife: false, inline: 1 }

function mapped(before: string, code: string, map: string | false | undefined): Step {
  const [from, to, trace] = [lineStarts(before), lineStarts(code), map && new TraceMap(map)]
  return {
    code,
    sourceOf(offset) {
      const place = trace ? originalPositionFor(trace, placeOf(to, offset)) : undefined
      return place?.line ? from[place.line - 1] + place.column : undefined
    },
  }
}

/** Rewrites the code as tightly as terser can, but leaves the variables' names for `naming.ts` to choose. */
export function minify(prepared: Prepared, chosen: Tweak[], traced = false): Minified {
  const { allowed, kind, fixedNames, publicNames } = prepared
  const steps: Step[] = [{ code: prepared.code, sourceOf: (offset) => offset }]
  const latest = (): string => steps.at(-1)!.code
  const keptNames = new RegExp(`^(${[...fixedNames].join('|').replaceAll('$', '\\$')})$`)

  const terser = (changes: CompressOptions | false): void => {
    const source = latest()
    const { code = '', map } = minify_sync(source, {
      ecma: 2020,
      module: !isSloppyKind(kind),
      toplevel: !publicNames.size,
      keep_fnames: keptNames,
      keep_classnames: keptNames,
      compress:
        changes &&
        Object.assign(
          { passes: 2, unsafe_arrows: true },
          ...chosen.map((tweak) => tweaks[tweak]),
          changes,
          ...Object.entries(switches).flatMap(([name, off]) => (allowed.has(name as Rewrite) ? [] : off)),
        ),
      // Mangling with every name reserved shortens labels and private fields only, and has terser judge what
      // to inline as if names were short.
      mangle: allowed.has('private names') && {
        reserved: [...new Set(source.match(/[\p{ID_Continue}$]+/gu))],
      },
      format: {
        ascii_only: allowed.has('escaping text') && !chosen.includes('unescaped'),
        comments: false,
        wrap_func_args: false,
      },
      sourceMap: traced,
    })
    steps.push(mapped(source, code, map as string | undefined))
  }

  const ownIn =
    ({ scopes }: Syntax): IsOwn =>
    ({ name, scope }) =>
      !fixedNames.has(name) && !(scope === scopes[0] && publicNames.has(name))

  const edit = (rewrite: (syntax: Syntax, isOwn: IsOwn) => MagicString): void => {
    const syntax = readSyntax(latest(), kind)
    const edited = rewrite(syntax, ownIn(syntax))
    const map = traced && edited.generateMap({ hires: 'boundary', source: 'code' }).toString()
    steps.push(mapped(latest(), edited.toString(), map))
  }

  const pass = (rewrite: (syntax: Syntax, isOwn: IsOwn) => Chunk[]): void => {
    const syntax = readSyntax(latest(), kind)
    const chunks = rewrite(syntax, ownIn(syntax))
    const sources = traced ? chunks.flatMap(({ text, at }) => Array<number>(text.length).fill(at)) : []
    steps.push({ code: chunks.map(({ text }) => text).join(''), sourceOf: (offset) => sources[offset] })
  }

  if (allowed.has('dropping unused code') && (publicNames.size || !allowed.has('simplifying')))
    edit(dropUnreached)
  if (allowed.has('simplifying') && chosen.includes('flattened')) {
    terser(apart)
    if (allowed.has('dropping parameters')) pass(dropParameters)
    if (allowed.has('flattening')) pass(flatten)
    if (allowed.has('dropping copies')) pass(dropCopies)
  }
  if (allowed.has('reprinting')) terser(allowed.has('simplifying') && {})
  if (hasShields(latest())) {
    edit(unshield)
    terser(false)
  }

  const starts = lineStarts(prepared.code)
  return {
    code: latest(),
    lineAt(offset) {
      const source = steps.reduceRight<number | undefined>(
        (at, step) => (at === undefined ? at : step.sourceOf(at)),
        offset,
      )
      return source === undefined ? undefined : placeOf(starts, source).line
    },
  }
}
