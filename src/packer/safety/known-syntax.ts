import type { AnyNode } from 'acorn'
import type { Syntax } from '../code/syntax.ts'

const listed = (suffix: string, names: string): string[] => names.split(/\s+/).map((name) => name + suffix)

/** The nodes that hold statements and give no value. */
export const statementTypes = new Set([
  ...listed(
    'Statement',
    'Block Break Continue Debugger DoWhile Empty Expression For ForIn ForOf If Labeled Return Switch Throw Try While',
  ),
  ...listed('', 'Program VariableDeclaration VariableDeclarator SwitchCase CatchClause StaticBlock'),
])

/** The language as of 2022, which is what every pass was written for. */
const knownTypes = new Set([
  ...statementTypes,
  ...listed(
    'Expression',
    `Array ArrowFunction Assignment Await Binary Call Chain Class Conditional Function Import Logical Member New Object
    Sequence TaggedTemplate This Unary Update Yield`,
  ),
  ...listed('Pattern', 'Array Assignment Object'),
  ...listed(
    '',
    `ClassBody ClassDeclaration FunctionDeclaration Identifier Literal MetaProperty MethodDefinition PrivateIdentifier
    Property PropertyDefinition RestElement SpreadElement Super TemplateElement TemplateLiteral WithStatement`,
  ),
])

function isKnown(node: AnyNode): boolean {
  return node.type === 'VariableDeclaration' ? /^(var|let|const)$/.test(node.kind) : knownTypes.has(node.type)
}

export function isAllKnown({ nodes }: Syntax): boolean {
  return nodes.every(isKnown)
}
