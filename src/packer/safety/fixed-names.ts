import type { AnyNode } from 'acorn'
import type { Variable } from 'eslint-scope'
import { enclosing, type Syntax } from '../code/syntax.ts'
import { isBlockFunction, usesWith } from './habits.ts'

/** The names of the functions that a sloppy script declares in blocks. What they mean there is not worked out. */
export function blockFunctionNames(syntax: Syntax): string[] {
  if (syntax.scopes[0].isStrict) return []
  return syntax.nodes.flatMap((node) =>
    node.type === 'FunctionDeclaration' && isBlockFunction(syntax, node) ? node.id!.name : [],
  )
}

/** The variables that a `with` could take for a property, or that a catch's parameter shares a name with. */
export function unsureVariables(syntax: Syntax): Set<Variable> {
  const unsure = new Set<Variable>()
  for (const scope of syntax.scopes) {
    if (scope.type === 'with') {
      for (const { identifier } of scope.through) {
        const variable = syntax.variables.get(identifier as AnyNode)
        if (variable) unsure.add(variable)
      }
    }
    // `catch (e) { var e = 1 }` declares one variable and assigns the other.
    for (const parameter of scope.type === 'catch' ? scope.variables : []) {
      const outer = scope.variableScope.set.get(parameter.name)
      const isInside = (name: unknown): boolean =>
        !!enclosing(syntax, name as AnyNode, (node) => node === (scope.block as AnyNode))
      if (outer?.identifiers.some(isInside)) unsure.add(outer as Variable).add(parameter)
    }
  }
  return unsure
}

/** Whether a parameter's default uses an outer variable that the function's body declares again. */
function defaultIsShadowed({ scopes }: Syntax): boolean {
  return scopes.some(
    ({ type, set, through }) =>
      type === 'function' && through.some(({ identifier }) => set.has(identifier.name)),
  )
}

/** Whether a name might mean something other than the declaration that the minifier would find for it. */
export function hasUnsureScopes(syntax: Syntax): boolean {
  return (
    usesWith(syntax) ||
    defaultIsShadowed(syntax) ||
    blockFunctionNames(syntax).length > 0 ||
    unsureVariables(syntax).size > 0
  )
}
