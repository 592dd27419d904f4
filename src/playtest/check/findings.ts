import { inspect } from 'node:util'
import { notFinite } from '../../engine/src/facts.ts'
import type { PlaceMap } from '../../pipeline/server/place-map.ts'
import type { Input } from '../player/input.ts'
import { HangError } from '../sandbox/meter.ts'
import type { Place, Program } from '../sandbox/program.ts'

export const severities = {
  throw: 'error',
  'not-finite': 'error',
  'not-json': 'error',
  hang: 'error',
  /** An invariant does not hold. */
  always: 'error',
  /** The game could not be built, or an expression could not be worked out. */
  'not-checked': 'error',
  'dead-end': 'warning',
  'goal-lost': 'warning',
  'negative-zero': 'warning',
  'shared-object': 'warning',
} as const

export type FindingKind = keyof typeof severities

/** Something worth reporting about the moment that a game is in. */
export interface Observation {
  kind: FindingKind | 'goal'
  /** The same wherever and however the same thing is met. */
  signature: string
  message: string
  place?: Place
}

export interface Finding extends Partial<Place> {
  kind: FindingKind
  severity: 'error' | 'warning'
  /** It starts with the file and line, where there are any. */
  message: string
  inputs: Input[]
}

/** As near as a search came to a goal that it did not reach. */
export interface Closest {
  inputs: Input[]
  /** The value of the hint there. */
  towards?: number
  /** The numbers that say where it is, by path. */
  where: Record<string, number>
  map?: PlaceMap
}

export interface Report {
  game: string
  /** How many different states were seen. Saves and the random position are part of one. */
  states: number
  /** Those are all that a player can reach. */
  exhausted: boolean
  /** Why they may not be. */
  limits: string[]
  findings: Finding[]
  goal?: { reached: boolean; inputs: Input[]; shortest: boolean; closest?: Closest }
}

export function isFault({ kind }: Observation): boolean {
  return kind !== 'goal' && severities[kind] === 'error'
}

/** Stops the play in the very step that breaks an invariant. */
export class Broken {
  constructor(readonly source: string) {}
}

export function observeThrow(program: Program, thrown: unknown): Observation {
  if (thrown instanceof Broken)
    return {
      kind: 'always',
      signature: `always ${thrown.source}`,
      message: `"${thrown.source}" does not hold.`,
    }
  const [place] = program.trace(thrown)
  const error = thrown instanceof Error ? thrown : undefined
  const kind = thrown instanceof HangError ? 'hang' : error?.name === notFinite ? 'not-finite' : 'throw'
  const message = !error
    ? `The game threw ${inspect(thrown)}.`
    : kind === 'throw'
      ? `${error.name}: ${error.message}`
      : error.message
  // Where a hang is stopped, or the stack runs out, is a matter of chance.
  const where =
    kind === 'hang' || /call stack/.test(message) ? '' : place ? `${place.file}:${place.line}` : message
  return { kind, signature: `${kind} ${where}`, message, place }
}
