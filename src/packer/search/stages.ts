import type { Tweak } from '../code/minify.ts'

/** One pass of the search. Work is tries times characters of code, so that a pass takes about as long for any game. */
export interface Stage {
  tweaks: Tweak[]
  /** How many times the two lanes of the search compare notes. */
  rounds: number
  /** For each lane and round. */
  deflateWork: number
  unpackerWork: number
  polish: number
}

/** `default` runs the first, and `max` both, so more effort can only add candidates. */
export const stages: Stage[] = [
  {
    tweaks: ['flattened', 'noFunctionInlining', 'noSequences', 'simpleInlining'],
    rounds: 1,
    deflateWork: 1e7,
    unpackerWork: 1.6e6,
    polish: 300,
  },
  {
    tweaks: [
      'noIfReturn',
      'noComparisons',
      'noCollapsing',
      'noBooleans',
      'hoistedFunctions',
      'noJoining',
      'morePasses',
      'unescaped',
    ],
    rounds: 3,
    deflateWork: 1e7,
    unpackerWork: 2.2e6,
    polish: 2500,
  },
]

/** Code shorter than this has less to search, and is given the tries of this length. */
export const shortCode = { deflate: 2500, unpacker: 12000 }
