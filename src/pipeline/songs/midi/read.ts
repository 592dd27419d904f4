import { cycleOf, textExpression } from '../repeats.ts'
import { checkLength, featuresWhere, type Refuse, type Score, sampleRate, type Uses } from '../score.ts'
import { clockOf, type Grid, gridOf, stretchesOf } from './grid.ts'
import { masterGain, mostAtOnce, thin } from './mix.ts'
import { isBent, type Part, partsOf, swells } from './parts.ts'
import { type Take, takeOf, valuesDuring } from './take.ts'
import { drumOf, voiceSource } from './voices.ts'

/** A wait or a length has to fit in one character. */
const mostSteps = 55_000

/** From no phrases to all that could pay for themselves. */
const leastSavings = [Infinity, 400, 160, 60]

/** The steps from each note to the next. The last need only reach the end, so it can keep up a pattern. */
function waitsOf({ hits }: Part, steps: number): number[] {
  const waits = hits.slice(1).map(({ step }, index) => step - hits[index].step)
  const cycle = cycleOf(waits)
  const rest = steps - hits.at(-1)!.step
  return [...waits, Math.max(cycle[waits.length % cycle.length] ?? 0, rest)]
}

function partSource(part: Part, steps: number, gain: number, uses: Uses, leastSaving: number): string {
  const { hits, bends = [0] } = part
  const lowestPitch = Math.min(...hits.map(({ pitch }) => pitch))
  const lowestBend = Math.floor(bends.reduce((least, each) => Math.min(least, each)) / 8)
  const isEven = hits.every(({ level }) => level === hits[0].level)
  const columns = [
    waitsOf(part, steps),
    hits.map(({ pitch }) => pitch - lowestPitch),
    hits.map(({ length }) => length),
    hits.map(({ level }) => (isEven ? 1 : level)),
  ]
  const cycled = (numbers: number[]): string => textExpression(cycleOf(numbers), leastSaving)
  const fields = [
    voiceSource(part.voice),
    +(part.gain * gain * (isEven ? hits[0].level : 1)).toPrecision(2),
    hits[0].step,
    lowestPitch + lowestBend,
    uses('columns')
      ? `[${columns.map(cycled)}]`
      : cycled(hits.flatMap((_, index) => columns.map((column) => column[index]))),
    uses('midiPan') ? part.pan : '',
    uses('bends') ? cycled(bends.map((bend) => bend - lowestBend * 8)) : '',
    uses('swells') ? cycled(part.swells ?? [16]) : '',
  ]
  return `[${`${fields}`.replace(/,+$/, '')}]`
}

/** A MIDI file as notes on a grid. */
export function arrange(bytes: Buffer, refuse: Refuse): { grid: Grid; parts: Part[]; warnings: string[] } {
  const whole = takeOf(bytes, refuse)
  const unknown = whole.notes.filter(({ program, key }) => program === undefined && !drumOf(key))
  const strays = new Set(unknown)
  const notes = whole.notes.filter(
    (note) => !strays.has(note) && valuesDuring(note.channel.loudness, note).some(Boolean),
  )
  if (!notes.length) refuse('has no notes that can be heard.')
  const take: Take = { ...whole, notes }
  const clock = clockOf(take)
  const last = notes.reduce(
    (most, { start, end, program }) => Math.max(most, program === undefined ? start : end),
    0,
  )
  checkLength(clock(last) - clock(notes[0].start), refuse)
  const tooLong = (): never => refuse('has too many beats for one song.\nShorten it, and let it loop.')
  if (last - notes[0].start > mostSteps) tooLong()

  const grid = gridOf(take, notes.some(isBent) || notes.some(swells))
  if (grid.steps > mostSteps) tooLong()
  const parts = partsOf(take, grid)
  const thinned = thin(parts)
  const list = (items: Iterable<unknown>): string =>
    new Intl.ListFormat('en-GB').format([...new Set(items)].map(String))
  const warnings = [
    take.dropped.size && `loses its ${list(take.dropped)}, which Scrimp does not play.`,
    unknown.length &&
      `loses its notes on channel 10 with the key ${list(unknown.map(({ key }) => key))}, where there is no drum.`,
    thinned && `holds more than ${mostAtOnce} notes at once, so ${thinned} of the oldest end early.`,
  ]
  return {
    grid,
    parts: parts.filter(({ hits }) => hits.length),
    warnings: warnings.filter((each) => typeof each === 'string'),
  }
}

export function readMidi(bytes: Buffer, refuse: Refuse): Score {
  const { grid, parts, warnings } = arrange(bytes, refuse)
  const gain = masterGain(parts, grid)
  const stretches = stretchesOf(grid)
  const tempos = stretches.map(({ step, length }) => `${step}:${length}`)
  return {
    warnings,
    pace: stretches.map(({ count, length }) => [
      +((count * length) / sampleRate).toFixed(5),
      +(count / grid.perBeat).toFixed(4),
    ]),
    features: featuresWhere({
      columns: true,
      midiPan: parts.some(({ pan }) => pan),
      bends: parts.some(({ bends }) => bends),
      swells: parts.some((part) => part.swells),
    }),
    codings: leastSavings.map((least) => (uses) => {
      const lists = parts.map((part) => partSource(part, grid.steps, gain, uses, least))
      return `enginePlayers.playMidi(${grid.steps},{${tempos}},${lists})`
    }),
  }
}
