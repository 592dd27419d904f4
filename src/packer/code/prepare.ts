import type { Identifier } from 'acorn'
import type { Variable } from 'eslint-scope'
import MagicString from 'magic-string'
import { type Page, pageOf } from '../page.ts'
import { constructsFunctions, mentionsProperty, runsText } from '../safety/habits.ts'
import { trace } from '../safety/trace.ts'
import type { PackInput } from '../types.ts'
import { lineStarts } from './lines.ts'
import { singletonEdits } from './singletons.ts'
import { type Edit, ownPrefix, propertyOf, readSyntax, type Syntax, setsProperty } from './syntax.ts'
import { unreadFieldEdits } from './unread-fields.ts'

/** A bundle that is ready for the minifier, line for line as it came, and what may be done to it. */
export interface Prepared {
  code: string
  /** No function serves as a constructor. */
  allowsArrows: boolean
  keepsFunctionNames: boolean
  /** Property names that are never given out. */
  keep: string[]
  page: Page
}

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

/** The game's property names that nothing but `.name` in its own code depends on. */
function privateNames(syntax: Syntax, pinned: Set<string>): Set<string> {
  if (runsText(syntax) || mentionsProperty(syntax, reflection)) return new Set()
  const names = syntax.nodes.flatMap((node) => (setsProperty(syntax, node) && propertyOf(node)?.name) || [])
  return new Set(names.filter((name) => name.length > 1 && !pinned.has(name) && !name.startsWith(ownPrefix)))
}

/** Does what needs the whole program in view, and leaves the rest to the minifier. */
export function prepare(input: PackInput): Prepared {
  const { code, origins, keep } = input
  const syntax = readSyntax(code)
  const starts = lineStarts(code)
  const isPublic = ({ name, scope, identifiers }: Variable): boolean => {
    if (scope.type !== 'module') return false
    const origin = origins.findLast(({ line }) => starts[line - 1] <= (identifiers[0] as Identifier).start)
    return name === 'state' || origin?.kind === 'content'
  }
  const { pinned, readsFunctionNames } = trace(syntax, isPublic)
  // A method's name is its property's.
  const shortened = readsFunctionNames ? new Set() : privateNames(syntax, new Set([...pinned, ...keep]))

  const edited = new MagicString(code)
  for (const node of syntax.nodes) {
    // With one keyword, neighbouring declarations join.
    if (node.type === 'VariableDeclaration' && node.kind === 'const')
      edited.update(node.start, node.start + 5, 'let')
    const name = propertyOf(node)
    if (!name || !shortened.has(name.name)) continue
    const isShorthand = node.type === 'Property' && node.shorthand
    edited.prependRight(name.start, `${ownPrefix}$${isShorthand ? `${name.name}:` : ''}`)
  }
  const splits = singletonEdits(syntax)
  const isClear = ([from, to]: Edit): boolean => splits.every(([start, end]) => end <= from || start >= to)
  for (const [start, end, text] of [...splits, ...unreadFieldEdits(syntax).filter(isClear)]) {
    edited.overwrite(start, end, text + code.slice(start, end).replace(/[^\n]/g, ''))
  }
  return {
    code: edited.toString(),
    allowsArrows: !constructsFunctions(syntax),
    keepsFunctionNames: readsFunctionNames || runsText(syntax),
    keep,
    page: pageOf(input),
  }
}
