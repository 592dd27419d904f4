import type { AnyNode, BinaryExpression, Literal, VariableDeclaration } from 'acorn'
import { childrenOf, isFunction, propertyOf, type Syntax } from '../code/syntax.ts'
import type { Rewrite } from '../rewrites.ts'
import type { Slots } from './slots.ts'
import type { Choice, Piece } from './types.ts'

export const text = (at: number, content: string): Piece => ({ kind: 'text', at, text: content })

/** Cuts parts of the minified code into pieces, and lists the choices that it comes across. */
export interface Cutter {
  choices: Choice[]
  cut(node: AnyNode): Piece[]
  /** The code between two offsets, which holds these nodes. */
  cutAround(start: number, end: number, nodes: AnyNode[]): Piece[]
}

const mirrors: Record<string, string> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=' }
const commutes = /^([*&|^]|[=!]==?|[<>]=?)$/

function requote(raw: string, quote: string): string {
  const inside = raw.slice(1, -1).replace(/\\.|["'`]|\$\{/g, (part) => {
    if (part === '\\n' && quote === '`') return '\n'
    const plain = /^\\["']/.test(part) ? part[1] : part
    return plain === quote || (plain === '${' && quote === '`') ? `\\${plain}` : plain
  })
  return quote + inside + quote
}

/** Whether the operands can change places with no new brackets or spaces, and no change to what runs when. */
function canSwap(code: string, { start, end, left, right, operator }: BinaryExpression): boolean {
  const isConstant = (node: AnyNode): boolean => node.type === 'Literal' && !node.regex
  const other = isConstant(left) ? right : left
  return (
    commutes.test(operator) &&
    isConstant(left) !== isConstant(right) &&
    /^(Identifier|MemberExpression|CallExpression)$/.test(other.type) &&
    /^(?!function\b|class\b|async\b)[\w$]/.test(code.slice(other.start, other.start + 9)) &&
    left.start === start &&
    left.end + operator.length === right.start &&
    right.end === end &&
    !/[\w$]/.test(`${code[start - 1] ?? ''}${code[end] ?? ''}`)
  )
}

/** Whether a `var` in a function's own body is always declared before it is used, as a `let` must be. */
function couldBeLet({ parents, variables }: Syntax, declaration: VariableDeclaration): boolean {
  const body = parents.get(declaration)!
  if (body.type !== 'BlockStatement' || !isFunction(parents.get(body)!)) return false
  if (body.body.some(({ type }) => type === 'FunctionDeclaration')) return false
  return declaration.declarations.every(({ id, end }) => {
    const variable = variables.get(id)
    const isAfter = (use: unknown): boolean => use === id || (use as AnyNode).start >= end
    return (
      variable?.defs.length === 1 &&
      variable.name !== 'arguments' &&
      variable.references.every(({ identifier }) => isAfter(identifier))
    )
  })
}

export function cutter(
  syntax: Syntax,
  { variableSlots, propertySlots }: Slots,
  allowed: Set<Rewrite>,
): Cutter {
  const { code, parents } = syntax
  const choices: Choice[] = []

  function choose(choice: Choice, options: Piece[][]): Piece[] {
    return [{ kind: 'choice', choice: choices.push(choice) - 1, options }]
  }

  function spelling({ start, end }: AnyNode, slots: Map<number, number>): Piece {
    const slot = slots.get(start)
    return slot === undefined ? text(start, code.slice(start, end)) : { kind: 'name', at: start, slot }
  }

  function cutString(node: Literal): Piece[] {
    const { start, raw = '' } = node
    if (propertySlots.has(start)) return [text(start, '"'), spelling(node, propertySlots), text(start, '"')]
    const parent = parents.get(node)!
    if (
      !allowed.has('quotes and operand order') ||
      parent.type === 'ExpressionStatement' ||
      ('key' in parent && parent.key === node)
    )
      return [text(start, raw)]
    const styles = [...new Set([raw[0], ...'"`\''])].filter(
      (quote) => requote(raw, quote).length <= raw.length,
    )
    return choose(
      styles,
      styles.map((quote) => [text(start, requote(raw, quote))]),
    )
  }

  function cut(node: AnyNode): Piece[] {
    if (node.type === 'Identifier') {
      return [spelling(node, propertyOf(parents.get(node)) === node ? propertySlots : variableSlots)]
    }
    if (node.type === 'Literal' && typeof node.value === 'string') return cutString(node)
    if (node.type === 'Property' && propertyOf(node) && propertyOf(node)!.name !== '__proto__') {
      const value = node.value.type === 'AssignmentPattern' ? node.value.left : node.value
      if (value.type === 'Identifier' && node.value.end === node.end) {
        const fallback = node.value.type === 'AssignmentPattern' ? [node.value.right] : []
        const [key, name] = [spelling(node.key, propertySlots), spelling(value, variableSlots)]
        return [{ kind: 'pair', key, value: name }, ...cutAround(value.end, node.end, fallback)]
      }
    }
    if (node.type === 'BinaryExpression' && allowed.has('quotes and operand order') && canSwap(code, node)) {
      const { operator } = node
      const [left, right] = [cut(node.left), cut(node.right)]
      const sides = node.left.type === 'Literal' ? ['left', 'right'] : ['right', 'left']
      return choose(
        sides.map((side) => side + operator),
        [
          [...left, text(node.left.end, operator), ...right],
          [...right, text(node.left.end, mirrors[operator] ?? operator), ...left],
        ],
      )
    }
    if (
      node.type === 'VariableDeclaration' &&
      node.kind === 'var' &&
      allowed.has('var as let') &&
      couldBeLet(syntax, node)
    ) {
      return [text(node.start, 'let'), ...cutAround(node.start + 3, node.end, node.declarations)]
    }
    return cutAround(node.start, node.end, childrenOf(node))
  }

  function cutAround(start: number, end: number, nodes: AnyNode[]): Piece[] {
    const pieces: Piece[] = []
    let at = start
    for (const node of nodes.toSorted((one, other) => one.start - other.start || other.end - one.end)) {
      if (node.start < at) continue
      if (node.start > at) pieces.push(text(at, code.slice(at, node.start)))
      for (const piece of cut(node)) pieces.push(piece)
      at = node.end
    }
    if (end > at) pieces.push(text(at, code.slice(at, end)))
    return pieces
  }

  return { choices, cut, cutAround }
}
