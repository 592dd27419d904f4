import { clues } from './clues.ts'

/** How the unpacker predicts. It is written into the unpacker's source, so each part costs bytes. */
export interface Model {
  /** Each context is a list of clues, and learns what follows when they have the same values again. */
  contexts: string[][]
  /** A context's opinion after it has seen one bit. */
  firstOpinion: number
  /** What divides an opinion that proves wrong. */
  doubt: number
  /** The weight of each context before any learning. */
  firstWeight: number
  /** What divides the error when weights learn: those for any bit, and those for this bit of this byte. */
  sharedSlowness: number
  slowness: number
  /** Names for the unpacker's variables, in order of first use. */
  letters: string
}

/** Start-up time grows with the number of contexts; this many stay within that of Roadroller's defaults. */
export const mostContexts = 20

const { last, shape, lastKind, word, bracket, callee, wordFollowers, runFollowers } = clues

/** Where each search starts: what did best over a mix of games and libraries. */
export const usualModel: Model = {
  contexts: [
    [last],
    [word],
    [bracket],
    [callee],
    [runFollowers],
    [wordFollowers],
    ['$nesting.slice(0,2)'],
    ['$nesting.slice(0,4)'],
    ['$shape.slice(0,4)'],
    ['$shape.slice(0,6)'],
    [word, bracket],
    [word, shape],
    [callee, last],
    [runFollowers, last],
    [clues.longWord, last],
    [wordFollowers, '$shape.slice(0,3)'],
    [bracket, '$shape.slice(0,2)'],
    [bracket, '$shape.slice(0,3)', clues.fourth],
    [bracket, runFollowers, lastKind, clues.third],
    [callee, runFollowers, clues.second],
  ],
  firstOpinion: 3,
  doubt: 2,
  firstWeight: 0.06,
  sharedSlowness: 2e3,
  slowness: 400,
  letters: 'FihCvlesWtSfpuxqrwgAmMndoaycjGXDKbIRZEUPkT_QzVJYHLOBN',
}
