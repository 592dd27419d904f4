// Questions about what code does, each of which decides whether a shorter form would behave differently.
import type { AnyNode } from 'acorn'
import globalLists from 'globals'
import {
  enclosing,
  isFunction,
  keyOf,
  propertyOf,
  type Syntax,
  setsProperty,
  textOf,
} from '../code/syntax.ts'

/** What a browser's `window` has of its own. */
export const windowNames = new Set([
  ...Object.keys(globalLists.browser),
  ...Object.keys(globalLists.builtin),
  ...Object.getOwnPropertyNames(Object.prototype),
])

export function mentionsProperty({ nodes }: Syntax, names: string[]): boolean {
  return nodes.some((node) => names.includes(textOf(node) ?? propertyOf(node)?.name ?? ''))
}

export function mentionsGlobal({ globals }: Syntax, names: string[]): boolean {
  return [...globals].some(({ name }) => names.includes(name))
}

/** Text that is run by `eval` may use any name in sight. */
export function usesEval(syntax: Syntax): boolean {
  return mentionsGlobal(syntax, ['eval'])
}

export function usesWith({ nodes }: Syntax): boolean {
  return nodes.some(({ type }) => type === 'WithStatement')
}

/** Whether reading or setting a property might call one of the code's own functions. */
export function hasAccessors(syntax: Syntax): boolean {
  return (
    syntax.nodes.some((node) => 'kind' in node && (node.kind === 'get' || node.kind === 'set')) ||
    mentionsGlobal(syntax, ['Proxy']) ||
    mentionsProperty(syntax, [
      'defineProperty',
      'defineProperties',
      '__defineGetter__',
      '__defineSetter__',
    ]) ||
    syntax.nodes.some(
      (node) =>
        node.type === 'CallExpression' && keyOf(node.callee) === 'create' && node.arguments.length > 1,
    )
  )
}

/** Whether a spread or a pattern might call one of the code's own functions. */
export function hasIterators(syntax: Syntax): boolean {
  return (
    syntax.nodes.some((node) => isFunction(node) && node.generator) || mentionsProperty(syntax, ['iterator'])
  )
}

/** Whether the code could tell that it is no longer strict, other than by a faulty assignment not throwing. */
export function needsStrictMode(syntax: Syntax): boolean {
  const differs = (node: AnyNode): boolean => {
    if (node.type === 'ThisExpression') {
      const member = enclosing(syntax, node, (each) =>
        /^(MethodDefinition|PropertyDefinition|StaticBlock)$/.test(each.type),
      )
      return !member
    }
    if (node.type === 'Identifier') return node.name === 'arguments'
    return isBlockFunction(syntax, node)
  }
  return (
    syntax.nodes.some(differs) ||
    usesEval(syntax) ||
    hasAccessors(syntax) ||
    mentionsProperty(syntax, ['freeze', 'seal', 'preventExtensions', 'caller', 'callee', 'arguments'])
  )
}

/** Outside strict mode, such a function is a variable of the function around it too. */
export function isBlockFunction({ parents }: Syntax, node: AnyNode): boolean {
  if (node.type !== 'FunctionDeclaration') return false
  const parent = parents.get(node)!
  return parent.type !== 'Program' && !(parent.type === 'BlockStatement' && isFunction(parents.get(parent)!))
}

/** Whether a node is where the code could go on after an error, and so tell whether there was one. */
export function catchesErrors(node: AnyNode): boolean {
  const name = node.type === 'Identifier' ? node.name : (textOf(node) ?? '')
  return node.type === 'TryStatement' || /^(catch|allSettled|(on)?(error|unhandledrejection))$/.test(name)
}

/** Whether a plain function might serve as a constructor, which an arrow function cannot. */
export function constructsFunctions(syntax: Syntax): boolean {
  const ownNames = new Set([
    ...syntax.nodes.flatMap((node) => (setsProperty(syntax, node) && keyOf(node)) || []),
    ...syntax.scopes[0].through.flatMap((use) => (use.isWrite() ? use.identifier.name : [])),
  ])
  const isBrowsers = (node: AnyNode): boolean => {
    if (node.type === 'Identifier')
      return (
        !syntax.variables.has(node) &&
        /^([A-Z]|webkit[A-Z]|window$|self$|globalThis$)/.test(node.name) &&
        !ownNames.has(node.name)
      )
    const name = keyOf(node) ?? ''
    return (
      node.type === 'MemberExpression' &&
      /^(webkit)?[A-Z]/.test(name) &&
      !ownNames.has(name) &&
      isBrowsers(node.object)
    )
  }
  const isClass = (node: AnyNode): boolean => {
    if (node.type === 'LogicalExpression') return isClass(node.left) && isClass(node.right)
    const variable = syntax.variables.get(node)
    if (!variable) return node.type === 'ClassExpression' || isBrowsers(node)
    const writes = variable.references.filter((use) => use.isWrite())
    return (
      variable.defs.every(({ type }) => type === 'ClassName' || type === 'Variable') &&
      writes.every(({ writeExpr, partial }) => !partial && writeExpr?.type === 'ClassExpression')
    )
  }
  const constructorIn = (node: AnyNode): AnyNode | null | undefined => {
    if (node.type === 'NewExpression') return node.callee
    if (node.type === 'BinaryExpression' && node.operator === 'instanceof') return node.right
    return 'superClass' in node ? node.superClass : undefined
  }
  return (
    syntax.nodes.map(constructorIn).some((node) => node && !isClass(node)) ||
    mentionsGlobal(syntax, ['Reflect']) ||
    mentionsProperty(syntax, ['prototype', 'species', 'getOwnPropertyNames', 'getOwnPropertyDescriptors'])
  )
}
