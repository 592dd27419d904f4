import type { AnyNode, CallExpression, ReturnStatement } from 'acorn'
import type { Variable } from 'eslint-scope'
import { childrenOf, isFunction, type Syntax, someEager, usesOwnCall } from './syntax.ts'

/** Text, and the offset in the code before flattening that it came from. */
export interface Chunk {
  text: string
  at: number
}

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
  const fits =
    params.every(({ type }) => type === 'Identifier' || type === 'RestElement') &&
    (given.length <= params.length || params.at(-1)?.type === 'RestElement') &&
    given.every(({ type }) => type !== 'SpreadElement')
  const isPlain = !callee.id && !callee.async && !callee.generator && !usesOwnCall(callee)
  return fits && isPlain && !someEager(body, isTied) ? callee : undefined
}

/**
 * Terser moves a function that is called once to its call, but mostly leaves it a function:
 * `let a=(b=>{…;return c})(d)`. This makes that `let b=d;…;let a=c`, for terser to simplify further.
 */
export function flatten({ code, program, parents, variables, scopes }: Syntax): Chunk[] {
  const scopeOf = new Map(scopes.map((scope) => [scope.block as AnyNode, scope]))
  const chunks: Chunk[] = []
  /** The variables that have moved to their caller's scope, where they need names of their own. */
  const moved = new Set<Variable>()
  const add = (text: string, at: number): void => void chunks.push({ text, at })

  function copy(start: number, end: number, nodes: AnyNode[]): void {
    let at = start
    for (const node of nodes.toSorted((one, other) => one.start - other.start)) {
      add(code.slice(at, node.start), at)
      print(node)
      at = node.end
    }
    add(code.slice(at, end), at)
  }

  function printWrapped(node: AnyNode, after: string): void {
    add('(', node.start)
    printAsIs(node)
    add(`)${after}`, node.start)
  }

  /** Prints a `let` for each parameter. */
  function printParameters({ params }: Callee, given: AnyNode[]): void {
    for (const [index, parameter] of params.entries()) {
      const declare = (): void => {
        add('let ', parameter.start)
        print(parameter.type === 'RestElement' ? parameter.argument : parameter)
        add('=', parameter.start)
      }
      if (parameter.type !== 'RestElement') printValue(given[index], declare, false)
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
    for (const variable of scopeOf.get(callee)!.variables) moved.add(variable)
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
    const isReturned = node.type === 'ReturnStatement' || isArrowBody
    if (isReturned) {
      value = node.type === 'ReturnStatement' ? node.argument : node
      lead = () => add('return ', node.start)
    } else if (node.type === 'ExpressionStatement') {
      value = node.expression
      if (
        value.type === 'AssignmentExpression' &&
        value.operator === '=' &&
        value.left.type === 'Identifier'
      ) {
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

  function print(node: AnyNode): void {
    if (!printFlat(node)) printAsIs(node)
  }

  function printAsIs(node: AnyNode): void {
    const variable = variables.get(node)
    if (variable && moved.has(variable))
      add(`engineMoved${(variable.identifiers[0] as AnyNode).start}`, node.start)
    else if (node.type === 'Property' && node.shorthand) {
      add(`${code.slice(node.key.start, node.key.end)}:`, node.start)
      print(node.value)
    } else copy(node.start, node.end, childrenOf(node))
  }

  print(program)
  return chunks
}
