import type { AnyNode } from 'acorn'
import type { Scope, Variable } from 'eslint-scope'
import type { Prepared } from '../code/prepare.ts'
import { ownPrefix, propertyOf, type Syntax } from '../code/syntax.ts'
import { runsText } from '../safety/habits.ts'
import type { Script, Slot } from './types.ts'

export interface Slots extends Pick<Script, 'slots' | 'takenByVariables' | 'takenByProperties'> {
  /** By offset. In `{ name }`, one offset is in both. */
  variableSlots: Map<number, number>
  propertySlots: Map<number, number>
}

const startOf = (node: unknown): number => (node as AnyNode).start

function namesAFunction({ defs, references }: Variable): boolean {
  return (
    defs.some(({ type }) => type === 'FunctionName' || type === 'ClassName') ||
    references.some(({ writeExpr }) => /Function|Class/.test(writeExpr?.type ?? ''))
  )
}

function innermostScope(scope: Scope, at: number): Scope {
  const inner = scope.childScopes.find(({ block }) => block.range![0] <= at && at < block.range![1])
  return inner ? innermostScope(inner, at) : scope
}

/** The variables that one would capture, or be captured by, if they had its name. */
function rivalsOf(variable: Variable): Set<Variable> {
  const home = variable.scope
  const places = new Set([
    ...variable.references.map(({ from }) => from),
    // A `var` may not pass a `let` of its name on its way out.
    ...variable.identifiers.map((name) => (home.block.range ? innermostScope(home, startOf(name)) : home)),
  ])
  const rivals = new Set(home.variables)
  for (const place of places) {
    for (let scope = place; scope !== home; scope = scope.upper!) {
      for (const other of scope.variables) rivals.add(other)
    }
  }
  if (home.type === 'catch')
    for (const other of home.childScopes.flatMap((body) => body.variables)) rivals.add(other)
  return rivals
}

/** Finds the names that may be chosen freely, and which of them must differ. */
export function findSlots(syntax: Syntax, prepared: Prepared): Slots {
  const slots: Slot[] = []
  const variableSlots = new Map<number, number>()
  const takenByVariables = new Set(['do', 'if', 'in', 'of', 'for', 'let', 'new', 'try', 'var', 'NaN', 'top'])
  for (const { name } of syntax.globals) takenByVariables.add(name)

  const slotOf = new Map<Variable, number>()
  const allFixed = runsText(syntax)
  for (const variable of syntax.scopes.flatMap((scope) => scope.variables)) {
    if (!variable.defs.length || allFixed || (prepared.keepsFunctionNames && namesAFunction(variable))) {
      takenByVariables.add(variable.name)
      continue
    }
    const places = [...variable.identifiers, ...variable.references.map((use) => use.identifier)].map(startOf)
    // Two variables may share one spelling in the code, as a class's name does inside and outside it.
    let slot = places.map((at) => variableSlots.get(at)).find((shared) => shared !== undefined)
    const kind = variable.scope.type === 'module' ? 'global' : 'local'
    slot ??= slots.push({ kind, uses: 0, at: places[0], rivals: [] }) - 1
    slots[slot].uses += new Set(places).size
    slotOf.set(variable, slot)
    for (const at of places) variableSlots.set(at, slot)
  }
  const rivals = slots.map(() => new Set<number>())
  for (const [variable, slot] of slotOf) {
    for (const other of rivalsOf(variable)) {
      const rival = slotOf.get(other) ?? slot
      if (rival === slot) continue
      rivals[slot].add(rival)
      rivals[rival].add(slot)
    }
  }
  for (const [slot, each] of rivals.entries()) slots[slot].rivals = [...each]

  const propertySlots = new Map<number, number>()
  const takenByProperties = new Set(['at', 'is', 'of', ...prepared.keep])
  const byName = new Map<string, number>()
  for (const node of syntax.nodes) {
    const isText = node.type === 'Literal' && typeof node.value === 'string'
    const name = isText ? `${node.value}` : propertyOf(node)?.name
    if (name === undefined) continue
    const parent = syntax.parents.get(node)!
    const isKey = !isText || (parent.type === 'BinaryExpression' && parent.operator === 'in')
    if (!isKey || !name.startsWith(ownPrefix)) {
      if (isKey || ('key' in parent && parent.key === node)) takenByProperties.add(name)
      continue
    }
    const at = isText ? node.start : propertyOf(node)!.start
    if (!byName.has(name)) byName.set(name, slots.push({ kind: 'property', uses: 0, at, rivals: [] }) - 1)
    slots[byName.get(name)!].uses++
    propertySlots.set(at, byName.get(name)!)
  }
  for (const slot of byName.values())
    slots[slot].rivals = [...byName.values()].filter((other) => other !== slot)
  return { slots, variableSlots, propertySlots, takenByVariables, takenByProperties }
}
