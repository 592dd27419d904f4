import type { Node, Statement } from '@babel/types'

/**
 * The initialiser of a top-level variable that only works out a value, provided that the globals which it calls
 * do no more. The bundler keeps `[tile * 2, boss_svg]` though nothing reads it, and all that it names with it.
 */
export interface QuietValue {
  /** Offsets in the file's text. */
  start: number
  end: number
  calls: string[]
  /** It only names things. Any other could run a getter, an iterator or a `valueOf`, where a game has those. */
  isPlain: boolean
}

/** The parts of an expression that run when it does, or nothing if it may do more than work out a value. */
function partsOf(node: Node, calls: string[]): (Node | null)[] | undefined {
  switch (node.type) {
    case 'ArrayExpression':
      return node.elements
    case 'ObjectExpression':
      return node.properties
    case 'ObjectProperty':
      return [node.key, node.value]
    case 'ObjectMethod':
      return [node.key]
    case 'TemplateLiteral':
      return node.expressions
    case 'BinaryExpression':
    case 'LogicalExpression':
      return [node.left, node.right]
    case 'ConditionalExpression':
      return [node.test, node.consequent, node.alternate]
    case 'MemberExpression':
      return [node.object, node.property]
    case 'SpreadElement':
      return [node.argument]
    case 'UnaryExpression':
      return node.operator === 'delete' ? undefined : [node.argument]
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
      return [node.expression]
    case 'CallExpression': {
      const { callee } = node
      const isMaths =
        callee.type === 'MemberExpression' &&
        callee.object.type === 'Identifier' &&
        callee.object.name === 'Math' &&
        !callee.computed &&
        callee.property.type === 'Identifier' &&
        callee.property.name !== 'random'
      if (callee.type === 'Identifier') calls.push(callee.name)
      else if (!isMaths) return
      return node.arguments
    }
    default:
      return /^Identifier$|Literal$|FunctionExpression$/.test(node.type) ? [] : undefined
  }
}

function isQuiet(node: Node | null, calls: string[]): boolean {
  return !node || !!partsOf(node, calls)?.every((part) => isQuiet(part, calls))
}

function isPlain(node: Node | null): boolean {
  const names =
    /^(Identifier|(Numeric|String|Boolean|Null)Literal|(Array|Object|TS\w+|\w*Function)Expression|ObjectProperty)$/
  return (
    !node ||
    (names.test(node.type) && !('computed' in node && node.computed) && partsOf(node, [])!.every(isPlain))
  )
}

/** `ownNames` are the file's own, so a call to one is no call to a global. */
export function quietValues(statements: readonly Statement[], ownNames: readonly string[]): QuietValue[] {
  return statements
    .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .flatMap((statement) => (statement?.type === 'VariableDeclaration' ? statement.declarations : []))
    .flatMap(({ id, init }) => {
      const calls: string[] = []
      // The bundler sees through a function by itself, and the survey must still see it as one.
      if (
        id.type !== 'Identifier' ||
        !init ||
        init.type.endsWith('FunctionExpression') ||
        !isQuiet(init, calls)
      )
        return []
      return calls.some((name) => ownNames.includes(name))
        ? []
        : [{ start: init.start!, end: init.end!, calls, isPlain: isPlain(init) }]
    })
}
