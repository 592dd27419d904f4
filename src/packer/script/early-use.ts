import type { AnyNode } from 'acorn'
import type { Variable } from 'eslint-scope'
import { type Syntax, someEager } from '../code/syntax.ts'
import { hasHooks } from '../safety/habits.ts'

const mayCall = /Call|New|Tagged|Spread|Pattern|Class|Assignment|Import|Statement/

/**
 * Of the top-level statements and declarators, in order, the declarators whose variables might be used before
 * they have run. The others behave alike as `var` or `let`, and if inert, anywhere earlier.
 */
export function usedEarly(syntax: Syntax, parts: AnyNode[]): Set<AnyNode> {
  const mentioned = new Map(parts.map((part) => [part, new Set<Variable>()]))
  const declaredBy = new Map<Variable, AnyNode[]>()
  const partAt = (node: AnyNode): AnyNode => (mentioned.has(node) ? node : partAt(syntax.parents.get(node)!))
  for (const variable of syntax.topLevel) {
    declaredBy.set(
      variable,
      variable.identifiers.map((name) => partAt(name as AnyNode)),
    )
    for (const { identifier, init } of variable.references) {
      if (!init) mentioned.get(partAt(identifier as AnyNode))!.add(variable)
    }
  }

  const hooked = hasHooks(syntax)
  const early = new Set<AnyNode>()
  const finished = new Set<AnyNode>()
  const running = new Set<AnyNode>()
  const use = (variable: Variable): AnyNode[] => {
    const declarers = declaredBy.get(variable) ?? []
    for (const part of declarers) if (!finished.has(part) || declarers.length > 1) early.add(part)
    return declarers
  }
  const run = (part: AnyNode): void => {
    if (running.has(part)) return
    running.add(part)
    for (const variable of mentioned.get(part)!) use(variable).forEach(run)
  }
  for (const declarers of declaredBy.values())
    if (declarers.length > 1) for (const part of declarers) early.add(part)
  for (const part of parts) {
    const calls = (node: AnyNode): boolean =>
      mayCall.test(node.type) || (hooked && /Member|Binary|Unary|Update|Template/.test(node.type))
    if (someEager(part, calls)) run(part)
    else {
      someEager(part, (node) => {
        const variable = syntax.variables.get(node)
        if (variable && !variable.identifiers.includes(node as never)) use(variable)
        return false
      })
    }
    finished.add(part)
  }
  return early
}
