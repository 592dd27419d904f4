import type { Script, Slot } from './types.ts'
import { writeScript } from './write.ts'

const lower = [...'abcdefghijklmnopqrstuvwxyz']
const upper = lower.map((letter) => letter.toUpperCase())

/** Which letters come first: those that the rest of the code uses most, or one case in order. */
export type Alphabet = 'common' | 'lower' | 'upper'

/** A rule that names everything. */
export interface Naming extends Record<Slot['kind'], Alphabet> {
  /** For the second letter of a name. */
  tail: Alphabet
  /** A global that is used less gets two letters, which no local can be mistaken for. */
  leastUses: number
}

export function alphabetsOf(script: Script): Record<Alphabet, string[]> {
  const text = writeScript(script, {
    names: script.slots.map(() => ''),
    order: [...script.movable.keys()],
    choices: script.choices.map(() => 0),
  })
  const counts = new Map<string, number>()
  for (const letter of text) counts.set(letter, (counts.get(letter) ?? 0) + 1)
  const letters = [...lower, ...upper, '_', '$']
  return {
    common: letters.toSorted((one, other) => (counts.get(other) ?? 0) - (counts.get(one) ?? 0)),
    lower: letters,
    upper: [...upper, ...lower, '_', '$'],
  }
}

export function isAllowed(script: Script, slot: number, name: string): boolean {
  return !(script.slots[slot].kind === 'property' ? script.takenByProperties : script.takenByVariables).has(
    name,
  )
}

function* longNames(tails: string[]): Generator<string> {
  const firstTails = tails.slice(0, 26)
  for (let stems = tails.slice(26); ; ) {
    stems = stems.flatMap((stem) => firstTails.map((letter) => stem + letter))
    yield* stems
  }
}

/**
 * Locals choose first, so that every function's first variable has one name, its second another, and so on:
 * functions of one shape then read alike.
 */
export function nameAll(script: Script, naming: Naming): string[] {
  const { slots } = script
  const alphabets = alphabetsOf(script)
  const names = slots.map(() => '')
  /** Gives a slot the first of these names that it may have, if there is one. */
  const give = (slot: number, wanted: Iterable<string>): boolean => {
    const taken = new Set(slots[slot].rivals.map((rival) => names[rival]))
    for (const name of wanted) {
      if (taken.has(name) || !isAllowed(script, slot, name)) continue
      names[slot] = name
      return true
    }
    return false
  }
  for (const kind of ['local', 'global', 'property'] as const) {
    const group = [...slots.keys()].filter((slot) => slots[slot].kind === kind)
    if (kind !== 'local') group.sort((one, other) => slots[other].uses - slots[one].uses)
    const isRare = (slot: number): boolean => kind === 'global' && slots[slot].uses < naming.leastUses
    const rest = group.filter((slot) => isRare(slot) || !give(slot, alphabets[naming[kind]]))
    // Names that count up through the code are cheaper to introduce.
    rest.sort((one, other) => slots[one].at - slots[other].at)
    for (const slot of rest) give(slot, longNames(alphabets[naming.tail]))
  }
  return names
}
