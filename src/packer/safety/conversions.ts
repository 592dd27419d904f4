// Operators call `toString` and its kin, though the minifier takes them to run no code. What could those functions do?

import type { AnyNode } from 'acorn'
import { enclosing, isFunction, isReassigned, keyOf, nodesIn, type Syntax, textOf } from '../code/syntax.ts'

type Value = AnyNode | null | undefined

/** The values that the code gives to `toString` and its kin. Nothing stands for an unknown one. */
export function conversions(syntax: Syntax): Value[] {
  return syntax.nodes.flatMap((node) => {
    const parent = syntax.parents.get(node)
    if (!/^(toString|valueOf|toPrimitive|hasInstance)$/.test(keyOf(node) ?? textOf(node) ?? '')) return []
    if (node.type === 'MemberExpression') {
      if (/^(toPrimitive|hasInstance)$/.test(keyOf(node)!))
        return [parent && 'key' in parent ? parent.value : null]
      return parent?.type === 'AssignmentExpression' && parent.left === node ? [parent.right] : []
    }
    if ('key' in node) return parent?.type === 'ObjectPattern' ? [] : [node.value]
    return keyOf(parent) ? [] : [null]
  })
}

const readingTypes =
  /^(Identifier|Literal|Template(Literal|Element)|(Block|Return|If|Expression|Empty)Statement|Variable(Declaration|Declarator)|PrivateIdentifier|AssignmentPattern|FunctionDeclaration|(This|Member|Binary|Logical|Conditional|Sequence|Chain|Array|Function|ArrowFunction)Expression)$/
const readingMethods =
  /^(join|toFixed|toString|padStart|padEnd|slice|stringify|round|floor|ceil|trunc|sign|abs|sqrt|hypot|min|max)$/
const readingGlobals = /^(isNaN|isFinite|parseInt|parseFloat|Number|String|Boolean)$/

/** The values that the code gives to properties of a name. */
function valuesOf({ nodes, parents }: Syntax, key: string): Value[] {
  return nodes.flatMap((node) => {
    if (keyOf(node) !== key) return []
    const parent = parents.get(node)!
    if ('key' in node) return parent.type === 'ObjectPattern' ? [] : [node.value]
    return parent.type === 'AssignmentExpression' && parent.left === node ? [parent.right] : []
  })
}

/** The code's own functions that a call could run, if it can run no others but built-in ones that only read. */
function calleesOf(syntax: Syntax, callee: AnyNode): Value[] | undefined {
  if (callee.type === 'Identifier') {
    const variable = syntax.variables.get(callee)
    if (!variable) return readingGlobals.test(callee.name) ? [] : undefined
    if (variable.defs.length !== 1 || isReassigned(variable)) return
    const [{ type, node }] = variable.defs as { type: string; node: AnyNode }[]
    if (type === 'FunctionName') return [node]
    return node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? [node.init] : undefined
  }
  const key = keyOf(callee)
  if (callee.type !== 'MemberExpression' || key === undefined) return
  const isOfGlobal =
    callee.object.type === 'Identifier' &&
    /^(Math|JSON)$/.test(callee.object.name) &&
    syntax.globals.has(callee.object)
  // A class's own `abs` is no part of `Math`, though one that is assigned may be.
  const values = valuesOf(syntax, key).filter(
    (value) => !isOfGlobal || (value && syntax.parents.get(value)!.type === 'AssignmentExpression'),
  )
  const holderOf = (node: AnyNode): AnyNode | undefined =>
    enclosing(syntax, node, ({ type }) => type === 'ClassBody' || type === 'ObjectExpression')
  const holder = callee.object.type === 'ThisExpression' && holderOf(callee)
  const isOwnMethod = holder && values.some((value) => value && holderOf(value) === holder)
  return isOwnMethod || readingMethods.test(key) ? values : undefined
}

/** Whether values are functions that change nothing but their own variables, and call only others that do not. */
export function allOnlyRead(syntax: Syntax, values: Value[]): boolean {
  const getters = syntax.nodes.flatMap((node) =>
    'key' in node && 'kind' in node && node.kind === 'get' ? node : [],
  )
  const reached = new Set(values)
  const reads = (node: AnyNode, owner: AnyNode): boolean => {
    const isLocal = (target: AnyNode): boolean => {
      const declared = syntax.variables.get(target)?.scope.block as AnyNode | undefined
      return (
        !!declared &&
        declared.type !== 'Program' &&
        owner.start <= declared.start &&
        declared.end <= owner.end
      )
    }
    switch (node.type) {
      case 'CallExpression': {
        const callees = calleesOf(syntax, node.callee)
        for (const callee of callees ?? []) reached.add(callee)
        return !!callees
      }
      case 'MemberExpression':
        for (const getter of getters)
          if (keyOf(getter) === keyOf(node) || node.computed) reached.add(getter.value)
        return true
      case 'AssignmentExpression':
        return isLocal(node.left)
      case 'UpdateExpression':
        return isLocal(node.argument)
      case 'UnaryExpression':
        return node.operator !== 'delete'
      default:
        return readingTypes.test(node.type)
    }
  }
  // The set grows as it is gone through.
  for (const value of reached)
    if (!value || !isFunction(value) || !nodesIn(value).every((node) => reads(node, value))) return false
  return true
}
