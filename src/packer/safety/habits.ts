// Questions about what code does, each of which decides whether a shorter form would behave differently.
import type { AnyNode } from 'acorn'
import { propertyOf, type Syntax } from '../code/syntax.ts'

export function mentionsProperty({ nodes }: Syntax, names: string[]): boolean {
  return nodes.some((node) =>
    names.includes(node.type === 'Literal' ? `${node.value}` : (propertyOf(node)?.name ?? '')),
  )
}

function mentionsGlobal({ globals }: Syntax, names: string[]): boolean {
  return [...globals].some(({ name }) => names.includes(name))
}

/** Text that is run as code may use any name. */
export function runsText(syntax: Syntax): boolean {
  return mentionsGlobal(syntax, ['eval'])
}

function hasAccessors({ nodes }: Syntax): boolean {
  return nodes.some((node) => 'kind' in node && (node.kind === 'get' || node.kind === 'set'))
}

/** Whether reading a property or adding two values might call one of the code's own functions. */
export function hasHooks(syntax: Syntax): boolean {
  const defines = (node: AnyNode): boolean =>
    /^(toString|valueOf)$/.test(propertyOf(node)?.name ?? '') &&
    syntax.parents.get(node)?.type !== 'CallExpression'
  return (
    hasAccessors(syntax) ||
    syntax.nodes.some(defines) ||
    mentionsGlobal(syntax, ['Proxy', 'Symbol']) ||
    mentionsProperty(syntax, ['defineProperty', 'defineProperties', 'create'])
  )
}

/** Whether the code could tell that it is no longer strict, other than by a faulty assignment not throwing. */
export function needsStrictMode(syntax: Syntax): boolean {
  const { nodes, parents } = syntax
  const inClass = (node: AnyNode | undefined): boolean =>
    !!node && (node.type === 'ClassBody' || inClass(parents.get(node)))
  const differs = (node: AnyNode): boolean => {
    if (node.type === 'ThisExpression') return !inClass(node)
    if (node.type === 'Identifier') return node.name === 'arguments'
    if (node.type !== 'FunctionDeclaration') return false
    const parent = parents.get(node)!
    return parent.type !== 'Program' && !('params' in parents.get(parent)!)
  }
  const locks = ['freeze', 'seal', 'preventExtensions', 'defineProperty', 'defineProperties']
  return (
    nodes.some(differs) ||
    runsText(syntax) ||
    hasAccessors(syntax) ||
    mentionsProperty(syntax, locks) ||
    mentionsGlobal(syntax, ['Proxy'])
  )
}

/** Whether a plain function might serve as a constructor, which an arrow function cannot. */
export function constructsFunctions(syntax: Syntax): boolean {
  const isClass = (node: AnyNode): boolean => {
    if (node.type === 'MemberExpression') return !node.computed && isClass(node.object) && !isOwn(node.object)
    if (node.type !== 'Identifier') return node.type === 'ClassExpression'
    const variable = syntax.variables.get(node)
    if (!variable) return true
    const writes = variable.references.filter((use) => use.isWrite())
    return (
      variable.defs.every(({ type }) => type === 'ClassName' || type === 'Variable') &&
      writes.every(({ writeExpr, partial }) => !partial && writeExpr?.type === 'ClassExpression')
    )
  }
  const isOwn = (node: AnyNode): boolean => node.type !== 'Identifier' || syntax.variables.has(node)
  const constructorIn = (node: AnyNode): AnyNode | null | undefined => {
    if (node.type === 'NewExpression') return node.callee
    if (node.type === 'BinaryExpression' && node.operator === 'instanceof') return node.right
    return 'superClass' in node ? node.superClass : undefined
  }
  return (
    syntax.nodes.map(constructorIn).some((node) => node && !isClass(node)) ||
    mentionsProperty(syntax, ['prototype', 'construct']) ||
    runsText(syntax)
  )
}

/** Whether the code could come across a global with a short name, such as a minifier gives. */
export function seesShortGlobals(syntax: Syntax): boolean {
  const windows = ['window', 'self', 'globalThis', 'top', 'parent', 'frames']
  const sees = ({ name }: { name: string }, parent: AnyNode): boolean => {
    if (!windows.includes(name)) return name.length <= 2 || name === 'Function' || name === 'eval'
    if (parent.type === 'UnaryExpression') return false
    const property = parent.type === 'MemberExpression' ? (propertyOf(parent)?.name ?? '') : ''
    return property.length <= 2 || windows.includes(property)
  }
  return (
    [...syntax.globals].some((use) => sees(use, syntax.parents.get(use)!)) ||
    mentionsProperty(syntax, ['defaultView'])
  )
}
