import type { AnyNode, CallExpression } from 'acorn'
import type { Scope, Variable } from 'eslint-scope'
import { type Chunk, printer } from './printer.ts'
import { type IsOwn, isConstant, isUndefined, readsOf, steadyVariable } from './steady.ts'
import { type FunctionNode, isFunction, isInert, type Syntax } from './syntax.ts'

/** Every call of a function, if nothing else is ever done with it. */
function callsOf(syntax: Syntax, callee: FunctionNode, isOwn: IsOwn): CallExpression[] | undefined {
  const parent = syntax.parents.get(callee)!
  if (callee.type === 'FunctionExpression' && callee.id) return
  const name =
    callee.type === 'FunctionDeclaration'
      ? callee.id
      : parent.type === 'VariableDeclarator'
        ? parent.id
        : null
  const variable = steadyVariable(syntax, name, isOwn)
  const uses = variable ? readsOf(variable) : [callee]
  const calls = uses.map((use) => syntax.parents.get(use) as CallExpression)
  const isPlain = (call: CallExpression, index: number): boolean =>
    call.type === 'CallExpression' &&
    call.callee === uses[index] &&
    call.arguments.every(({ type }) => type !== 'SpreadElement')
  return calls.length && calls.every(isPlain) ? calls : undefined
}

function isWithin(inner: Scope | null, outer: Scope): boolean {
  return !!inner && (inner === outer || isWithin(inner.upper, outer))
}

/**
 * Takes out each parameter that is never read, or that every call gives the same constant or variable. A game uses
 * few of the options that an engine's functions have, and the minifier can then drop the rest.
 */
export function dropParameters(syntax: Syntax, isOwn: IsOwn): Chunk[] {
  const { code, program, scopes } = syntax
  const dropped = new Set<AnyNode>()
  const values = new Map<Variable, string | Variable>()

  /** What an expression always comes to, as seen from inside a function. Nothing stands for `undefined`. */
  function alwaysIs(node: AnyNode | undefined, inside: Scope): string | Variable | undefined {
    if (!node || isConstant(node)) return `(${node ? code.slice(node.start, node.end) : 'void 0'})`
    const variable = steadyVariable(syntax, node, isOwn)
    return variable && isWithin(inside.upper, variable.scope) ? variable : undefined
  }

  for (const scope of scopes) {
    const callee = scope.block as AnyNode
    if (scope.type !== 'function' || !isFunction(callee)) continue
    const calls = scope.set.get('arguments')?.references.length ? undefined : callsOf(syntax, callee, isOwn)
    for (const [index, parameter] of calls ? callee.params.entries() : []) {
      const [name, fallback] =
        parameter.type === 'AssignmentPattern' ? [parameter.left, parameter.right] : [parameter]
      const variable = steadyVariable(syntax, name, isOwn)
      // An earlier parameter's default would throw if it read this one.
      if (!variable || !isInert(fallback) || readsOf(variable).some(({ start }) => start < parameter.end))
        continue
      const given = calls!.map((call): AnyNode | undefined => call.arguments[index])
      const all = given.map((node) => {
        const value = alwaysIs(!node || isUndefined(node) ? fallback : node, scope)
        // A variable may hold `undefined`.
        return fallback && typeof value === 'object' ? undefined : value
      })
      const isQuiet = (node?: AnyNode): boolean => isInert(node) || !!steadyVariable(syntax, node, isOwn)
      if (all[0] && all.every((value) => value === all[0])) values.set(variable, all[0])
      else if (readsOf(variable).length || !given.every(isQuiet)) continue
      for (const node of [parameter, ...given]) if (node) dropped.add(node)
    }
  }

  /** Prints a function less some parameters, or a call less some arguments. The minifier leaves no space to mind. */
  function printWithout(node: FunctionNode | CallExpression, list: AnyNode[]): void {
    const kept = list.filter((each) => !dropped.has(each))
    if (node.type === 'CallExpression') {
      out.printAround(node.start, code.indexOf('(', node.callee.end) + 1, [node.callee])
      for (const each of kept) {
        out.add('(', each.start)
        out.print(each)
        out.add('),', each.start)
      }
      out.add(')', node.end - 1)
      return
    }
    const { end } = list.at(-1)!
    out.printAround(node.start, list[0].start, node.id ? [node.id] : [])
    if (code.startsWith('=>', end)) out.add('()', end)
    for (const [index, each] of kept.entries()) {
      out.add(index ? ',' : '', each.start)
      out.print(each)
    }
    out.printAround(end, node.end, [node.body])
  }

  const out = printer(syntax, (node) => {
    const list: AnyNode[] = isFunction(node)
      ? node.params
      : node.type === 'CallExpression'
        ? node.arguments
        : []
    if (!list.some((each) => dropped.has(each))) return false
    printWithout(node as FunctionNode | CallExpression, list)
    return true
  })
  for (const [variable, first] of values) {
    let value = first
    while (typeof value === 'object' && values.has(value)) value = values.get(value)!
    out.spellings.set(variable, typeof value === 'object' ? out.setApart(value) : value)
  }
  out.print(program)
  return out.chunks
}
