import type { Moment } from '../game/moment.ts'

export interface Entry {
  /** What led to it, such as a key. */
  cause: string
  kind: 'input' | 'time' | 'tool' | 'fault'
  moment: Moment
}

export interface History {
  entries: Entry[]
  /** The index of the entry that the game is at, or has gone on from. */
  cursor: number
}

export const mostEntries = 1000
/** Of JSON, in all. It leaves room in `sessionStorage`, which holds about five million. */
export const mostCharacters = 3_000_000

/** Adds an entry after the cursor, in place of any future, and forgets the oldest that no longer fit. */
export function record({ entries, cursor }: History, ...added: Entry[]): History {
  const all = [...entries.slice(0, cursor + 1), ...added]
  let characters = 0
  const firstDropped = all.findLastIndex(({ moment }, index) => {
    characters += moment.state.length + (moment.flights?.length ?? 0)
    return index < all.length - 1 && (characters > mostCharacters || index < all.length - mostEntries)
  })
  const kept = all.slice(firstDropped + 1)
  return { entries: kept, cursor: kept.length - 1 }
}

export interface Difference {
  path: string
  /** As JSON. A value that came or went has only one of these. */
  before?: string
  after?: string
}

const isBranch = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && !!value

export function differences(before: unknown, after: unknown, path = 'state'): Difference[] {
  if (!isBranch(before) || !isBranch(after) || Array.isArray(before) !== Array.isArray(after))
    return before === after ? [] : [{ path, before: JSON.stringify(before), after: JSON.stringify(after) }]
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    differences(before[key], after[key], Array.isArray(after) ? `${path}[${key}]` : `${path}.${key}`),
  )
}
