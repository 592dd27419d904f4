import { sampleRate } from '../score.ts'
import { type Note, placeAt, type Take, valueAt } from './take.ts'

/** The even steps that a song is played on. */
export interface Grid {
  /** The beat of the file that is step 0. */
  origin: number
  perBeat: number
  steps: number
  /** The samples in each step. */
  lengths: number[]
}

const divisions = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 384]

/** In seconds: how far a note may move if it was placed by a program, and if it was played by hand. */
const [exact, loose] = [0.002, 0.02]

/** In seconds: the longest step for a song with bends or swells, and the shortest that exactness is worth. */
const [curveStep, finestStep] = [0.035, 0.015]

/** Gives the seconds at any beat. */
export function clockOf({ tempo }: Take): (beat: number) => number {
  const starts = [0]
  tempo.slice(1).forEach(([beat], index) => {
    starts.push(starts[index] + (beat - tempo[index][0]) * tempo[index][1])
  })
  return (beat) => {
    const place = placeAt(tempo, beat)
    return starts[place] + (beat - tempo[place][0]) * tempo[place][1]
  }
}

/** How many beats a note's end may move. It is heard far less exactly than its start. */
export function endSlack({ tempo }: Take, { start, end }: Note): number {
  const beatLength = valueAt(tempo, start)
  return Math.min(Math.max((end - start) * 0.15, 0.04 / beatLength), 0.12 / beatLength)
}

/** The beat at or just before the first note, or that note itself if the wait for it would be long. */
function originOf({ notes: [{ start }], tempo }: Take): number {
  const beatLength = valueAt(tempo, start)
  const beat = Math.floor(start + (2 * loose) / beatLength)
  return (start - beat) * beatLength < 0.5 ? beat : start
}

/** The beats in one pass. Programs end a file at its last note, at its last bar, or long after either. */
function lengthOf({ notes, metre, end }: Take, origin: number): number {
  const last = notes.reduce(
    (most, note) => Math.max(most, note.start + 0.11, note.program === undefined ? 0 : note.end),
    0,
  )
  const beats = Math.max(Math.ceil(last - origin - 0.1), 1)
  const [barLine, bar] = metre.findLast(([beat]) => beat < last) ?? [0, 4]
  const stated = end - origin
  if (metre.length && beats >= 2 * bar) {
    // A song that starts with an upbeat loops from the same place in its last bar.
    const from = metre.every(([, other]) => other === bar) ? 0 : barLine - origin
    return from + Math.ceil((last - origin - 0.1 - from) / bar) * bar
  }
  return Math.abs(stated - Math.round(stated)) < 0.02 && stated > beats && stated < beats + bar
    ? Math.round(stated)
    : beats
}

/** The coarsest grid that moves no note by as much as can be heard. */
export function gridOf(take: Take, hasCurves: boolean): Grid {
  const origin = originOf(take)
  const beats = lengthOf(take, origin)
  const clock = clockOf(take)
  const beatLength = (clock(origin + beats) - clock(origin)) / beats
  const offBy = (span: number, perBeat: number): number =>
    Math.abs(span - Math.round(span * perBeat) / perBeat)
  const fits = (perBeat: number, seconds: number): boolean =>
    offBy(beats, perBeat) < 1e-6 &&
    (!hasCurves || beatLength / perBeat <= curveStep) &&
    take.notes.every((note) => {
      const length = note.end - note.start
      const endsWell =
        note.program === undefined ||
        Math.max(offBy(length, perBeat), 1 / perBeat - length) <= endSlack(take, note)
      return endsWell && offBy(note.start - origin, perBeat) * valueAt(take.tempo, note.start) <= seconds
    })
  const perBeat =
    divisions.find((each) => beatLength / each >= finestStep && fits(each, exact)) ??
    divisions.find((each) => (each % 4 === 0 && fits(each, loose)) || beatLength / each < finestStep) ??
    divisions.at(-1)!
  const steps = Math.max(Math.round(beats * perBeat), 1)
  const timeOf = (step: number): number => clock(origin + step / perBeat) * sampleRate
  return {
    origin,
    perBeat,
    steps,
    lengths: Array.from({ length: steps }, (_, step) => timeOf(step + 1) - timeOf(step)),
  }
}

/** The step that a note starts on. One that is off the grid goes to a near sixteenth, so that phrases repeat. */
export function stepOf({ tempo }: Take, { origin, perBeat, steps }: Grid, { start }: Note): number {
  const place = (start - origin) * perBeat
  const stepLength = valueAt(tempo, start) / perBeat
  const near = (step: number, seconds: number): boolean => Math.abs(place - step) * stepLength <= seconds
  const sixteenth = (Math.round((place * 4) / perBeat) * perBeat) / 4
  const isLoose = !near(Math.round(place), exact) && Number.isInteger(sixteenth) && near(sixteenth, loose)
  return Math.min(Math.max(isLoose ? sixteenth : Math.round(place), 0), steps - 1)
}

/** In samples: how far the song may stray from its file's clock, where the tempo changes at every turn. */
const mostDrift = 0.005 * sampleRate

/** The song as stretches of one tempo, as few as keep it in time. */
export function stretchesOf({ lengths }: Grid): { step: number; count: number; length: number }[] {
  const stretches = []
  let late = 0
  for (let step = 0; step < lengths.length; ) {
    // The range of lengths that keeps each step so far in time.
    let [least, most, sum, count, length] = [0, Infinity, -late, 0, lengths[step]]
    for (; step + count < lengths.length; count++) {
      sum += lengths[step + count]
      const mean = sum / (count + 1)
      const isSteady = count > 3 && Math.abs(lengths[step + count - 1] - length) < 0.1
      if (mean < least || mean > most || (isSteady && Math.abs(lengths[step + count] / length - 1) > 0.02))
        break
      least = Math.max(least, mean - mostDrift / (count + 1))
      most = Math.min(most, mean + mostDrift / (count + 1))
      length = mean
    }
    const whole = Math.abs(Math.round(length) - length) * count < 20
    const rounded = Math.max(whole ? Math.round(length) : +length.toFixed(count > 400 ? 3 : 1), 1)
    late += rounded * count - lengths.slice(step, step + count).reduce((total, each) => total + each, 0)
    stretches.push({ step, count, length: rounded })
    step += count
  }
  return stretches
}
