import type { AnyNode, ObjectExpression, Property } from 'acorn'
import type { Variable } from 'eslint-scope'
import { type Edit, ownPrefix, propertyOf, type Syntax } from './syntax.ts'

function fieldOf(node: AnyNode | undefined): string | undefined {
  const name = propertyOf(node)?.name
  return name?.startsWith(ownPrefix) ? name : undefined
}

function split({ code, parents }: Syntax, { name, defs, references }: Variable): Edit[] {
  const declarator = defs[0]?.node as AnyNode
  if (defs.length !== 1 || declarator.type !== 'VariableDeclarator' || declarator.id.type !== 'Identifier')
    return []
  if (declarator.init?.type !== 'ObjectExpression') return []
  const literal: ObjectExpression = declarator.init
  const fields = literal.properties as Property[]
  const isData = (field: Property): boolean => field.kind === 'init' && !field.method && !field.shorthand
  const uses = references
    .filter(({ init }) => !init)
    .map(({ identifier }) => parents.get(identifier as AnyNode)!)
  // A call would pass the object as `this`, and the rest cannot be said of a variable.
  const needsObject = (use: AnyNode): boolean => {
    const parent = parents.get(use)!
    const isCalled =
      ('callee' in parent && parent.callee === use) || parent.type === 'TaggedTemplateExpression'
    return (
      isCalled ||
      ('optional' in use && use.optional) ||
      ('operator' in parent && parent.operator === 'delete')
    )
  }
  const names = fields.map(fieldOf)
  const isSeparable =
    fields.length > 0 &&
    fields.every((field) => fieldOf(field) && isData(field)) &&
    uses.every(
      (use) =>
        use.type === 'MemberExpression' && fieldOf(use) && names.includes(fieldOf(use)) && !needsObject(use),
    ) &&
    /^\s*,?\s*}$/.test(code.slice(fields.at(-1)!.end, literal.end))
  if (!isSeparable) return []
  const variableFor = (node: AnyNode): string => `${fieldOf(node)}$of$${name}`
  return [
    [declarator.start, literal.start + 1, ''],
    ...fields.map(
      (field): Edit => [field.start, code.indexOf(':', field.key.end) + 1, `${variableFor(field)}=`],
    ),
    [fields.at(-1)!.end, literal.end, ''],
    ...uses.map((use): Edit => [use.start, use.end, variableFor(use)]),
  ]
}

/**
 * Edits that turn each of the engine's one-off records, such as the scene, into a variable for each field. The
 * minifier can then fold the fields that a game never changes, and drop those that it never reads.
 */
export function singletonEdits(syntax: Syntax): Edit[] {
  return syntax.topLevel.flatMap((variable) => split(syntax, variable))
}
