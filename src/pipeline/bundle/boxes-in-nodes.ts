import type { AnyNode, Function as FunctionNode } from 'acorn'
import { recursive } from 'acorn-walk'
import type { Variable } from 'eslint-scope'
import { importedName, isFixed, keyOf, type Reading } from './reading.ts'

const boxEmitters = ['hitbox', 'releaseHitbox']

function resultsOf({ body }: FunctionNode): (AnyNode | null | undefined)[] {
  if (body.type !== 'BlockStatement') return [body]
  const results: (AnyNode | null | undefined)[] = []
  recursive(body, undefined, { Function() {}, ReturnStatement: ({ argument }) => results.push(argument) })
  return results
}

/**
 * Whether a game may give `hitbox` or `releaseHitbox` a node, which takes code that other games are spared. It follows
 * viewports through variables, parameters, results and named properties, and says yes wherever it loses one.
 */
export function mayPutBoxesInNodes({ parents, topLevel, variableOf }: Reading): boolean {
  const emitters = topLevel.variables.filter((each) => [...boxEmitters, '*'].includes(importedName(each)!))
  if (!emitters.length) return false
  /** By name, all that is put in a property. */
  const stored = new Map<string | undefined, (AnyNode | undefined)[]>()
  const store = (name: string | undefined, value: AnyNode | undefined): unknown =>
    stored.set(name, [...(stored.get(name) ?? []), value])
  /** The variables that are taken out of an object, with the name of each one's property. */
  const takenFrom = new Map<unknown, string | undefined>()
  let hasThis = false
  for (const [node, parent] of parents as Map<AnyNode, AnyNode>) {
    hasThis ||= node.type === 'ThisExpression'
    if ((node.type === 'Property' || node.type === 'PropertyDefinition') && node.value)
      store(keyOf(node), node.value)
    if (node.type === 'MethodDefinition') store(keyOf(node), undefined)
    if (
      node.type === 'MemberExpression' &&
      (/Pattern|RestElement/.test(parent.type) ||
        ('left' in parent && parent.left === node && /Assignment|For/.test(parent.type)))
    )
      store(keyOf(node), parent.type === 'AssignmentExpression' ? parent.right : undefined)
    if (node.type === 'ObjectPattern')
      for (const part of node.properties) if (part.type === 'Property') takenFrom.set(part.value, keyOf(part))
  }

  const usesOf = (variable: Variable): unknown[] =>
    variable.references.filter((use) => !use.init).map(({ identifier }) => identifier)

  /** For a function in a table, such as one of screens: each place that may take it out. A gap if the table goes elsewhere. */
  function lookUpsOf(use: unknown): unknown[] | undefined {
    const property = parents.get(use)
    const declarator = parents.get(parents.get(property))
    if (hasThis || property?.type !== 'Property' || declarator?.type !== 'VariableDeclarator') return
    const table = variableOf.get(declarator.id)
    if (!table) return
    return usesOf(table).map((each) => {
      const member = parents.get(each)
      return member?.type === 'MemberExpression' && member.object === each ? member : undefined
    })
  }

  /** What every call gives as one argument, or a gap if the function is used in any other way. */
  function argumentsOf(variable: Variable | undefined, index: number): (AnyNode | undefined)[] {
    if (!variable) return [undefined]
    return usesOf(variable)
      .flatMap((use) => lookUpsOf(use) ?? [use])
      .map((callee) => {
        const call = parents.get(callee)
        // A method that every object has, such as `valueOf`, may hand a table on.
        const isPlain =
          call?.type === 'CallExpression' &&
          call.callee === callee &&
          !((keyOf(call.callee) ?? '') in {}) &&
          !call.arguments.slice(0, index).some(({ type }) => type === 'SpreadElement')
        return isPlain ? call.arguments[index] : undefined
      })
  }

  function functionOf(variable: Variable | undefined): FunctionNode | undefined {
    if (!variable || !isFixed(variable)) return
    const [{ type, node }] = variable.defs
    const value = (
      type === 'Variable' && node.id.type === 'Identifier' ? node.init : node
    ) as FunctionNode | null
    return value && /Function/.test(value.type) && type !== 'Parameter' && !value.async && !value.generator
      ? value
      : undefined
  }

  function nameOfFunction(node: FunctionNode): Variable | undefined {
    const parent = parents.get(node)
    if (node.type === 'FunctionDeclaration') return variableOf.get(node.id)
    return parent?.type === 'VariableDeclarator' && !node.id ? variableOf.get(parent.id) : undefined
  }

  const inProperty = (name: string | undefined): (AnyNode | undefined)[] =>
    (name !== undefined && stored.get(name)) || [undefined]

  /** All that a variable may hold. A gap stands for anything. */
  function valuesOf(variable: Variable): (AnyNode | null | undefined)[] {
    const given = variable.defs.flatMap(({ type, node, name }) => {
      if (type !== 'Parameter') return type === 'Variable' ? [] : [undefined]
      if (takenFrom.has(name)) return inProperty(takenFrom.get(name))
      const index = node.params.indexOf(name)
      return index < 0 ? [undefined] : argumentsOf(nameOfFunction(node as FunctionNode), index)
    })
    const written = variable.references
      .filter((use) => use.isWrite())
      .flatMap((use) => {
        if (takenFrom.has(use.identifier)) return inProperty(takenFrom.get(use.identifier))
        const parent = parents.get(use.identifier)
        const isWhole =
          parent?.type === 'AssignmentExpression' || (parent?.type === 'VariableDeclarator' && parent.init)
        return isWhole ? (use.writeExpr as AnyNode) : undefined
      })
    return [...given, ...written]
  }

  const seen = new Set<unknown>()
  function isViewport(node: AnyNode | null | undefined): boolean {
    if (!node) return false
    if (seen.has(node)) return true
    seen.add(node)
    if (node.type === 'ConditionalExpression') return [node.consequent, node.alternate].every(isViewport)
    if (node.type === 'MemberExpression') return inProperty(keyOf(node)).every(isViewport)
    if (node.type === 'Identifier')
      return variableOf.has(node) && valuesOf(variableOf.get(node)!).every(isViewport)
    if (node.type !== 'CallExpression') return false
    const callee = variableOf.get(node.callee)
    if (callee && importedName(callee) === 'viewport') return true
    const own = functionOf(callee)
    return !!own && resultsOf(own).every(isViewport)
  }

  return !emitters.every((variable) => argumentsOf(variable, 0).every(isViewport))
}
