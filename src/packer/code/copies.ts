import type { AnyNode, VariableDeclaration } from 'acorn'
import type { Variable } from 'eslint-scope'
import { type Chunk, printer } from './printer.ts'
import { type IsOwn, isUndefined, readsOf, steadyVariable } from './steady.ts'
import type { Syntax } from './syntax.ts'

/** After `let copy = original`, where neither changes, reads the original. The minifier then drops the copy. */
export function dropCopies(syntax: Syntax, isOwn: IsOwn): Chunk[] {
  const { nodes, parents, program, variables } = syntax
  const originals = new Map<Variable, Variable>()
  for (const node of nodes) {
    if (node.type !== 'VariableDeclarator') continue
    const [copy, original] = [node.id, node.init].map((name) => steadyVariable(syntax, name, isOwn))
    // A `case` could be entered past the declaration.
    const isInBlock = /^(BlockStatement|Program)$/.test(parents.get(parents.get(node)!)!.type)
    const isInOrder = copy && original && (original.identifiers[0] as AnyNode).start < node.start
    if (isInOrder && isInBlock && readsOf(copy).every(({ start }) => start >= node.end))
      originals.set(copy, original)
  }

  const reads = new Map<AnyNode, string>()
  const out = printer(syntax, (node) => {
    if (reads.has(node)) out.add(reads.get(node)!, node.start)
    else if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier' && isUndefined(node.init)) {
      if ((parents.get(node) as VariableDeclaration).kind !== 'let') return false
      out.print(node.id)
    } else if (node.type === 'CatchClause' && node.param) {
      const variable = variables.get(node.param)
      if (!variable || variable.references.length) return false
      out.add('catch', node.start)
      out.print(node.body)
    } else return false
    return true
  })
  for (const copy of originals.keys()) {
    let original = copy
    while (originals.has(original)) original = originals.get(original)!
    for (const read of readsOf(copy)) reads.set(read, out.setApart(original))
  }
  out.print(program)
  return out.chunks
}
