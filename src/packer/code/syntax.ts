import { type AnyNode, type Identifier, type Program, parse } from 'acorn'
import { analyze, type Scope, type Variable } from 'eslint-scope'
import { type CodeKind, isSloppyKind } from '../types.ts'

/** A property whose name starts with this is given a short one. */
export const ownPrefix = 'engine$'

export type Edit = [start: number, end: number, text: string]

/** Code with its names resolved. */
export interface Syntax {
  code: string
  kind: CodeKind
  program: Program
  /** Parents before children. */
  nodes: AnyNode[]
  parents: Map<AnyNode, AnyNode>
  /** Outer ones first, from the top level. */
  scopes: Scope[]
  topLevel: Variable[]
  /** The variable that each declaration or use of a name means. */
  variables: Map<AnyNode, Variable>
  /** Uses of names that the code does not declare. */
  globals: Set<Identifier>
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = []
  for (const value of Object.values(node)) {
    if (typeof value !== 'object') continue
    if (value?.type) children.push(value)
    else if (Array.isArray(value)) for (const item of value) if (item?.type) children.push(item)
  }
  return children
}

/** A node and all that is in it, parents first. */
export function nodesIn(root: AnyNode): AnyNode[] {
  const nodes = [root]
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child)
  return nodes
}

export function readSyntax(code: string, kind: CodeKind): Syntax {
  const sourceType = isSloppyKind(kind) ? 'script' : 'module'
  const program = parse(code, { ecmaVersion: 'latest', sourceType, ranges: true })
  const nodes: AnyNode[] = [program]
  const parents = new Map<AnyNode, AnyNode>()
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      parents.set(child, node)
      nodes.push(child)
    }
  }
  // Names are resolved as if there were no `eval` or `with`; `safety/fixed-names.ts` allows for those.
  const options = {
    ecmaVersion: 2022,
    sourceType,
    nodejsScope: isSloppyKind(kind),
    ignoreEval: true,
    optimistic: true,
    fallback: 'iteration',
  } as const
  const [globalScope, ...scopes] = analyze(program as never, options).scopes
  const variables = new Map<AnyNode, Variable>()
  // Inner scopes first, so that a class's name means the variable outside it.
  for (const variable of scopes.flatMap((scope) => scope.variables).reverse()) {
    for (const name of [...variable.identifiers, ...variable.references.map((use) => use.identifier)]) {
      variables.set(name as AnyNode, variable)
    }
  }
  const globals = new Set(globalScope.through.map((use) => use.identifier as Identifier))
  const topLevel = scopes[0].variables.filter(({ defs }) => defs.length)
  return { code, kind, program, nodes, parents, scopes, topLevel, variables, globals }
}

/** The `b` of `a.b`, `{ b: … }` or a class's member `b`. */
export function propertyOf(node: AnyNode | undefined): Identifier | undefined {
  if (!node || !('computed' in node) || node.computed) return
  const name = node.type === 'MemberExpression' ? node.property : node.key
  return name.type === 'Identifier' ? name : undefined
}

/** The text of a string, or of a template with `x` for each of its values. */
export function textOf(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral')
    return node.quasis.map(({ value }) => value.cooked ?? value.raw).join('x')
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}

/** As `propertyOf`, but also the `b` of `a['b']` and `{ 'b': … }`. */
export function keyOf(node: AnyNode | undefined): string | undefined {
  if (!node || !('computed' in node)) return
  const key = node.type === 'MemberExpression' ? node.property : node.key
  const isPlain = key.type !== 'TemplateLiteral' || !key.expressions.length
  return propertyOf(node)?.name ?? (isPlain ? textOf(key) : undefined)
}

/** Whether a node is the `a.b` of `a.b = …`, or a part of an object literal. */
export function setsProperty({ parents }: Syntax, node: AnyNode): boolean {
  const parent = parents.get(node)
  if (parent?.type === 'AssignmentExpression') return parent.operator === '=' && parent.left === node
  return parent?.type === 'ObjectExpression'
}

export type FunctionNode = Extract<AnyNode, { params: unknown }>

export function isFunction(node: AnyNode): node is FunctionNode {
  return 'params' in node
}

export function isClass(
  node: AnyNode,
): node is Extract<AnyNode, { type: `Class${'Declaration' | 'Expression'}` }> {
  return node.type === 'ClassDeclaration' || node.type === 'ClassExpression'
}

/** Whether a node is called, and so passes its object as `this` if it is a member. */
export function isCallee(syntax: Syntax, node: AnyNode): boolean {
  const parent = syntax.parents.get(node)
  if (parent?.type === 'ChainExpression') return isCallee(syntax, parent)
  return parent?.type === 'CallExpression'
    ? parent.callee === node
    : parent?.type === 'TaggedTemplateExpression' && parent.tag === node
}

/** The nearest of a node's ancestors that passes a test. */
export function enclosing(
  { parents }: Syntax,
  node: AnyNode,
  test: (node: AnyNode) => boolean,
): AnyNode | undefined {
  let parent = parents.get(node)
  while (parent && !test(parent)) parent = parents.get(parent)
  return parent
}

/** Whether a constant condition keeps a branch from ever running. */
export function isDeadBranch({ parents }: Syntax, node: AnyNode): boolean {
  const parent = parents.get(node)
  if (parent?.type === 'LogicalExpression') {
    const skips = parent.operator === '||'
    return (
      parent.operator !== '??' &&
      node === parent.right &&
      parent.left.type === 'Literal' &&
      parent.left.value === skips
    )
  }
  if (parent?.type !== 'IfStatement' && parent?.type !== 'ConditionalExpression') return false
  const { test, consequent, alternate } = parent
  return test.type === 'Literal' && !test.regex && node === (test.value ? alternate : consequent)
}

export function isReassigned({ references, identifiers }: Variable): boolean {
  return references.some((use) => use.isWrite() && !identifiers.includes(use.identifier))
}

/** Whether any node passes a test, leaving out the functions that are only made. */
export function someEager(node: AnyNode, test: (node: AnyNode) => boolean): boolean {
  return !isFunction(node) && (test(node) || childrenOf(node).some((child) => someEager(child, test)))
}

/** Whether a function reads `this`, `super`, `arguments` or `new.target`, which an arrow function lacks. */
export function usesOwnCall(root: AnyNode): boolean {
  return childrenOf(root).some((node) => {
    if (node.type === 'FunctionExpression' || node.type === 'FunctionDeclaration') return false
    if (node.type === 'Identifier') return node.name === 'arguments'
    return ['ThisExpression', 'Super', 'MetaProperty'].includes(node.type) || usesOwnCall(node)
  })
}

/** Whether an expression gives the same value, with no effect, wherever and whenever it runs. */
export function isInert(node: AnyNode | null | undefined): boolean {
  switch (node?.type) {
    case undefined:
    case 'Literal':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression':
      return true
    case 'TemplateLiteral':
      return !node.expressions.length
    case 'UnaryExpression':
      return node.argument.type === 'Literal' && !node.argument.regex && !node.argument.bigint
    case 'ArrayExpression':
      return node.elements.every(isInert)
    case 'ObjectExpression':
      return node.properties.every(
        (each) => each.type === 'Property' && !each.computed && isInert(each.value),
      )
    default:
      return false
  }
}
