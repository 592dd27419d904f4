// What the search and its lanes say to each other. A lane may be in another process, so all of it is plain data.
import type { Closest } from '../check/findings.ts'
import type { Evidence } from '../check/inquiry.ts'
import type { Input } from '../player/input.ts'
import type { WindowSize } from '../player/window.ts'

export const laneCount = 2

export interface Setup {
  /** Expressions. */
  goal?: string
  towards?: string
  always: string[]
  seed: number
  window: WindowSize
  patience: number
  /** For making each find short. */
  shortenTicks: number
}

/** The way to a state, in legs that each end at a state with an id. */
export type Route = { id: number; inputs: readonly Input[] }[]

export interface Order {
  ticks: number
  /** The signatures of what has been found. */
  known: string[]
  /** From the other lanes. */
  routes: Route[]
}

export interface Outcome {
  ticks: number
  /** Of `everyFrame`. */
  steps: number
  /** Each has been played in a fresh copy of the game. */
  found: Evidence[]
  routes: Route[]
  /** The hashes of the states that it has played properly. */
  states: number[]
  places: number
  /** It has come to a new stage, or to a good many new places, or nearer by the hint. */
  gained: boolean
  closest: Closest
  /** Compared in order, they say which of two lanes has got further. */
  merits: number[]
  sawHint: boolean
}

/** An order for each lane that is at work. */
export interface Round {
  setup: Setup
  orders: Order[]
  /** The search may be long enough to be worth another process. */
  isLong: boolean
}

/** Work that waits on rounds. Whoever runs it chooses where the lanes are, which changes nothing but the time. */
export type Rounds<Result> = Generator<Round, Result, Outcome[]>
