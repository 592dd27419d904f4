import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { type AnyNode, type BlockStatement, type Program, parse } from 'acorn'
import { full } from 'acorn-walk'
import MagicString from 'magic-string'

/** A line from 1 and a column from 0. */
export interface Position {
  line: number
  column: number
}

/** Reads and writes one of a bundle's top-level variables. */
export type Accessor = [get: () => unknown, set: (value: unknown) => void]

export interface Instrumented {
  /** It needs `engineMeter`, a `Meter`; and `engineBind`, which it calls with an accessor for each variable. */
  code: string
  variables: ({ name: string } & Position)[]
  /** Where a place in `code` was in the bundle. */
  original(position: Position): Position | undefined
}

const tick = '--engineMeter.fuel<0&&engineMeter.refuel()'

/** The body of the function that esbuild wraps a bundle in. Every module's top level is merged into it. */
function bundleBody({ body }: Program): BlockStatement {
  for (const statement of body) {
    const call = statement.type === 'VariableDeclaration' ? statement.declarations[0].init : undefined
    if (call?.type === 'CallExpression' && 'body' in call.callee) return call.callee.body as BlockStatement
  }
  throw new Error('The debug bundle is not wrapped in a function.')
}

function declaredIn(body: BlockStatement): Instrumented['variables'] {
  const found = new Map<string, Position>()
  const add = (pattern: AnyNode | null): void => {
    if (pattern?.type === 'Identifier') found.set(pattern.name, pattern.loc!.start)
    else if (pattern?.type === 'ArrayPattern') pattern.elements.forEach(add)
    else if (pattern?.type === 'ObjectPattern') pattern.properties.forEach(add)
    else if (pattern?.type === 'Property') add(pattern.value)
    else if (pattern?.type === 'AssignmentPattern') add(pattern.left)
    else if (pattern?.type === 'RestElement') add(pattern.argument)
  }
  for (const statement of body.body) {
    if (statement.type === 'FunctionDeclaration') add(statement.id)
    if (statement.type === 'VariableDeclaration') for (const { id } of statement.declarations) add(id)
  }
  return [...found].map(([name, { line, column }]) => ({ name, line, column }))
}

/**
 * Makes each call and each turn of a loop in a bundle tick a meter. That measures work in a way that repeats, and
 * lets an endless loop be stopped by a throw that knows its line.
 */
export function instrument(bundle: string): Instrumented {
  const tree = parse(bundle, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, locations: true })
  const text = new MagicString(bundle)
  full(tree, (node) => {
    const isLoop = /^(For|ForIn|ForOf|While|DoWhile)Statement$/.test(node.type)
    if (!isLoop && !node.type.includes('Function')) return
    const { body } = node as AnyNode & { body: AnyNode }
    // The engine takes an empty audio hook as absent, and tells by its source.
    if (!isLoop && body.type === 'BlockStatement' && !body.body.length) return
    if (body.type === 'BlockStatement') text.appendLeft(body.start + 1, `${tick};`)
    else
      text
        .prependRight(body.start, isLoop ? `{${tick};` : `(${tick},`)
        .appendLeft(body.end, isLoop ? '}' : ')')
  })
  const body = bundleBody(tree)
  const variables = declaredIn(body)
  const accessors = variables.map(({ name }) => `[()=>${name},engineValue=>{${name}=engineValue}]`)
  text.appendLeft(body.body.at(-1)!.start, `engineBind([${accessors}]);`)
  let map: TraceMap | undefined
  return {
    code: text.toString(),
    variables,
    original(position) {
      map ??= new TraceMap(text.generateMap({ hires: 'boundary', source: 'bundle' }).toString())
      const { line, column } = originalPositionFor(map, position)
      return line === null ? undefined : { line, column }
    },
  }
}
