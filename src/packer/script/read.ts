import type { AnyNode, FunctionDeclaration, VariableDeclaration } from 'acorn'
import type { Variable } from 'eslint-scope'
import type { Prepared } from '../code/prepare.ts'
import { isInert, readSyntax, usesOwnCall } from '../code/syntax.ts'
import { needsStrictMode, runsText, seesShortGlobals } from '../safety/habits.ts'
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

/** Opens up minified code, so that its names, order and spelling can be searched. */
export function readScript(code: string, prepared: Prepared): Script {
  const syntax = readSyntax(code)
  const found = findSlots(syntax, prepared)
  const cutting = cutter(syntax, found)
  const parts = syntax.program.body.flatMap((statement): AnyNode[] =>
    statement.type === 'VariableDeclaration' ? statement.declarations : [statement],
  )
  const early = runsText(syntax) ? new Set(parts) : usedEarly(syntax, parts)

  const movable: Unit[] = []
  const fixed: Unit[] = []
  let declaresFunction = false
  for (const part of parts) {
    const at = part.start
    if (part.type === 'FunctionDeclaration' && part.id) {
      const isOnly = syntax.variables.get(part.id)!.defs.length === 1
      if (prepared.allowsArrows && isOnly && !part.generator && !usesOwnCall(part)) {
        movable.push({ keyword: 'let', at, pieces: asArrow(code, part, cutting) })
        continue
      }
      declaresFunction = true
    }
    const pieces = cutting.cut(part)
    if (part.type !== 'VariableDeclarator') fixed.push({ at, pieces })
    else if (early.has(part))
      fixed.push({ keyword: (syntax.parents.get(part) as VariableDeclaration).kind, at, pieces })
    else
      (part.id.type === 'Identifier' && isInert(part.init) ? movable : fixed).push({
        keyword: 'let',
        at,
        pieces,
      })
  }
  const lastPieces = fixed.at(-1)?.pieces
  const last = lastPieces?.at(-1)
  if (parts.at(-1)?.type === 'ExpressionStatement' && last?.kind === 'text')
    last.text = last.text.replace(/;$/, '')

  // A top-level `var` or function would be a property of `window`, and a `var` might already have a value.
  const isNestedVar = ({ parent, node }: Variable['defs'][number]): boolean =>
    parent?.type === 'VariableDeclaration' && !parts.includes(node)
  const keepsVar =
    fixed.some(({ keyword }) => keyword === 'var') ||
    syntax.topLevel.some(({ defs }) => defs.some(isNestedVar))
  const allowsLeaks = prepared.page.isBare && !seesShortGlobals(syntax)
  const isWrapped =
    keepsVar || prepared.keepsFunctionNames || !prepared.page.isBare || (declaresFunction && !allowsLeaks)
  return {
    before: (isWrapped ? '(()=>{' : '') + (needsStrictMode(syntax) ? '"use strict";' : ''),
    after: isWrapped ? '})()' : '',
    movable,
    fixed,
    slots: found.slots,
    choices: cutting.choices,
    takenByVariables: found.takenByVariables,
    takenByProperties: found.takenByProperties,
    allowsLeaks,
  }
}
