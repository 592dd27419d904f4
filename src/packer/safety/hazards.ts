import type { AnyNode } from 'acorn'
import { keyOf, type Syntax } from '../code/syntax.ts'
import { type Rewrite, rewrites } from '../rewrites.ts'
import { allOnlyRead, conversions } from './conversions.ts'
import { hasUnsureScopes } from './fixed-names.ts'
import {
  catchesErrors,
  constructsFunctions,
  hasAccessors,
  mentionsGlobal,
  mentionsProperty,
  usesEval,
  usesWith,
} from './habits.ts'
import { isAllKnown } from './known-syntax.ts'
import type { Trace } from './trace.ts'

/** Code that mentions one of these can change how every object behaves, which `trace` does not follow. */
const reflection = [
  'prototype',
  '__proto__',
  'getPrototypeOf',
  'iterator',
  'toPrimitive',
  'hasInstance',
  'species',
]

/** All that changes the shape of a function, or when a declaration runs. */
const reshaping: Rewrite[] = [
  'simplifying',
  'dropping unused code',
  'functions as arrows',
  'dropping parameters',
  'flattening',
  'dropping copies',
  'var as let',
  'const as let',
  'declaration order',
]

/** The minifier's time grows with the square of the depth, as in a long chain of `else if`. */
const deepest = 300

function depthOf({ nodes, parents }: Syntax): number {
  let depth = 0
  for (let node = nodes.at(-1); node; node = parents.get(node)) depth++
  return depth
}

/**
 * The rewrites whose assumptions this code may break. Those that one construct breaks where it stands are not
 * here, as `code/shields.ts` hides it from the minifier. `isTrusted` picks out the engine's code.
 */
export function ruledOut(syntax: Syntax, trace: Trace, isTrusted: (node: AnyNode) => boolean): Set<Rewrite> {
  if (!isAllKnown(syntax)) return new Set(rewrites)
  const has = (test: (node: AnyNode) => boolean): boolean => syntax.nodes.some(test)
  const hooks = conversions(syntax)
  const hazards: [isPresent: boolean, ruledOut: Rewrite[]][] = [
    [usesEval(syntax), [...reshaping, 'variable names', 'private names', 'property names']],
    [usesWith(syntax), ['property names', 'dropping parameters', 'dropping copies']],
    [hasUnsureScopes(syntax), reshaping],
    // A function that is made into text, as for a worker, must still stand alone.
    [trace.readsFunctionText, [...reshaping, 'property names']],
    [mentionsProperty(syntax, reflection), ['property names']],
    [mentionsProperty(syntax, ['caller', 'callee']), reshaping],
    // The minifier takes operators to run no code.
    [mentionsGlobal(syntax, ['Proxy']) || !allOnlyRead(syntax, hooks), ['simplifying']],
    [hasAccessors(syntax), ['quiet property reads', 'splitting objects']],
    [hooks.length > 0, ['splitting objects', 'collapsing variables']],
    // What an async function returns is awaited, even if nothing reads it.
    [has((node) => 'key' in node && keyOf(node) === 'then'), ['simplifying']],
    [depthOf(syntax) > deepest, ['simplifying']],
    [constructsFunctions(syntax), ['functions as arrows']],
    [
      has((node) => node.type === 'MetaProperty' && node.meta.name === 'new'),
      ['functions as arrows', 'methods as arrows', 'inlining'],
    ],
    // A function is named after its variable or its key, and these give it another.
    [
      trace.named.size > 0,
      ['dropping parameters', 'flattening', 'dropping copies', 'splitting objects', 'private names'],
    ],
    // An escape would show in a regular expression's `source`.
    [has((node) => node.type === 'Literal' && /[^ -~]/.test(node.regex?.pattern ?? '')), ['escaping text']],
    [has((node) => catchesErrors(node) && !isTrusted(node)), ['sloppy mode']],
    // Statements from a strict function must not move to a sloppy one.
    [
      syntax.scopes.some(({ isStrict }) => isStrict !== syntax.scopes[0].isStrict),
      ['inlining', 'flattening'],
    ],
  ]
  return new Set(hazards.flatMap(([isPresent, names]) => (isPresent ? names : [])))
}
