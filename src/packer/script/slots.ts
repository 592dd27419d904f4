import type { AnyNode } from 'acorn'
import type { Scope, Variable } from 'eslint-scope'
import type { Prepared } from '../code/prepare.ts'
import { keyOf, ownPrefix, propertyOf, type Syntax } from '../code/syntax.ts'
import { unsureVariables } from '../safety/fixed-names.ts'
import { builtInNames } from '../safety/heap.ts'
import type { Circle, Script, Slot } from './types.ts'

export interface Slots extends Pick<Script, 'slots' | 'circles' | 'takenByVariables'> {
  /** By offset. In `{ name }`, one offset is in both. */
  variableSlots: Map<number, number>
  propertySlots: Map<number, number>
}

const startOf = (node: unknown): number => (node as AnyNode).start

/** For each scope, the variables that are declared in it or used through it, and the globals that are. */
function sightings(syntax: Syntax): Map<Scope, Set<Variable | string>> {
  const seen = new Map(syntax.scopes.map((scope) => [scope, new Set<Variable | string>(scope.variables)]))
  const innermost = new Map(syntax.scopes.map((scope) => [scope.block as AnyNode, scope]))
  for (const [scope, own] of seen) {
    for (const { identifier, resolved } of scope.through)
      own.add((resolved as Variable | null) ?? identifier.name)
    if (scope.upper?.type === 'catch') for (const parameter of scope.upper.variables) own.add(parameter)
    // A `var` may not pass a `let` of its name on its way out.
    for (const variable of scope.variables) {
      for (const name of variable.identifiers) {
        let node = syntax.parents.get(name as AnyNode)
        for (; node && node !== (scope.block as AnyNode); node = syntax.parents.get(node)) {
          if (!('id' in node && node.id === (name as AnyNode))) seen.get(innermost.get(node)!)?.add(variable)
        }
      }
    }
  }
  return seen
}

/** Finds the names that may be chosen freely, and which of them must differ. */
export function findSlots(
  syntax: Syntax,
  { allowed, fixedNames, publicNames, watchedNames, keep }: Prepared,
): Slots {
  const slots: Slot[] = []
  const circles: Circle[] = []
  const addCircle = (members: number[], taken: Iterable<string>): void => {
    if (!members.length) return
    for (const slot of members) slots[slot].circles.push(circles.length)
    circles.push({ members, taken: new Set(taken) })
  }

  const [top] = syntax.scopes
  const unsure = unsureVariables(syntax)
  const isFixed = (variable: Variable): boolean =>
    !allowed.has('variable names') ||
    !variable.defs.length ||
    fixedNames.has(variable.name) ||
    unsure.has(variable) ||
    (variable.scope === top && publicNames.has(variable.name))
  const fixedPlaces = new Set(
    syntax.scopes
      .flatMap(({ variables }) => variables.filter(isFixed))
      .flatMap(({ identifiers }) => identifiers.map(startOf)),
  )
  const variableSlots = new Map<number, number>()
  const slotOf = new Map<Variable | string, number>()
  for (const variable of syntax.scopes.flatMap((scope) => scope.variables)) {
    // Two variables may share one spelling in the code, as a class's name does inside and outside it.
    const declaredAt = startOf(variable.identifiers[0] ?? top.block)
    if (isFixed(variable) || fixedPlaces.has(declaredAt)) continue
    const places = new Set(
      [...variable.identifiers, ...variable.references.map((use) => use.identifier)].map(startOf),
    )
    const kind = variable.scope === top ? 'global' : 'local'
    const slot =
      variableSlots.get(declaredAt) ?? slots.push({ kind, uses: 0, at: declaredAt, circles: [] }) - 1
    slots[slot].uses += places.size
    slotOf.set(variable, slot)
    for (const at of places) variableSlots.set(at, slot)
  }
  for (const [scope, seen] of sightings(syntax)) {
    if (!scope.variables.some(({ defs }) => defs.length)) continue
    const members = new Set([...seen].flatMap((each) => slotOf.get(each) ?? []))
    const taken = [...seen].flatMap((each) =>
      slotOf.has(each) ? [] : typeof each === 'string' ? each : each.name,
    )
    addCircle([...members], scope === top ? [...taken, ...watchedNames] : taken)
  }

  const propertySlots = new Map<number, number>()
  const takenByProperties = ['is', 'of', ...builtInNames, ...keep]
  const byName = new Map<string, number>()
  for (const node of syntax.nodes) {
    const isTested =
      node.type === 'BinaryExpression' && node.operator === 'in' && node.left.type === 'Literal'
    const name = isTested ? `${(node.left as { value?: unknown }).value}` : keyOf(node)
    const at = isTested ? node.left.start : propertyOf(node)?.start
    if (name === undefined) continue
    if (at === undefined || !name.startsWith(ownPrefix) || !allowed.has('variable names')) {
      takenByProperties.push(name)
      continue
    }
    if (!byName.has(name)) byName.set(name, slots.push({ kind: 'property', uses: 0, at, circles: [] }) - 1)
    slots[byName.get(name)!].uses++
    propertySlots.set(at, byName.get(name)!)
  }
  addCircle([...byName.values()], takenByProperties)
  const takenByVariables = new Set([...'do if in of for let new try var NaN top'.split(' '), ...fixedNames])
  return { slots, circles, variableSlots, propertySlots, takenByVariables }
}
