import type { AnyNode, CallExpression, MemberExpression, ObjectExpression, Property } from 'acorn'
import type { Variable } from 'eslint-scope'
import {
  childrenOf,
  type FunctionNode,
  isClass,
  isDeadBranch,
  isFunction,
  keyOf,
  type Syntax,
  textOf,
  usesOwnCall,
} from '../code/syntax.ts'
import { namedFunctions, readsFunctionText } from './function-names.ts'
import { type Flow, Heap, newFlow, newThing } from './heap.ts'
import { statementTypes } from './known-syntax.ts'
import { callMethod } from './methods.ts'

export interface Trace {
  /** Property names that must stay as they are, or nothing if all must. */
  pinned?: Set<string>
  /** The functions and classes whose `name` may be read. */
  named: Set<AnyNode>
  readsFunctionText: boolean
}

export interface Boundary {
  /** Unseen code may use this variable. */
  isPublic(variable: Variable): boolean
  /** This code is known never to read a function's name or text. */
  isTrusted(node: AnyNode): boolean
}

/**
 * Follows objects through the code, ignoring the order in which it runs. Whatever is not modelled here escapes:
 * classes, generators, async functions, accessors, and functions that read `this` or `arguments`.
 */
export function trace(syntax: Syntax, { isPublic, isTrusted }: Boundary): Trace {
  const heap = new Heap()
  const { outside } = heap
  const variables = new Map<Variable, Flow>()
  const nameReads: Flow[] = []
  const computedReads: Flow[] = []
  const madeText = new Map<AnyNode, Flow>()
  const seen = new Map<AnyNode, Flow>()
  let returned = newFlow()

  function variableOf(name: AnyNode): Flow | undefined {
    const variable = syntax.variables.get(name)
    if (!variable?.defs.length) return
    if (!variables.has(variable)) {
      const flow = newFlow()
      variables.set(variable, flow)
      if (isPublic(variable)) heap.link(heap.escape([flow]), flow)
    }
    // A class's name is a second variable inside it, which nothing assigns.
    if (variable.scope.type === 'class')
      return newFlow({ ...newThing('outside'), source: variable.defs[0].node })
    return variables.get(variable)
  }

  /** The name in `a.name` or `{ name: … }`. A computed key has none, nor has a number, which may be an index. */
  function nameOf(node: MemberExpression | Property): string | undefined {
    const key = node.type === 'Property' ? node.key : node.property
    if (node.computed) return void visit(key)
    if (key.type === 'PrivateIdentifier') return `#${key.name}`
    const name = keyOf(node)
    if (key.type === 'Identifier') return name
    if (name === undefined || `${+name}` === name) return
    heap.pinned.add(name)
    return name
  }

  function read(object: Flow, node: MemberExpression | Property): Flow {
    if (keyOf(node) === 'name' && !isTrusted(node)) nameReads.push(object)
    else if (node.computed) computedReads.push(object)
    return heap.read(object, nameOf(node))
  }

  function asText(node: AnyNode): void {
    if (!isTrusted(node)) madeText.set(node, visit(node))
    else visit(node)
  }

  function assign(target: AnyNode, value: Flow): void {
    if (target.type === 'MemberExpression') heap.write(visit(target.object), nameOf(target), value)
    else if (target.type === 'AssignmentPattern')
      assign(target.left, heap.merge([value, visit(target.right)]))
    else if (target.type === 'VariableDeclaration') assign(target.declarations[0].id, value)
    else if (target.type === 'ObjectPattern') {
      for (const part of target.properties) {
        if (part.type === 'RestElement') assign(part.argument, value)
        else assign(part.value, read(value, part as Property))
      }
    } else if (target.type === 'ArrayPattern') {
      const elements = heap.iterate(value)
      for (const part of target.elements) {
        if (part?.type === 'RestElement') assign(part.argument, arrayOf([elements]))
        else if (part) assign(part, elements)
      }
    } else {
      const variable = variableOf(target)
      if (variable) heap.link(value, variable)
      else heap.escape([value])
    }
  }

  function arrayOf(contents: Flow[]): Flow {
    const array = newThing('array')
    for (const content of contents) heap.link(content, array.elements)
    return newFlow(array)
  }

  function objectOf({ properties }: ObjectExpression): Flow {
    const object = newFlow(newThing('object'))
    // A copy is taken to be the original as well, so the two are pinned and escape together.
    const result = heap.merge([object])
    for (const part of properties) {
      if (part.type === 'SpreadElement') {
        heap.link(visit(part.argument), result)
        // What comes from outside may have the very names that would be given out.
        heap.watch(visit(part.argument), ({ kind }) => kind === 'outside' && heap.expose(object))
      } else heap.write(object, nameOf(part), visit(part.value))
      if (part.type === 'Property' && part.kind !== 'init') heap.escape([result])
    }
    return result
  }

  function functionOf(node: FunctionNode): Flow {
    const call = { parameters: [] as Flow[], rest: newFlow(), result: newFlow() }
    for (const parameter of node.params) {
      if (parameter.type === 'RestElement') assign(parameter.argument, arrayOf([call.rest]))
      else {
        call.parameters.push(newFlow())
        assign(parameter, call.parameters.at(-1)!)
      }
    }
    const outer = returned
    returned = call.result
    heap.link(visit(node.body), call.result)
    returned = outer

    let value = newFlow({ ...newThing('function'), call, source: node })
    if (node.async || node.generator || usesOwnCall(node)) {
      heap.escape([value])
      value = newFlow({ ...newThing('outside'), source: node })
    }
    if (node.id) assign(node.id, value)
    return value
  }

  function classOf(node: Extract<AnyNode, { superClass?: unknown }>): Flow {
    if (node.superClass) heap.escape([visit(node.superClass)])
    for (const member of node.body.body) {
      if (member.type === 'StaticBlock') visit(member)
      else {
        if (member.computed) visit(member.key)
        if (member.value) heap.escape([visit(member.value)])
        heap.pinned.add(keyOf(member) ?? '')
      }
    }
    const value = newFlow({ ...newThing('outside'), source: node })
    if (node.id) assign(node.id, value)
    return value
  }

  function callOf({ callee: written, arguments: given }: CallExpression): Flow {
    const callee = written.type === 'ChainExpression' ? written.expression : written
    const spread = given.some(({ type }) => type === 'SpreadElement')
    const values = given.map(visit)
    // After a spread, any value may be at any position.
    const inputs = spread ? Array<Flow>(mostParameters + 1).fill(heap.merge(values)) : values
    if (callee.type === 'Identifier' && callee.name === 'String') given.forEach(asText)
    if (callee.type !== 'MemberExpression') return heap.call(visit(callee), inputs)
    if (keyOf(callee) === 'toString') asText(callee.object)
    if (keyOf(callee) === 'join') partsAsText(callee.object)
    return callMethod(heap, visit(callee.object), nameOf(callee), inputs)
  }

  function partsAsText(node: AnyNode | undefined): void {
    if (node?.type === 'ArrayExpression') childrenOf(node).forEach(asText)
  }

  function visit(node: AnyNode): Flow {
    if (!seen.has(node)) seen.set(node, flowOf(node))
    return seen.get(node)!
  }

  function flowOf(node: AnyNode): Flow {
    if (isDeadBranch(syntax, node)) return newFlow()
    if (isFunction(node)) return functionOf(node)
    if (isClass(node)) return classOf(node)
    switch (node.type) {
      case 'Identifier':
        return variableOf(node) ?? (/^(undefined|NaN|Infinity)$/.test(node.name) ? newFlow() : outside)
      case 'Literal':
        return node.regex ? outside : newFlow()
      case 'ArrayExpression':
        return arrayOf(
          childrenOf(node).flatMap((each) => (each.type === 'Literal' && !each.regex ? [] : visit(each))),
        )
      case 'SpreadElement':
        return heap.iterate(visit(node.argument))
      case 'ObjectExpression':
        return objectOf(node)
      case 'MemberExpression':
        return read(visit(node.object), node)
      case 'CallExpression':
        return callOf(node)
      case 'ChainExpression':
      case 'LogicalExpression':
        return heap.merge(childrenOf(node).map(visit))
      case 'SequenceExpression':
        return node.expressions.map(visit).at(-1)!
      case 'ConditionalExpression':
        visit(node.test)
        return heap.merge([visit(node.consequent), visit(node.alternate)])
      case 'AssignmentExpression': {
        const value = visit(node.right)
        assign(node.left, value)
        if (node.operator === '+=') asText(node.right)
        return node.operator === '=' ? value : heap.merge([value, visit(node.left)])
      }
      case 'TaggedTemplateExpression': {
        const tag = node.tag.type === 'MemberExpression' ? [node.tag, node.tag.object] : [node.tag]
        return heap.escape([...tag, ...node.quasi.expressions].map(visit))
      }
      case 'TemplateLiteral':
        node.expressions.forEach(asText)
        return newFlow()
      case 'BinaryExpression':
      case 'UnaryExpression':
      case 'UpdateExpression': {
        const operands = childrenOf(node).map(visit)
        if (node.operator === 'in') heap.expose(heap.merge(operands))
        if (node.type === 'BinaryExpression' && node.operator === '+') childrenOf(node).forEach(asText)
        return newFlow()
      }
      default:
        if (node.type === 'NewExpression') partsAsText(node.arguments[0])
        if (!statementTypes.has(node.type)) return heap.escape(childrenOf(node).map(visit))
        run(node)
        return newFlow()
    }
  }

  function run(node: AnyNode): void {
    if (node.type === 'VariableDeclarator') assign(node.id, node.init ? visit(node.init) : newFlow())
    else if (node.type === 'ReturnStatement' && node.argument) heap.link(visit(node.argument), returned)
    else if (node.type === 'ThrowStatement') heap.escape([visit(node.argument)])
    else if (node.type === 'ForOfStatement' || node.type === 'ForInStatement') {
      const source = visit(node.right)
      if (node.type === 'ForInStatement') heap.expose(source)
      const each = node.type === 'ForInStatement' ? newFlow() : heap.iterate(source)
      assign(node.left, 'await' in node && node.await ? heap.escape([each]) : each)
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
  // The word may reach a computed key, or `Reflect.get`.
  const spellsName = syntax.nodes.some(
    (node) => textOf(node) === 'name' && keyOf(syntax.parents.get(node)) !== 'name' && !isTrusted(node),
  )
  const readFrom = spellsName ? [...nameReads, ...computedReads, outside] : nameReads
  if (heap.settle()) {
    const named = namedFunctions(syntax, readFrom, heap.lent)
    return { pinned: heap.pinned, named, readsFunctionText: readsFunctionText(syntax, madeText) }
  }
  const named = namedFunctions(syntax, readFrom.length ? [outside] : [], syntax.nodes.filter(isFunction))
  return { named, readsFunctionText: readsFunctionText(syntax, madeText) }
}
