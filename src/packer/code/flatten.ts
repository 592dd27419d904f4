import type { AnyNode, CallExpression, ReturnStatement } from 'acorn'
import { type Chunk, printer } from './printer.ts'
import { type IsOwn, steadyVariable } from './steady.ts'
import { childrenOf, isFunction, type Syntax, someEager, usesOwnCall } from './syntax.ts'

type Callee = Extract<AnyNode, { params: unknown }>

/** The function that a call makes and calls on the spot, if its body could stand in the caller's. */
function calleeOf(call: AnyNode | null | undefined, mayReturnEarly: boolean): Callee | undefined {
  if (call?.type !== 'CallExpression' || !isFunction(call.callee)) return
  const { callee, arguments: given } = call
  const { params, body } = callee
  const last = body.type === 'BlockStatement' ? body.body.at(-1) : undefined
  const isTied = (node: AnyNode): boolean =>
    node.type === 'LabeledStatement' ||
    (node.type === 'VariableDeclaration' && node.kind === 'var') ||
    (node.type === 'ReturnStatement' && node !== last && !mayReturnEarly) ||
    childrenOf(node).some(({ type }) => type === 'FunctionDeclaration' || type === 'ClassDeclaration')
  // A call works out every argument before it takes any apart, or looks at a default.
  const suits = ({ type }: AnyNode, index: number): boolean =>
    type === 'AssignmentPattern'
      ? index >= given.length
      : !type.endsWith('Pattern') || index >= given.length - 1
  const fits =
    params.every(suits) &&
    (given.length <= params.length || params.at(-1)?.type === 'RestElement') &&
    given.every(({ type }) => type !== 'SpreadElement')
  const isPlain = !callee.id && !callee.async && !callee.generator && !usesOwnCall(callee)
  return fits && isPlain && !someEager(body, isTied) ? callee : undefined
}

/**
 * Terser moves a function that is called once to its call, but mostly leaves it a function:
 * `let a=(b=>{…;return c})(d)`. This makes that `let b=d;…;let a=c`, for terser to simplify further.
 */
export function flatten(syntax: Syntax, isOwn: IsOwn): Chunk[] {
  const { program, parents, scopes } = syntax
  const scopeOf = new Map(scopes.map((scope) => [scope.block as AnyNode, scope]))
  const { chunks, add, print, printAsIs, setApart } = printer(syntax, printFlat)
  /** The functions whose bodies now have more of their callers' after them. */
  const goesOn = new Set<AnyNode>()

  function printWrapped(node: AnyNode, after: string): void {
    add('(', node.start)
    printAsIs(node)
    add(`)${after}`, node.start)
  }

  /** Prints a `let` for each parameter. */
  function printParameters({ params }: Callee, given: AnyNode[]): void {
    for (const [index, parameter] of params.entries()) {
      const [target, value] =
        parameter.type === 'AssignmentPattern' ? [parameter.left, parameter.right] : [parameter, given[index]]
      const declare = (): void => {
        add('let ', parameter.start)
        print(parameter.type === 'RestElement' ? parameter.argument : target)
        add('=', parameter.start)
      }
      if (parameter.type !== 'RestElement') printValue(value, declare, false)
      else {
        declare()
        add('[', parameter.start)
        for (const each of given.slice(index)) printWrapped(each, ',')
        add('];', parameter.start)
      }
    }
  }

  /** Prints statements that work out a value, and then `lead` followed by the value. */
  function printValue(value: AnyNode | null | undefined, lead: () => void, isReturned: boolean): void {
    const callee = calleeOf(value, isReturned)
    if (!callee) {
      lead()
      if (value) printWrapped(value, ';')
      else add('void 0;', chunks.at(-1)!.at)
      return
    }
    for (const variable of scopeOf.get(callee)!.variables) if (variable.defs.length) setApart(variable)
    if (!isReturned) goesOn.add(callee)
    printParameters(callee, (value as CallExpression).arguments)
    const statements = callee.body.type === 'BlockStatement' ? [...callee.body.body] : undefined
    const ending =
      statements?.at(-1)?.type === 'ReturnStatement' ? (statements.pop() as ReturnStatement) : undefined
    for (const statement of statements ?? []) {
      print(statement)
      add(';', statement.start)
    }
    printValue(statements ? ending?.argument : callee.body, lead, isReturned)
  }

  /** Whether a statement is the last of its function, and calls one that returns nothing. */
  function endsAlike(node: AnyNode): boolean {
    const block = parents.get(node)
    if (node.type !== 'ExpressionStatement' || block?.type !== 'BlockStatement') return false
    const body = calleeOf(node.expression, true)?.body
    return (
      block.body.at(-1) === node &&
      isFunction(parents.get(block)!) &&
      !goesOn.has(parents.get(block)!) &&
      body?.type === 'BlockStatement' &&
      !someEager(body, (each) => each.type === 'ReturnStatement' && !!each.argument)
    )
  }

  /** Whether the call cannot change what an assignment sets, though that is worked out first. */
  function isSteadyTarget(node: AnyNode): boolean {
    const isField = node.type === 'MemberExpression' && !node.computed
    return node.type === 'Identifier' || (isField && !!steadyVariable(syntax, node.object, isOwn))
  }

  /** Prints a statement flattened, if its value is such a call. */
  function printFlat(node: AnyNode): boolean {
    let value: AnyNode | null | undefined
    let lead = (): void => {}
    const leadUpTo = (target: AnyNode, keyword: string) => (): void => {
      add(keyword, node.start)
      print(target)
      add('=', node.start)
    }
    const parent = parents.get(node)
    const isArrowBody =
      parent?.type === 'ArrowFunctionExpression' && parent.body === node && parent.end === node.end
    const isReturned = node.type === 'ReturnStatement' || isArrowBody || endsAlike(node)
    if (node.type === 'ReturnStatement' || isArrowBody) {
      value = node.type === 'ReturnStatement' ? node.argument : node
      lead = () => add('return ', node.start)
    } else if (node.type === 'ExpressionStatement') {
      value = node.expression
      if (value.type === 'LogicalExpression' && value.operator === '&&' && calleeOf(value.right, false)) {
        add('{if', node.start)
        printWrapped(value.left, '{')
        printValue(value.right, lead, false)
        add('}}', node.start)
        return true
      }
      if (value.type === 'AssignmentExpression' && value.operator === '=' && isSteadyTarget(value.left)) {
        lead = leadUpTo(value.left, '')
        value = value.right
      }
    } else if (
      node.type === 'VariableDeclaration' &&
      node.declarations.length === 1 &&
      !parent!.type.startsWith('For')
    ) {
      value = node.declarations[0].init
      lead = leadUpTo(node.declarations[0].id, `${node.kind} `)
    }
    if (!calleeOf(value, isReturned)) return false
    const needsBlock = parent!.type !== 'Program' && parent!.type !== 'BlockStatement'
    if (needsBlock && node.type === 'VariableDeclaration') return false
    add(needsBlock ? '{' : ';', node.start)
    printValue(value, lead, isReturned)
    add(needsBlock ? '}' : '', node.start)
    return true
  }

  print(program)
  return chunks
}
