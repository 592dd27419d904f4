// The minifier mishandles a few constructs where they stand. Each is wrapped in a call of a function that it knows
// nothing of, and so must keep as it is; the calls are taken out again afterwards.
import type { AnyNode, CallExpression } from 'acorn'
import MagicString from 'magic-string'
import { impliedName } from '../safety/function-names.ts'
import { hasAccessors, hasIterators } from '../safety/habits.ts'
import {
  type FunctionNode,
  isCallee,
  isClass,
  isFunction,
  isInert,
  nodesIn,
  type Syntax,
  someEager,
  textOf,
} from './syntax.ts'

/** `opaque(value)` is the value. */
const opaque = 'engine$opaque'
/** `used(…variables)` is nothing. */
const used = 'engine$used'
/** `named('name', value)` is the function or class, with that name. */
const named = 'engine$named'

export function hasShields(code: string): boolean {
  return [opaque, used, named].some((name) => code.includes(`${name}(`))
}

/** The variables that a pattern declares. */
function namesIn({ variables }: Syntax, pattern: AnyNode): string[] {
  return nodesIn(pattern).flatMap((node) => {
    const variable = variables.get(node)
    const owner = variable?.defs[0]?.node as AnyNode | undefined
    return variable?.identifiers.includes(node as never) &&
      owner &&
      owner.start <= pattern.start &&
      pattern.end <= owner.end &&
      (!isFunction(owner) || owner.params.includes(pattern as never))
      ? variable.name
      : []
  })
}

/** Whether working something out could do more than give a value. */
function mayAct(node: AnyNode | null | undefined, hasGetters: boolean): boolean {
  const quiet =
    /^(Identifier|Literal|Template(Literal|Element)|Property|(Array|Object|Binary|Logical|Conditional|Unary)Expression|AssignmentPattern|RestElement)$/
  return (
    !!node &&
    someEager(node, (each) => {
      if (each.type === 'MemberExpression' || each.type === 'ObjectPattern') return hasGetters
      return !quiet.test(each.type) || (each.type === 'UnaryExpression' && each.operator === 'delete')
    })
  )
}

/** A class may be moved to where it is used, or dropped in part, though making it runs code. */
export function runsWhenMade({ superClass, body }: Extract<AnyNode, { superClass?: unknown }>): boolean {
  return (
    (!!superClass && superClass.type !== 'Identifier') ||
    body.body.some(
      (member) =>
        member.type === 'StaticBlock' ||
        member.computed ||
        (member.static && member.type === 'PropertyDefinition' && !isInert(member.value)),
    )
  )
}

