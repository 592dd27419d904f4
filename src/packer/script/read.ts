import type { AnyNode, FunctionDeclaration, VariableDeclaration } from 'acorn'
import type { Variable } from 'eslint-scope'
import type { Prepared } from '../code/prepare.ts'
import { isInert, readSyntax, type Syntax, usesOwnCall } from '../code/syntax.ts'
import { allLetters, unseenLetters } from '../safety/globals.ts'
import { needsStrictMode } from '../safety/habits.ts'
import { usedEarly } from './early-use.ts'
import { type Cutter, cutter, text } from './pieces.ts'
import { findSlots } from './slots.ts'
import type { Piece, Script, Unit } from './types.ts'

/** `function name(a){return b}` as the declarator `name=a=>b`. */
function asArrow(code: string, node: FunctionDeclaration, { cut, cutAround }: Cutter): Piece[] {
  const { id, params, body } = node
  const isBare = params.length === 1 && params[0].type === 'Identifier'
  const head = [
    ...cut(id),
    text(id.end, node.async ? '=async ' : '='),
    ...(isBare ? cut(params[0]) : cutAround(id.end, body.start, params)),
    text(body.start, '=>'),
  ]
  const [only] = body.body
  const result = body.body.length === 1 && only.type === 'ReturnStatement' && only.argument
  if (!result) return [...head, ...cut(body)]
  const needsBrackets = result.type === 'SequenceExpression' || code[result.start] === '{'
  return needsBrackets
    ? [...head, text(result.start, '('), ...cut(result), text(result.end, ')')]
    : [...head, ...cut(result)]
}

/** Sorts the top level into the declarations that may come in any order, and the rest. */
function unitsOf(
  syntax: Syntax,
  parts: AnyNode[],
  cutting: Cutter,
  prepared: Prepared,
): Pick<Script, 'movable' | 'fixed'> {
  const { allowed, publicNames } = prepared
  const early = usedEarly(syntax, parts, publicNames)
  const shared = new Set(
    syntax.topLevel
      .filter(({ name }) => publicNames.has(name))
      .flatMap(({ defs }) => defs.map(({ node }) => node)),
  )
  const movable: Unit[] = []
  const fixed: Unit[] = []
  for (const part of parts) {
    const at = part.start
    const isFree = !shared.has(part) && allowed.has('declaration order')
    if (part.type === 'FunctionDeclaration' && isFree && allowed.has('functions as arrows')) {
      const names = part.params.map(({ start, end }) => syntax.code.slice(start, end))
      const isOnly = syntax.variables.get(part.id!)!.defs.length === 1
      if (isOnly && !part.generator && !usesOwnCall(part) && new Set(names).size === names.length) {
        movable.push({
          keyword: 'let',
          at,
          pieces: asArrow(syntax.code, part as FunctionDeclaration, cutting),
        })
        continue
      }
    }
    const pieces = cutting.cut(part)
    if (part.type !== 'VariableDeclarator') {
      fixed.push({ at, pieces })
      continue
    }
    const { kind } = syntax.parents.get(part) as VariableDeclaration
    const mayBeLet = kind === 'let' || (kind === 'var' && allowed.has('var as let'))
    if (!isFree || !mayBeLet || early.has(part)) fixed.push({ keyword: kind, at, pieces })
    else
      (part.id.type === 'Identifier' && isInert(part.init) ? movable : fixed).push({
        keyword: 'let',
        at,
        pieces,
      })
  }
  const last = fixed.at(-1)?.pieces.at(-1)
  if (parts.at(-1)?.type === 'ExpressionStatement' && last?.kind === 'text')
    last.text = last.text.replace(/;$/, '')
  return { movable, fixed }
}

/** Whether a bundle needs a function around it, to keep its variables from the page. */
function needsWrapper(
  syntax: Syntax,
  parts: AnyNode[],
  fixed: Unit[],
  prepared: Prepared,
  hasSpareGlobals: boolean,
): boolean {
  const topParts = new Set(parts)
  const starts = new Set(fixed.map(({ at }) => at))
  // A top-level `var` or function would be a property of `window`, and a `var` might already have a value.
  const isNestedVar = ({ parent, node }: Variable['defs'][number]): boolean =>
    parent?.type === 'VariableDeclaration' && !topParts.has(node)
  const hasLongName = ({ name }: Variable): boolean => prepared.fixedNames.has(name)
  return (
    !prepared.page.isBare ||
    prepared.runsText ||
    !prepared.allowed.has('short globals') ||
    !prepared.allowed.has('variable names') ||
    fixed.some(({ keyword }) => keyword === 'var') ||
    syntax.topLevel.some((variable) => variable.defs.some(isNestedVar) || hasLongName(variable)) ||
    (!hasSpareGlobals && parts.some(({ type, start }) => type === 'FunctionDeclaration' && starts.has(start)))
  )
}

const noLeaks = { letters: '', globalSlots: [] }
const isVar = ({ parent }: Variable['defs'][number]): boolean =>
  parent?.type === 'VariableDeclaration' && parent.kind === 'var'

/** Code that is to be left just as it is. */
function verbatim(code: string, { kind }: Prepared): Script {
  const before = { bundle: '(()=>{"use strict";', closure: '(()=>{', script: '', module: '' }[kind]
  const after = before && '\n})()'
  const fixed = [{ at: 0, pieces: [text(0, code)] }]
  return {
    before,
    after,
    movable: [],
    fixed,
    slots: [],
    circles: [],
    choices: [],
    takenByVariables: new Set(),
    leaks: noLeaks,
  }
}

/** Opens up minified code, so that its names, order and spelling can be searched. */
export function readScript(code: string, prepared: Prepared): Script {
  const { kind, allowed, page, runsText } = prepared
  if (!allowed.has('reprinting')) return verbatim(code, prepared)
  const syntax = readSyntax(code, kind)
  const found = findSlots(syntax, prepared)
  const cutting = cutter(syntax, found, allowed)
  const parts = syntax.program.body.flatMap((statement): AnyNode[] => {
    if ('directive' in statement && statement.directive) return []
    return statement.type === 'VariableDeclaration' ? statement.declarations : [statement]
  })
  const { movable, fixed } = unitsOf(syntax, parts, cutting, prepared)

  const letters =
    allowed.has('short globals') && !runsText && page.mayLeak ? unseenLetters(syntax, prepared) : ''
  const hasSpareGlobals = letters === allLetters
  const isWrapped =
    kind === 'closure' || (kind === 'bundle' && needsWrapper(syntax, parts, fixed, prepared, hasSpareGlobals))
  const isStrict =
    kind === 'bundle'
      ? !allowed.has('sloppy mode') || needsStrictMode(syntax)
      : kind !== 'module' && syntax.scopes[0].isStrict
  // A global `var` starts with whatever the unpacker left in it.
  const globalVars = kind === 'script' ? syntax.topLevel.filter(({ defs }) => defs.some(isVar)) : []
  const slotOf = ({ identifiers }: Variable): number | undefined =>
    found.variableSlots.get((identifiers[0] as AnyNode).start)
  const held = globalVars.filter((each) => slotOf(each) === undefined).map(({ name }) => name)
  const { slots, circles, takenByVariables } = found
  return {
    before: (isWrapped ? '(()=>{' : '') + (isStrict ? '"use strict";' : ''),
    after: isWrapped ? '})()' : '',
    movable,
    fixed,
    slots,
    circles,
    choices: cutting.choices,
    takenByVariables,
    leaks: {
      letters: [...letters].filter((letter) => !held.includes(letter)).join(''),
      globalSlots: globalVars.flatMap((each) => slotOf(each) ?? []),
    },
  }
}
