// How code can come across a global other than by naming it as a variable.

import type { AnyNode } from 'acorn'
import { enclosing, isFunction, keyOf, type Syntax, textOf } from '../code/syntax.ts'
import { isSloppyKind } from '../types.ts'
import { mentionsGlobal, mentionsProperty } from './habits.ts'

const windows = ['window', 'self', 'globalThis', 'top', 'parent', 'frames']

/** A handler, a script or an address that runs, or the start of a handler whose name is yet to be added. */
const runnableMarkup = /(^|[\s"'/])on[a-z]{3,}\s*=|<[^>]*\son(x\s*=|$)|<script|javascript:/i

/**
 * Whether the code may have text run in the global scope, as a handler in `innerHTML` is. `isTrusted` picks out
 * code that is known not to.
 */
export function runsGlobalText(syntax: Syntax, isTrusted: (node: AnyNode) => boolean): boolean {
  const mayBeText = (node: AnyNode | undefined): boolean =>
    textOf(node) !== undefined ||
    node?.type === 'BinaryExpression' ||
    !!(node && syntax.variables.get(node)?.references.some(({ writeExpr }) => textOf(writeExpr as AnyNode)))
  const runs = (node: AnyNode): boolean => {
    if (node.type !== 'CallExpression') return runnableMarkup.test(textOf(node) ?? '')
    const [first] = node.arguments
    const name = node.callee.type === 'Identifier' ? node.callee.name : keyOf(node.callee)
    if (name === 'setTimeout' || name === 'setInterval') return mayBeText(first)
    if (name === 'createElement') return /^script$/i.test(textOf(first) ?? '')
    return name === 'setAttribute' && /^on/i.test(textOf(first) ?? 'on')
  }
  return (
    mentionsGlobal(syntax, ['eval', 'Function']) ||
    mentionsProperty(syntax, ['eval', 'Function']) ||
    syntax.nodes.some((node) => runs(node) && !isTrusted(node))
  )
}

/** Every word in the code's strings. */
export function wordsInText({ nodes }: Syntax): string[] {
  return nodes.flatMap((node) =>
    wordsIn(
      (node.type === 'TemplateElement' ? node.value.cooked : node.type === 'Literal' && textOf(node)) || '',
    ),
  )
}

export function wordsIn(text: string): string[] {
  return text.match(/[\p{ID_Start}_$][\p{ID_Continue}$]*/gu) ?? []
}

/** In a sloppy script `this` is the window at the top level, and in a function that is called plainly. */
function thisMayBeWindow(syntax: Syntax, node: AnyNode): 'surely' | 'maybe' | undefined {
  if (!isSloppyKind(syntax.kind) || enclosing(syntax, node, ({ type }) => type === 'ClassBody')) return
  const owner = enclosing(syntax, node, (each) => isFunction(each) && each.type !== 'ArrowFunctionExpression')
  if (!owner) return 'surely'
  const holder = syntax.parents.get(owner)!
  const isMethod =
    holder.type === 'Property' ||
    (holder.type === 'AssignmentExpression' && holder.left.type === 'MemberExpression')
  return isMethod ? undefined : 'maybe'
}

/** The names that the code looks up on the window, or nothing if it could be any. */
export function namesOnWindow(syntax: Syntax): Set<string> | undefined {
  const names = new Set<string>()
  /** Notes what is done with a node that may be the window, and says whether that is all that is done. */
  const isContained = (node: AnyNode, isSure: boolean): boolean => {
    const parent = syntax.parents.get(node)!
    if (parent.type === 'UnaryExpression') return true
    if (parent.type === 'BinaryExpression') {
      const key = parent.operator === 'in' ? textOf(parent.left) : ''
      if (key) names.add(key)
      return key !== undefined
    }
    if (parent.type !== 'MemberExpression' || parent.object !== node) return !isSure
    const key = keyOf(parent)
    if (key === undefined) return false
    names.add(key)
    return !isSure || !windows.includes(key) || isContained(parent, true)
  }
  const allContained =
    [...syntax.globals].every((use) => !windows.includes(use.name) || isContained(use, true)) &&
    syntax.nodes.every((node) => {
      const chance = node.type === 'ThisExpression' && thisMayBeWindow(syntax, node)
      return !chance || isContained(node, chance === 'surely')
    })
  return allContained && !mentionsProperty(syntax, ['defaultView']) ? names : undefined
}
