import type { AnyNode, VariableDeclaration } from 'acorn'
import type { Variable } from 'eslint-scope'
import MagicString from 'magic-string'
import { runsWhenMade } from './shields.ts'
import type { IsOwn } from './steady.ts'
import { isInert, nodesIn, type Syntax } from './syntax.ts'

/** The top-level declarations that run no code, by the variable that each alone declares. */
function quietDeclarations({ program, variables, topLevel }: Syntax, isOwn: IsOwn): Map<Variable, AnyNode> {
  const isQuiet = (node: AnyNode): boolean => {
    if (node.type === 'VariableDeclarator') return node.id.type === 'Identifier' && isInert(node.init)
    if (node.type !== 'ClassDeclaration') return node.type === 'FunctionDeclaration'
    const parent = node.superClass && variables.get(node.superClass)?.defs[0]
    return !runsWhenMade(node) && (!node.superClass || parent?.type === 'ClassName')
  }
  const declarations = program.body.flatMap<AnyNode>((node) =>
    node.type === 'VariableDeclaration' && !node.kind.includes('using') ? node.declarations : node,
  )
  const quiet = new Set(declarations.filter(isQuiet))
  return new Map(
    topLevel.flatMap((variable): [Variable, AnyNode][] => {
      const [{ node }, ...others] = variable.defs as { node: AnyNode }[]
      return quiet.has(node) && !others.length && isOwn(variable) ? [[variable, node]] : []
    }),
  )
}

function dropDeclarators(edited: MagicString, statement: VariableDeclaration, dropped: Set<AnyNode>): void {
  const { declarations, start, end } = statement
  const last = declarations.findLastIndex((each) => !dropped.has(each))
  if (last < declarations.length - 1) edited.overwrite(declarations[last]?.end ?? start, end, ';')
  for (const [index, each] of declarations.entries())
    if (index < last && dropped.has(each)) edited.remove(each.start, declarations[index + 1].start)
}

/**
 * The code less the top-level declarations that nothing reaches, as most of a library is. It assumes nothing of the
 * rest, so it serves where the minifier may not simplify, or may not touch the top level.
 */
export function dropUnreached(syntax: Syntax, isOwn: IsOwn): MagicString {
  const declaredBy = quietDeclarations(syntax, isOwn)
  const dropped = new Set(declaredBy.values())
  const inside = new Set([...dropped].flatMap(nodesIn))
  const reached = syntax.nodes.filter((node) => !inside.has(node))
  for (const node of reached) {
    const declaration = declaredBy.get(syntax.variables.get(node)!)
    if (declaration && dropped.delete(declaration))
      for (const each of nodesIn(declaration)) reached.push(each)
  }
  const edited = new MagicString(syntax.code)
  for (const statement of syntax.program.body) {
    if (statement.type === 'VariableDeclaration') dropDeclarators(edited, statement, dropped)
    else if (dropped.has(statement)) edited.overwrite(statement.start, statement.end, ';')
  }
  return edited
}
