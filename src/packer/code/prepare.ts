import type { AnyNode, Identifier } from 'acorn'
import type { Variable } from 'eslint-scope'
import MagicString from 'magic-string'
import { type Page, pageOf } from '../page.ts'
import { type Rewrite, rewrites } from '../rewrites.ts'
import { blockFunctionNames } from '../safety/fixed-names.ts'
import { impliedName } from '../safety/function-names.ts'
import { type Globals, globalsOf } from '../safety/globals.ts'
import { ruledOut } from '../safety/hazards.ts'
import { type Trace, trace } from '../safety/trace.ts'
import type { CodeKind, Origin, PackInput } from '../types.ts'
import { lineStarts } from './lines.ts'
import { shield } from './shields.ts'
import { singletonEdits } from './singletons.ts'
import {
  type Edit,
  isReassigned,
  ownPrefix,
  propertyOf,
  readSyntax,
  type Syntax,
  setsProperty,
} from './syntax.ts'
import { unreadFieldEdits } from './unread-fields.ts'

/** Code that is ready for the minifier, line for line as it came, and what may be done to it. */
export interface Prepared extends Globals {
  code: string
  kind: CodeKind
  allowed: Set<Rewrite>
  /** Variables that keep these names, wherever they are. */
  fixedNames: Set<string>
  /** Property names that are never given out. */
  keep: string[]
  page: Page
}

/** The kind of origin that each node has. */
function originFinder({ code, origins }: PackInput): (node: AnyNode) => Origin['kind'] | undefined {
  const starts = lineStarts(code)
  const kinds: (Origin['kind'] | undefined)[] = []
  const byOffset = new Uint8Array(code.length + 1)
  for (const [index, { line, kind }] of origins.entries()) {
    if (!kinds.includes(kind)) kinds.push(kind)
    byOffset.fill(kinds.indexOf(kind) + 1, starts[line - 1], starts[origins[index + 1]?.line - 1])
  }
  return ({ start }) => kinds[byOffset[start] - 1]
}

/** Marks the property names that nothing but `.name` in this code depends on, so that they are shortened. */
function markPrivateNames(
  syntax: Syntax,
  edited: MagicString,
  { pinned, named }: Trace,
  keep: string[],
): void {
  if (!pinned) return
  // A method's name is its key.
  const kept = new Set([...pinned, ...keep, ...[...named].map((node) => impliedName(syntax, node))])
  const isPrivate = (name: string): boolean =>
    name.length > 1 && !kept.has(name) && !name.startsWith(ownPrefix)
  const names = new Set(
    syntax.nodes
      .flatMap((node) => (setsProperty(syntax, node) && propertyOf(node)?.name) || [])
      .filter(isPrivate),
  )
  for (const node of syntax.nodes) {
    const name = propertyOf(node)
    if (!name || !names.has(name.name)) continue
    const isShorthand = node.type === 'Property' && node.shorthand
    edited.prependRight(name.start, `${ownPrefix}$${isShorthand ? `${name.name}:` : ''}`)
  }
}

/** With one keyword, neighbouring declarations join. */
function constAsLet(syntax: Syntax, edited: MagicString, isPublic: (variable: Variable) => boolean): void {
  const needed = new Set(
    syntax.scopes
      .flatMap(({ variables }) => variables)
      .filter((variable) => isReassigned(variable) || isPublic(variable))
      .map(({ defs }) => defs[0]?.parent as unknown),
  )
  for (const node of syntax.nodes) {
    if (node.type === 'VariableDeclaration' && node.kind === 'const' && !needed.has(node))
      edited.update(node.start, node.start + 5, 'let')
  }
}

/** Does what needs the whole program in view, and leaves the rest to the minifier. */
export function prepare(input: PackInput, leftOut: readonly Rewrite[] = []): Prepared {
  const { code, keep, kind = 'bundle' } = input
  const page = pageOf(input)
  if (leftOut.includes('reprinting')) {
    const [publicNames, watchedNames, fixedNames] = [new Set<string>(), new Set<string>(), new Set<string>()]
    return {
      code,
      kind,
      keep,
      page,
      allowed: new Set(),
      publicNames,
      watchedNames,
      fixedNames,
      runsText: true,
    }
  }
  const syntax = readSyntax(code, kind)
  const originOf = originFinder(input)
  const isTrusted = (node: AnyNode): boolean => originOf(node) === 'engine'
  const globals = globalsOf(syntax, page, isTrusted)
  const isShared = ({ scope, name }: Variable): boolean =>
    scope === syntax.scopes[0] && globals.publicNames.has(name)
  const isPublic = (variable: Variable): boolean =>
    isShared(variable) ||
    (variable.scope === syntax.scopes[0] &&
      ((kind === 'bundle' && variable.name === 'state') ||
        originOf(variable.identifiers[0] as Identifier) === 'content'))
  const traced = trace(syntax, { isPublic, isTrusted })

  const unsafe = ruledOut(syntax, traced, isTrusted)
  const isAllowed = (name: Rewrite): boolean => !unsafe.has(name) && !leftOut.includes(name)
  const allowed = new Set(isAllowed('reprinting') ? rewrites.filter(isAllowed) : [])
  const edited = new MagicString(code)
  if (allowed.has('const as let')) constAsLet(syntax, edited, isShared)
  if (allowed.has('property names')) markPrivateNames(syntax, edited, traced, keep)
  const splits = allowed.has('engine records') ? singletonEdits(syntax) : []
  const split = new Uint8Array(code.length)
  for (const [start, end] of splits) split.fill(1, start, end)
  const isClear = ([start, end]: Edit): boolean => !split.subarray(start, end).includes(1)
  const unread = allowed.has('unread engine fields') ? unreadFieldEdits(syntax).filter(isClear) : []
  for (const [start, end, text] of [...splits, ...unread]) {
    edited.overwrite(start, end, text + code.slice(start, end).replace(/[^\n]/g, ''))
  }
  if (allowed.has('reprinting')) shield(syntax, edited, traced.named)

  const fixedNames = new Set([
    '__proto__',
    ...blockFunctionNames(syntax),
    ...[...traced.named].flatMap((node) =>
      'id' in node && node.id?.type === 'Identifier' ? node.id.name : [],
    ),
    ...(traced.readsFunctionText ? syntax.topLevel.map(({ name }) => name) : []),
  ])
  return { ...globals, code: edited.toString(), kind, allowed, fixedNames, keep, page }
}
