import type { AnyNode } from 'acorn'
import type { Variable } from 'eslint-scope'
import { enclosing, type Syntax, someEager } from '../code/syntax.ts'
import { conversions } from '../safety/conversions.ts'
import { hasAccessors } from '../safety/habits.ts'

/** Syntax that never calls one of the code's functions. */
const neverCalls =
  /^(VariableDeclarator|Identifier|Literal|TemplateElement|(Array|Object|Logical|Conditional|Sequence|Chain)Expression)$/
/** Syntax that does so only through an accessor or a conversion. */
const seldomCalls = /^(Property|TemplateLiteral|(Member|Binary|Unary|Update)Expression)$/

/**
 * Of the top-level statements and declarators, in order, the declarators whose variables might be used before
 * they have run. The others behave alike as `var` or `let`, and if inert, anywhere earlier. Any call may lead to
 * the variables with `publicNames`.
 */
export function usedEarly(syntax: Syntax, parts: AnyNode[], publicNames: Set<string>): Set<AnyNode> {
  const mentioned = new Map(parts.map((part) => [part, new Set<Variable>()]))
  const declaredBy = new Map<Variable, AnyNode[]>()
  const partAt = (name: unknown): AnyNode =>
    enclosing(syntax, name as AnyNode, (node) => mentioned.has(node))!
  for (const variable of syntax.topLevel) {
    declaredBy.set(variable, variable.identifiers.map(partAt))
    for (const { identifier, init } of variable.references) {
      if (!init) mentioned.get(partAt(identifier))!.add(variable)
    }
  }

  const hooked = hasAccessors(syntax) || conversions(syntax).length > 0
  const mayCall = ({ type }: AnyNode): boolean =>
    !neverCalls.test(type) && (hooked || !seldomCalls.test(type))
  const early = new Set([...declaredBy.values()].filter(({ length }) => length > 1).flat())
  const finished = new Set<AnyNode>()
  const use = (variable: Variable): AnyNode[] => {
    const declarers = declaredBy.get(variable) ?? []
    for (const part of declarers) if (!finished.has(part)) early.add(part)
    return declarers
  }
  const running = new Set<AnyNode>()
  const unrun = syntax.topLevel.filter(({ name }) => publicNames.has(name))
  for (const part of parts) {
    if (someEager(part, mayCall)) {
      const waiting = [part, ...unrun.splice(0).flatMap(use)]
      for (const each of waiting) {
        if (running.has(each)) continue
        running.add(each)
        for (const variable of mentioned.get(each)!) waiting.push(...use(variable))
      }
    } else {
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
