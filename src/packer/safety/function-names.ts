// Whether code can see the names and the text of its own functions, which renaming and reshaping change.
import type { AnyNode } from 'acorn'
import { isClass, isFunction, keyOf, type Syntax } from '../code/syntax.ts'
import { mentionsGlobal, mentionsProperty } from './habits.ts'
import type { Flow } from './heap.ts'

/** The name that a function or class with none of its own takes from where it stands. Nothing if it is not plain. */
export function impliedName({ parents }: Syntax, node: AnyNode): string | undefined {
  const parent = parents.get(node)!
  if ('key' in parent && parent.value === node) {
    if (parent.key.type === 'PrivateIdentifier') return `#${parent.key.name}`
    const isPrototype = parent.type === 'Property' && !parent.computed && keyOf(parent) === '__proto__'
    return isPrototype ? '' : keyOf(parent)
  }
  const isAssigned = parent.type === 'AssignmentExpression' && /^(|&&|\|\||\?\?)=$/.test(parent.operator)
  const target =
    parent.type === 'VariableDeclarator'
      ? parent.id
      : (isAssigned || parent.type === 'AssignmentPattern') && parent.left
  // A variable in brackets lends no name.
  return target && target.type === 'Identifier' && target.start === parent.start ? target.name : ''
}

const sourcesIn = ({ things }: Flow): AnyNode[] => [...things].flatMap(({ source }) => source ?? [])

/** The functions and classes whose `name` may be read, given what it is read from and what unseen code holds. */
export function namedFunctions(syntax: Syntax, readFrom: Flow[], lent: Iterable<AnyNode>): Set<AnyNode> {
  const named = new Set(readFrom.flatMap(sourcesIn))
  if (readFrom.some(({ things }) => [...things].some(({ kind, source }) => kind === 'outside' && !source))) {
    // Any instance leads to its class.
    for (const node of [...lent, ...syntax.nodes.filter(isClass)]) {
      if (('id' in node && node.id) || impliedName(syntax, node) !== '') named.add(node)
    }
  }
  return named
}

/** Whether a function may be made into text, given the expressions that are and what each may hold. */
export function readsFunctionText(syntax: Syntax, madeText: Map<AnyNode, Flow>): boolean {
  const isSurelyFunction = (node: AnyNode): boolean => {
    const variable = syntax.variables.get(node)
    if (!variable) return isFunction(node) || isClass(node)
    const values = variable.references.flatMap(({ writeExpr, partial }) =>
      writeExpr && !partial ? (writeExpr as AnyNode) : [],
    )
    return (
      variable.defs.some(({ type }) => type === 'FunctionName' || type === 'ClassName') ||
      (values.length > 0 && values.every((value) => isFunction(value) || isClass(value)))
    )
  }
  // The trace merges the fields of some objects, so many a sum only seems to hold a function.
  const couldRunText =
    mentionsGlobal(syntax, ['Worker', 'SharedWorker', 'Function']) || mentionsProperty(syntax, ['addModule'])
  return [...madeText].some(
    ([node, flow]) =>
      isSurelyFunction(node) ||
      ((couldRunText || ![...flow.things].some(({ source }) => !source)) && sourcesIn(flow).length > 0),
  )
}
