import type { AnyNode, CallExpression, MemberExpression, ObjectExpression, Property } from 'acorn'
import type { Variable } from 'eslint-scope'
import { childrenOf, isFunction, propertyOf, type Syntax, usesOwnCall } from '../code/syntax.ts'
import { type Flow, Heap, newFlow, newThing } from './heap.ts'
import { callMethod } from './methods.ts'

export interface Trace {
  /** Property names that must stay as they are. */
  pinned: Set<string>
  /** Whether the code may read the name of one of its own functions or classes. */
  readsFunctionNames: boolean
}

/**
 * Follows objects through the code, ignoring the order in which it runs. Whatever is not modelled here escapes:
 * classes, generators, async functions, accessors, and functions that read `this` or `arguments`.
 */
export function trace(syntax: Syntax, isPublic: (variable: Variable) => boolean): Trace {
  const heap = new Heap()
  const { outside } = heap
  const variables = new Map<Variable, Flow>()
  const opaqueFunction = newThing('outside')
  const named: Flow[] = []
  let readsClassNames = false
  let returned = newFlow()

  function variableOf(name: AnyNode): Flow | undefined {
    const variable = syntax.variables.get(name)
    if (!variable?.defs.length) return
    if (!variables.has(variable)) {
      const flow = newFlow()
      variables.set(variable, flow)
      if (isPublic(variable)) heap.link(heap.escape(flow), flow)
    }
    // A class's name is a second variable inside it, which nothing assigns.
    if (variable.scope.type === 'class') return newFlow(opaqueFunction)
    return variables.get(variable)
  }

  /** The name in `a.name` or `{ name: … }`; nothing for a computed key. */
  function keyOf(node: MemberExpression | Property): string | undefined {
    const key = node.type === 'Property' ? node.key : node.property
    if (node.computed) return void visit(key)
    const name = propertyOf(node)?.name ?? (key.type === 'Literal' ? `${key.value}` : '#')
    if (key.type !== 'Identifier') heap.pinned.add(name)
    return name
  }

  function read(object: Flow, name: string | undefined): Flow {
    if (name === 'name') named.push(object)
    return heap.read(object, name)
  }

  function assign(target: AnyNode, value: Flow): void {
    if (target.type === 'MemberExpression') heap.write(visit(target.object), keyOf(target), value)
    else if (target.type === 'AssignmentPattern') assign(target.left, heap.merge(value, visit(target.right)))
    else if (target.type === 'VariableDeclaration') assign(target.declarations[0].id, value)
    else if (target.type === 'ObjectPattern') {
      for (const part of target.properties) {
        if (part.type === 'RestElement') assign(part.argument, value)
        else assign(part.value, read(value, keyOf(part as Property)))
      }
    } else if (target.type === 'ArrayPattern') {
      const elements = heap.iterate(value)
      for (const part of target.elements) {
        if (part?.type === 'RestElement') assign(part.argument, arrayOf(elements))
        else if (part) assign(part, elements)
      }
    } else {
      const variable = variableOf(target)
      if (variable) heap.link(value, variable)
      else heap.escape(value)
    }
  }

  function arrayOf(...contents: Flow[]): Flow {
    const array = newThing('array')
    for (const content of contents) heap.link(content, array.elements)
    return newFlow(array)
  }

  function objectOf({ properties }: ObjectExpression): Flow {
    const object = newFlow(newThing('object'))
    // A copy is taken to be the original as well, so the two are pinned and escape together.
    const result = heap.merge(object)
    for (const part of properties) {
      if (part.type === 'SpreadElement') heap.link(visit(part.argument), result)
      else heap.write(object, keyOf(part), visit(part.value))
      if (part.type === 'Property' && part.kind !== 'init') heap.escape(result)
    }
    return result
  }

  function functionOf(node: Extract<AnyNode, { params: unknown }>): Flow {
    const call = { parameters: [] as Flow[], rest: newFlow(), result: newFlow() }
    for (const parameter of node.params) {
      if (parameter.type === 'RestElement') assign(parameter.argument, arrayOf(call.rest))
      else {
        call.parameters.push(newFlow())
        assign(parameter, call.parameters.at(-1)!)
      }
    }
    const outer = returned
    returned = call.result
    heap.link(visit(node.body), call.result)
    returned = outer

    let value = newFlow({ ...newThing('function'), call })
    if (node.async || node.generator || usesOwnCall(node)) {
      heap.escape(value)
      value = newFlow(opaqueFunction)
    }
    if (node.id) assign(node.id, value)
    return value
  }

  function callOf({ callee: written, arguments: given }: CallExpression): Flow {
    const callee = written.type === 'ChainExpression' ? written.expression : written
    const spread = given.some(({ type }) => type === 'SpreadElement')
    const values = given.map(visit)
    // After a spread, any value may be at any position.
    const inputs = spread ? Array<Flow>(mostParameters + 1).fill(heap.merge(...values)) : values
    if (callee.type !== 'MemberExpression') return heap.call(visit(callee), inputs)
    return callMethod(heap, visit(callee.object), keyOf(callee), inputs)
  }

  function visit(node: AnyNode): Flow {
    if (isFunction(node)) return functionOf(node)
    switch (node.type) {
      case 'Identifier':
        return variableOf(node) ?? (/^(undefined|NaN|Infinity)$/.test(node.name) ? newFlow() : outside)
      case 'Literal':
        return node.regex ? outside : newFlow()
      case 'ArrayExpression':
        return arrayOf(...childrenOf(node).map(visit))
      case 'SpreadElement':
        return heap.iterate(visit(node.argument))
      case 'ObjectExpression':
        return objectOf(node)
      case 'MemberExpression':
        readsClassNames ||=
          propertyOf(node)?.name === 'name' && propertyOf(node.object)?.name === 'constructor'
        return read(visit(node.object), keyOf(node))
      case 'CallExpression':
        return callOf(node)
      case 'ChainExpression':
      case 'LogicalExpression':
        return heap.merge(...childrenOf(node).map(visit))
      case 'SequenceExpression':
        return node.expressions.map(visit).at(-1)!
      case 'ConditionalExpression':
        visit(node.test)
        return heap.merge(visit(node.consequent), visit(node.alternate))
      case 'AssignmentExpression': {
        const value = visit(node.right)
        assign(node.left, value)
        return node.operator === '=' ? value : heap.merge(value, visit(node.left))
      }
      case 'TaggedTemplateExpression': {
        const tag = node.tag.type === 'MemberExpression' ? [node.tag, node.tag.object] : [node.tag]
        return heap.escape(...[...tag, ...node.quasi.expressions].map(visit))
      }
      case 'ClassDeclaration':
      case 'ClassExpression':
        if (node.superClass) heap.escape(visit(node.superClass))
        for (const member of node.body.body) heap.escape(...childrenOf(member).map(visit))
        if (node.id) assign(node.id, newFlow(opaqueFunction))
        return newFlow(opaqueFunction)
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'UpdateExpression':
      case 'TemplateLiteral': {
        const operands = childrenOf(node).map(visit)
        if (node.type === 'BinaryExpression' && node.operator === 'in') heap.expose(heap.merge(...operands))
        return newFlow()
      }
      default:
        if (!/(Statement|Declaration|Declarator|Clause|Case|Program|TemplateElement)$/.test(node.type)) {
          return heap.escape(...childrenOf(node).map(visit))
        }
        run(node)
        return newFlow()
    }
  }

  function run(node: AnyNode): void {
    if (node.type === 'VariableDeclarator') assign(node.id, node.init ? visit(node.init) : newFlow())
    else if (node.type === 'ReturnStatement' && node.argument) heap.link(visit(node.argument), returned)
    else if (node.type === 'ThrowStatement') heap.escape(visit(node.argument))
    else if (node.type === 'ForOfStatement' || node.type === 'ForInStatement') {
      const source = visit(node.right)
      if (node.type === 'ForInStatement') heap.expose(source)
      const each = node.type === 'ForInStatement' ? newFlow() : heap.iterate(source)
      assign(node.left, 'await' in node && node.await ? heap.escape(each) : each)
      visit(node.body)
    } else if (node.type === 'CatchClause') {
      if (node.param) assign(node.param, outside)
      visit(node.body)
    } else childrenOf(node).forEach(visit)
  }

  const mostParameters = syntax.nodes.reduce(
    (most, node) => Math.max(most, isFunction(node) ? node.params.length : 0),
    1,
  )
  visit(syntax.program)
  heap.settle()
  // Where data flows to the same `.name`, the functions are there only because order and callers are ignored.
  const namesFunctions = ({ things }: Flow): boolean =>
    [...things].some((thing) => thing.call || thing === opaqueFunction) &&
    ![...things].some(({ kind }) => kind === 'object' || kind === 'array')
  return { pinned: heap.pinned, readsFunctionNames: readsClassNames || named.some(namesFunctions) }
}
