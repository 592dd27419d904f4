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

const bracket = '/["({[]/.exec($nesting)'
const callee = String.raw`/["({[]\w*/.exec($nesting)`

/** Where the search starts. */
export const usualModel: Model = {
  contexts: [
    [clues.lastKind],
    [bracket, clues.runFollowers],
    [clues.runFollowers, clues.last, clues.second],
    ['$nesting.slice(0,3)'],
    [bracket, clues.last],
    [bracket, '$shape.slice(0,3)'],
    [String.raw`/\w*/.exec($text)`],
    [clues.wordFollowers, '$shape.slice(0,6)'],
    [bracket, clues.shape, clues.second],
    [clues.second, clues.third],
    [clues.wordFollowers],
    ['$text.slice(0,6)'],
    ['$shape.slice(0,6)', clues.fourth],
    [callee, clues.last],
    [callee],
    [clues.runFollowers, clues.last],
  ],
  firstOpinion: 4,
  doubt: 2,
  firstWeight: 0.06,
  sharedSlowness: 2e3,
  slowness: 400,
  letters: 'ecraliposthxfCAdnmwgySFMvuWDbjkqzBEGHIJKLNOPQRTUVXYZ_',
}
