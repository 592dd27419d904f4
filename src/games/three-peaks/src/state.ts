import { canPlay, deal, isCleared, type Table, tally } from './rules.ts'

export interface State {
  table: Table
  won: boolean
  /** When the cards were dealt, and when the last of the peaks was played. */
  dealtAt: number
  wonAt: number
  /** The card in hand: its place, where it was taken hold of, and where that has got to. */
  hand: { place: number; from: Point; to: Point } | null
  /** The best score has just been beaten, and waits for a name. */
  signing: boolean
}

export interface Best {
  score: number
  name: string
}

export const version = 1

export function initial(): State {
  return { table: deal(), won: false, dealtAt: now(), wonAt: 0, hand: null, signing: false }
}

/** It is a save, so that it outlives a new `version`. */
export function best(): Best {
  return load<Best>('best') ?? { score: 0, name: '' }
}

/** Plays a note of a pentatonic scale, some seconds from now. */
function chime(note: number, delay = 0): void {
  sound((time) => {
    const start = time + delay
    const tone = new OscillatorNode(audioContext, { frequency: 262 * 2 ** (Math.floor(note * 2.4) / 12) })
    const level = new GainNode(audioContext, { gain: 0.2 })
    level.gain.setTargetAtTime(0, start, 0.1)
    tone.connect(level).connect(audioOutput)
    tone.start(start)
    tone.stop(start + 1)
  })
}

export function play(place: number): void {
  if (!canPlay(state.table, place)) {
    chime(-5)
    return
  }
  state.table.waste.push(place)
  const { score, run } = tally(state.table)
  chime(Math.min(run, 12))
  state.won = isCleared(state.table)
  if (state.won) {
    state.wonAt = now()
    state.signing = score > best().score
    if (state.signing) save('best', { score, name: best().name })
    for (let note = 0; note < 11; note++) chime(note, 0.2 + note / 14)
  }
}

export function canUndo(): boolean {
  return state.table.waste.length > 1 && !state.won
}

export function undo(): void {
  if (canUndo()) state.table.waste.pop()
}

export function dealAgain(): void {
  state = initial()
}
