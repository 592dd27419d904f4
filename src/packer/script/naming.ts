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
  const { kind, circles } = script.slots[slot]
  if (kind !== 'property' && script.takenByVariables.has(name)) return false
  return !circles.some((circle) => script.circles[circle].taken.has(name))
}

/** Names of two letters or more, in order. */
function longName(tails: string[], index: number): string {
  const stems = tails.length - 26
  const rest = Math.floor(index / 26)
  return (rest < stems ? tails[26 + rest] : longName(tails, rest - stems)) + tails[index % 26]
}

/**
 * Locals choose first, so that every function's first variable has one name, its second another, and so on:
 * functions of one shape then read alike.
 */
export function nameAll(script: Script, naming: Naming): string[] {
  const { slots } = script
  const alphabets = alphabetsOf(script)
  const names = slots.map(() => '')
  const given = script.circles.map(() => new Set<string>())
  const give = (slot: number, name: string): boolean => {
    const { circles } = slots[slot]
    if (circles.some((circle) => given[circle].has(name)) || !isAllowed(script, slot, name)) return false
    names[slot] = name
    for (const circle of circles) given[circle].add(name)
    return true
  }
  const tails = alphabets[naming.tail]
  /** For each circle, how many of the first long names it has used up. */
  const usedUp = script.circles.map(() => 0)
  for (const kind of ['local', 'global', 'property'] as const) {
    const group = [...slots.keys()].filter((slot) => slots[slot].kind === kind)
    if (kind !== 'local') group.sort((one, other) => slots[other].uses - slots[one].uses)
    const isRare = (slot: number): boolean => kind === 'global' && slots[slot].uses < naming.leastUses
    const rest = group.filter(
      (slot) => isRare(slot) || !alphabets[naming[kind]].some((name) => give(slot, name)),
    )
    // Names that count up through the code are cheaper to introduce.
    rest.sort((one, other) => slots[one].at - slots[other].at)
    for (const slot of rest) {
      const [home] = slots[slot].circles
      while (given[home].has(longName(tails, usedUp[home]))) usedUp[home]++
      for (let index = usedUp[home]; !give(slot, longName(tails, index)); ) index++
    }
  }
  return names
}
