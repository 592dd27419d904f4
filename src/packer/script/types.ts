/** A name to choose: one variable, or one of the properties that may be shortened. */
export interface Slot {
  kind: 'global' | 'local' | 'property'
  uses: number
  /** Where it is first declared or used. */
  at: number
  circles: number[]
}

/** Slots that must all have different names, as those that one scope can see must. */
export interface Circle {
  members: number[]
  /** Names that none of them may have. */
  taken: Set<string>
}

/** `at` is an offset in the minifier's output, which its source map explains. */
export type Piece =
  | { kind: 'text'; at: number; text: string }
  | { kind: 'name'; at: number; slot: number }
  /** `key:value`, or only the key where the two are spelt alike. */
  | { kind: 'pair'; key: Piece; value: Piece }
  /** Ways to write the same thing. */
  | { kind: 'choice'; choice: number; options: Piece[][] }

/** A top-level statement, or one declarator if it has a keyword. */
export interface Unit {
  keyword?: string
  at: number
  pieces: Piece[]
}

/** The style of each option, such as its quote, so that like choices can be made alike. */
export type Choice = string[]

/** Minified code with everything that is still free left open. */
export interface Script {
  before: string
  after: string
  /** Declarations that may come in any order, ahead of the rest. */
  movable: Unit[]
  fixed: Unit[]
  slots: Slot[]
  circles: Circle[]
  choices: Choice[]
  /** Names that no variable may be given. */
  takenByVariables: Set<string>
  /** The one-letter globals that would not disturb it, less the names that those slots are given. */
  leaks: { letters: string; globalSlots: number[] }
}

/** One way to write a script out. */
export interface Arrangement {
  names: string[]
  order: number[]
  choices: number[]
}
