import type { AnyNode, Literal, VariableDeclaration } from 'acorn'
import type { Variable } from 'eslint-scope'
import { isReassigned, type Syntax } from './syntax.ts'

/** Whether nothing but the code in view uses a variable, and by no other way than its name. */
export type IsOwn = (variable: Variable) => boolean

/** The variable that a node names, if it holds one value from the first moment that it can be read. */
export function steadyVariable(
  { variables }: Syntax,
  node: AnyNode | null | undefined,
  isOwn: IsOwn,
): Variable | undefined {
  const variable = node && variables.get(node)
  if (variable?.defs.length !== 1 || isReassigned(variable) || !isOwn(variable)) return
  const [{ type, parent }] = variable.defs
  // Outside strict mode, `arguments` can set a parameter.
  if (type === 'Parameter')
    return variable.scope.set.get('arguments')?.references.length ? undefined : variable
  const isBlockScoped = type === 'Variable' && /^(let|const)$/.test((parent as VariableDeclaration).kind)
  return isBlockScoped || (type === 'FunctionName' && variable.scope === variable.scope.variableScope)
    ? variable
    : undefined
}

/** Where a variable is read. */
export function readsOf({ references }: Variable): AnyNode[] {
  return references.filter((use) => use.isRead()).map(({ identifier }) => identifier as AnyNode)
}

export function isUndefined(node: AnyNode | null | undefined): boolean {
  return node?.type === 'UnaryExpression' && node.operator === 'void' && node.argument.type === 'Literal'
}

/** Whether a node is a number, a string or the like, as the minifier writes them. */
export function isConstant(node: AnyNode): boolean {
  if (node.type === 'UnaryExpression') return /^([-!]|void)$/.test(node.operator) && isConstant(node.argument)
  // Infinity and NaN.
  if (node.type === 'BinaryExpression')
    return (
      node.operator === '/' &&
      [node.left, node.right].every((each) => /^[01]$/.test((each as Literal).raw ?? ''))
    )
  return node.type === 'Literal' && !node.regex
}
