import { clues } from './clues.ts'

/** How the unpacker predicts. It is written into the unpacker's source, so each part costs bytes. */
export interface Model {
  /** Each context is a list of clues, and learns what follows when they have the same values again. */
  contexts: string[][]
  /** Twice a context's opinion after it has seen one bit. */
  firstOpinion: number
  /** Twice what each later bit adds to it, besides the error of the whole prediction. */
  agreement: number
  /** What is left of an opinion that proves wrong, and of one that proves right. */
  doubt: number
  fading: number
  /** The weight of each context before any learning. */
  firstWeight: number
  /** What divides the error when weights learn. */
  slowness: number
  /** How many times as fast the weights for each bit of a byte learn. */
  haste: number
  /** Names for the unpacker's variables, in order of first use. */
  letters: string
}

/** Start-up time grows with the number of contexts; this many stay within that of Roadroller's defaults. */
export const mostContexts = 20
export const mostClues = 22
/** The value of each of the first two contexts also chooses a set of weights for all of them. */
export const choosers = 2

const { last, shape, notDigit, word, wordLength, bracket, callee, wordFollowers, runFollowers } = clues

const [shape2, shape3] = ['$shape.slice(0,2)', '$shape.slice(0,3)']

const commonContexts = [
  [word],
  [bracket],
  ['$nesting.slice(0,4)'],
  ['$shape.slice(0,4)'],
  ['$shape.slice(0,6)'],
  [word, bracket],
  [word, shape],
  [callee, last],
  [clues.longWord, last],
]

/** These have more clues, whose code a short text does not repay. */
const contextsForLongText = [
  [last, notDigit],
  [bracket, shape2],
  ...commonContexts,
  [wordLength],
  [wordFollowers],
  ['$nesting.slice(0,6)'],
  [callee, clues.second],
  [clues.lateFollower, wordLength],
  [notDigit, '$nesting.slice(0,2)'],
  [runFollowers, shape2],
  [clues.sixth, shape3, clues.fourth],
  [wordFollowers, runFollowers, shape3, clues.fourth],
]

const longText = 25_000

/** What did best over a mix of games and libraries. */
export const usualModel: Model = {
  contexts: [
    [last],
    [bracket, shape2],
    ...commonContexts,
    [callee],
    [runFollowers],
    ['$nesting.slice(0,2)'],
    [runFollowers, last],
    ['$figures.slice(0,2)'],
    ['$figures.slice(0,5)'],
    [bracket, shape3, clues.fourth],
    [bracket, runFollowers, clues.lastKind, clues.third],
    [callee, runFollowers, clues.second],
  ],
  firstOpinion: 6,
  agreement: 0.16,
  doubt: 0.45,
  fading: 0.99,
  firstWeight: 0.06,
  slowness: 999,
  haste: 2,
  letters: 'FihCvlesWtSfpuxqrwgAmMndoaycjGXDKbIRZEUPkT_QzVJYHLOBN',
}

/** Where the search for a text's model starts. */
export function firstModel(textLength: number): Model {
  return textLength < longText ? usualModel : { ...usualModel, contexts: contextsForLongText }
}
