import type { AnyNode } from 'acorn'
import {
  childrenOf,
  type Edit,
  enclosing,
  isDeadBranch,
  ownPrefix,
  propertyOf,
  type Syntax,
  setsProperty,
} from './syntax.ts'

/** Whether a node is in a branch that a feature flag has switched off. */
function isSwitchedOff(syntax: Syntax, node: AnyNode): boolean {
  return isDeadBranch(syntax, node) || !!enclosing(syntax, node, (each) => isDeadBranch(syntax, each))
}

function isPlainValue(node: AnyNode): boolean {
  const plain = ['Identifier', 'Literal', 'ArrayExpression', 'ObjectExpression']
  const isVoid = node.type === 'UnaryExpression' && node.operator === 'void'
  return (isVoid || plain.includes(node.type)) && childrenOf(node).every(isPlainValue)
}

/** Edits that stop the engine from setting fields that only a feature that is off would have read. */
export function unreadFieldEdits(syntax: Syntax): Edit[] {
  const { code, nodes, parents } = syntax
  const nameOf = (node: AnyNode): string =>
    node.type === 'Literal' ? `${node.value}` : (propertyOf(node)?.name ?? '')
  const mentions = nodes.filter((node) => nameOf(node).startsWith(ownPrefix))
  const read = new Set(
    mentions.filter((node) => !setsProperty(syntax, node) && !isSwitchedOff(syntax, node)).map(nameOf),
  )
  const unread = mentions.filter((node) => setsProperty(syntax, node) && !read.has(nameOf(node)))
  return unread.flatMap((node): Edit[] => {
    const [gap = '', mark] = /^\s*([,=}])/.exec(code.slice(node.end)) ?? []
    if (!mark) return []
    if (node.type === 'Property') {
      return isPlainValue(node.value) ? [[node.start, node.end + (mark === ',' ? gap.length : 0), '']] : []
    }
    // The value is still worked out, for its effects.
    const isStatement = parents.get(parents.get(node)!)!.type === 'ExpressionStatement'
    const isSimple = node.type === 'MemberExpression' && node.object.type === 'Identifier'
    return isStatement && isSimple ? [[node.start, node.end + gap.length, '0,']] : []
  })
}
