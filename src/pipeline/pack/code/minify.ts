import { type CompressOptions, minify_sync } from 'terser'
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
  noLoops: { loops: false },
  noConditionals: { conditionals: false },
  hoistedFunctions: { hoist_funs: true },
  noNegatedCalls: { negate_iife: false },
  noJoining: { join_vars: false },
  morePasses: { passes: 5 },
  // Read where the output's format is chosen.
  unescaped: {},
} satisfies Record<string, CompressOptions>

export type Tweak = keyof typeof tweaks

export interface Minified {
  code: string
  map?: string
}

/** Rewrites the code as tightly as terser can, but leaves the variables' names for `naming.ts` to choose. */
export function minify(prepared: Prepared, chosen: Tweak[], sourceMap = false): Minified {
  const { code, map } = minify_sync(prepared.code, {
    ecma: 2020,
    module: true,
    keep_fnames: prepared.keepsFunctionNames,
    keep_classnames: prepared.keepsFunctionNames,
    compress: Object.assign(
      { passes: 2, unsafe_arrows: prepared.allowsArrows && !prepared.keepsFunctionNames },
      ...chosen.map((tweak) => tweaks[tweak]),
      // A function is named after its variable, so it must stay with it.
      prepared.keepsFunctionNames && { reduce_vars: false, collapse_vars: false },
    ),
    // Mangling with every name reserved shortens labels and private fields only, and has terser judge what
    // to inline as if names were short.
    mangle: { reserved: [...new Set(prepared.code.match(/[\p{ID_Continue}$]+/gu))] },
    format: { ascii_only: !chosen.includes('unescaped'), comments: false, wrap_func_args: false },
    sourceMap,
  })
  return { code: code!, map: map as string | undefined }
}