/** Wraps what needs it. No line moves. `keepNames` are the functions and classes whose names may be read. */
export function shield(syntax: Syntax, edited: MagicString, keepNames: Set<AnyNode>): void {
  const [getters, iterators] = [hasAccessors(syntax), hasIterators(syntax)]
  const wrap = (node: AnyNode, opening = `${opaque}(`, closing = ')'): void => {
    const [open, close] = syntax.parents.get(node)!.type === 'NewExpression' ? '()' : ['', '']
    edited.appendRight(node.start, `${open}${opening}(`).prependLeft(node.end, `)${closing}${close}`)
  }

  /** A call of an empty or constant function is dropped, though its parameters have yet to be worked out. */
  function shieldParameters({ params, body }: FunctionNode): void {
    const acts = (parameter: AnyNode): boolean =>
      someEager(parameter, (node) => {
        if (node.type === 'AssignmentPattern') return mayAct(node.right, getters)
        if (node.type === 'Property') return getters || (node.computed && mayAct(node.key, getters))
        return node.type === 'ArrayPattern' ? iterators : node.type === 'ObjectPattern' && getters
      })
    const isEmpty = body.type === 'BlockStatement' && !body.body.length
    const mayThrow = params.some((parameter) => someEager(parameter, ({ type }) => type.endsWith('Pattern')))
    if (!params.some(acts) && !(isEmpty && mayThrow)) return
    const use = `${used}(${params.flatMap((parameter) => namesIn(syntax, parameter))})`
    if (body.type === 'BlockStatement') edited.appendLeft(body.start + 1, `${use};`)
    else wrap(body, `(${use},`)
  }

  // Parents first, so that the wrappers nest.
  for (const node of syntax.nodes) {
    const parent = syntax.parents.get(node)!
    if (isClass(node) || isFunction(node)) {
      const isMethod =
        parent.type === 'MethodDefinition' ||
        (parent.type === 'Property' && (parent.method || parent.kind !== 'init'))
      const name = keepNames.has(node) && !node.id && !isMethod ? impliedName(syntax, node) : undefined
      if (name !== undefined) wrap(node, `${named}(${JSON.stringify(name)},`)
      else if (node.type === 'ClassExpression' && runsWhenMade(node)) wrap(node)
      if (node.type === 'ClassDeclaration' && runsWhenMade(node))
        edited.prependLeft(node.end, `${used}(${node.id!.name},${node.id!.name});`)
      if (isFunction(node)) shieldParameters(node)
    } else if (node.type === 'ArrayExpression' || node.type === 'ObjectExpression') {
      // An unused spread is dropped.
      const parts: (AnyNode | null)[] = node.type === 'ArrayExpression' ? node.elements : node.properties
      const spreads = parts.some((part) => part?.type === 'SpreadElement')
      if (spreads && (node.type === 'ArrayExpression' ? iterators : getters)) wrap(node)
    } else if (node.type === 'CallExpression' && iterators) {
      if (node.callee.type === 'Identifier' || isFunction(node.callee)) {
        if (node.arguments.some(({ type }) => type === 'SpreadElement') && !node.optional) wrap(node.callee)
      }
    } else if (node.type === 'ChainExpression') {
      // An unused optional read is dropped, and an optional `delete` is taken for a read.
      if (parent.type === 'UnaryExpression' && parent.operator === 'delete') wrap(baseOf(node.expression))
      else if (!isCallee(syntax, node) && (getters || parent.type === 'ExpressionStatement')) {
        if (node.expression.type === 'MemberExpression') wrap(node)
      }
    }
  }
}

/** The `a` of `a.b?.c`. A call counts as a value, so that it keeps its `this`. */
function baseOf(node: AnyNode): AnyNode {
  if (node.type === 'MemberExpression' && node.object.type !== 'Super') return baseOf(node.object)
  const isLink = node.type === 'CallExpression' && (node.optional || node.callee.type === 'MemberExpression')
  return isLink ? baseOf(node.callee) : node
}

/** The code with each shield taken out. */
export function unshield(syntax: Syntax): MagicString {
  const edited = new MagicString(syntax.code)
  for (const name of syntax.globals) {
    const call = syntax.parents.get(name) as CallExpression
    if (![opaque, used, named].includes(name.name)) continue
    const [first, last] = [call.arguments[0], call.arguments.at(-1)]
    const around = (opening: string, closing: string, from: AnyNode): void => {
      // Any brackets of the argument's own are kept.
      const start = from === first ? name.end + 1 : syntax.code.indexOf(',', first.end) + 1
      edited.overwrite(call.start, start, opening).overwrite(call.end - 1, call.end, closing)
    }
    if (name.name === opaque)
      around(isCallee(syntax, call) && first.type !== 'Identifier' ? '(0,' : '(', ')', first)
    else if (name.name === named) {
      const key = JSON.stringify(textOf(first))
      if (key === '""') around('(0,', ')', last!)
      else if ('key' in syntax.parents.get(call)! && impliedName(syntax, call) === textOf(first))
        around('(', ')', last!)
      else around(`(0,{[${key}]:`, `}[${key}])`, last!)
    } else if (call.arguments.some((each) => each.type !== 'Identifier' && !isInert(each)))
      around('(', ',void 0)', first)
    else {
      const parent = syntax.parents.get(call)!
      const next =
        parent.type === 'SequenceExpression' && parent.expressions[parent.expressions.indexOf(call) + 1]
      // These would mean something else at the start of a statement.
      const canLead =
        next && !/^({|(function|class|let|async)\b)/.test(syntax.code.slice(next.start, next.start + 9))
      if (canLead) edited.remove(call.start, syntax.code.indexOf(',', call.end) + 1)
      else if (parent.type === 'ExpressionStatement') edited.overwrite(parent.start, parent.end, ';')
      else edited.overwrite(call.start, call.end, '(void 0)')
    }
  }
  return edited
}
