import { type AnyNode, type Identifier, type Program, parse } from 'acorn'
import { analyze, type Scope, type Variable } from 'eslint-scope'

/** A property whose name starts with this is given a short one. */
export const ownPrefix = 'engine$'

export type Edit = [start: number, end: number, text: string]

/** Code with its names resolved. */
export interface Syntax {
  code: string
  program: Program
  /** Parents before children. */
  nodes: AnyNode[]
  parents: Map<AnyNode, AnyNode>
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

export function readSyntax(code: string): Syntax {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true })
  const nodes: AnyNode[] = [program]
  const parents = new Map<AnyNode, AnyNode>()
  for (const node of nodes) {
    for (const child of childrenOf(node)) {
      parents.set(child, node)
      nodes.push(child)
    }
  }
  const options = {
    ecmaVersion: 2022,
    sourceType: 'module',
    ignoreEval: true,
    fallback: 'iteration',
  } as const
  const { scopes, globalScope } = analyze(program as never, options) as {
    scopes: Scope[]
    globalScope: Scope
  }
  const variables = new Map<AnyNode, Variable>()
  // Inner scopes first, so that a class's name means the variable outside it.
  for (const variable of scopes.flatMap((scope) => scope.variables).reverse()) {
    for (const name of [...variable.identifiers, ...variable.references.map((use) => use.identifier)]) {
      variables.set(name as AnyNode, variable)
    }
  }
  const globals = new Set(globalScope.through.map((use) => use.identifier as Identifier))
  return {
    code,
    program,
    nodes,
    parents,
    scopes,
    topLevel: globalScope.childScopes[0].variables,
    variables,
    globals,
  }
}

/** The `b` of `a.b`, `{ b: … }` or a class's member `b`. */
export function propertyOf(node: AnyNode | undefined): Identifier | undefined {
  if (!node || !('computed' in node) || node.computed) return
  const name = node.type === 'MemberExpression' ? node.property : node.key
  return name.type === 'Identifier' ? name : undefined
}

/** Whether a node is the `a.b` of `a.b = …`, or a part of an object literal. */
export function setsProperty({ parents }: Syntax, node: AnyNode): boolean {
  const parent = parents.get(node)
  if (parent?.type === 'AssignmentExpression') return parent.operator === '=' && parent.left === node
  return parent?.type === 'ObjectExpression'
}

export function isFunction(node: AnyNode): node is Extract<AnyNode, { params: unknown }> {
  return 'params' in node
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
      return node.argument.type === 'Literal'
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
