import { type AnyNode, type Program, parse } from 'acorn'
import { fullAncestor } from 'acorn-walk'
import { analyze, type Scope, type Variable } from 'eslint-scope'

/** A bundle of a game, with its names resolved. */
export interface Reading {
  code: string
  program: Program
  /** Children before their parents. The program has none. */
  parents: Map<unknown, AnyNode>
  topLevel: Scope
  /** The variable that each declaration or use of a name means. */
  variableOf: Map<unknown, Variable>
  /** The uses of names that it does not declare. */
  globals: Scope['through']
}

export function readBundle(code: string, { locations = false } = {}): Reading {
  const program = parse(code, { ecmaVersion: 'latest', sourceType: 'module', ranges: true, locations })
  const { scopes } = analyze(program as never, { ecmaVersion: 2022, sourceType: 'module' })
  const parents: Reading['parents'] = new Map()
  fullAncestor(program, (node, _, ancestors) => parents.set(node, ancestors.at(-2)!))
  const variableOf: Reading['variableOf'] = new Map()
  for (const variable of scopes.flatMap((scope) => scope.variables as Variable[])) {
    for (const name of [...variable.identifiers, ...variable.references.map((use) => use.identifier)])
      variableOf.set(name, variable)
  }
  return { code, program, parents, topLevel: scopes[1], variableOf, globals: scopes[0].through }
}

/** The engine's name for a variable, if it is one of the engine's. A whole namespace, `*`, may be any of them. */
export function importedName({ defs: [def] }: Variable): string | undefined {
  if (def?.type !== 'ImportBinding') return
  return def.node.type === 'ImportSpecifier' && 'name' in def.node.imported ? def.node.imported.name : '*'
}

/** Whether a variable is declared once, and never given another value. */
export function isFixed({ defs, references }: Variable): boolean {
  return defs.length === 1 && references.every((use) => use.init || !use.isWrite())
}

/** The `b` of `a.b`, `a['b']` or `{ b: … }`. A key that is worked out has none. */
export function keyOf(node: AnyNode): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined
  if (key?.type === 'Literal') return `${key.value}`
  return key && 'name' in key && !('computed' in node && node.computed) ? key.name : undefined
}
