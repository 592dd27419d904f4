import type { VoiceName } from '../../../engine/src/inside.ts'
import { sampleRate } from '../score.ts'
import { endSlack, type Grid, stepOf } from './grid.ts'
import { type Curve, type Note, type Take, valueAt, valuesDuring } from './take.ts'
import { drumOf, familyOf, timbres } from './voices.ts'

/** A note on the grid. */
export interface Hit {
  step: number
  pitch: number
  /** In steps. */
  length: number
  /** A multiple of its part's gain. */
  level: number
}

/** What one voice plays in one channel. */
export interface Part {
  voice: VoiceName
  gain: number
  pan: number
  hits: Hit[]
  /** For each step, in eighths of a semitone. */
  bends?: number[]
  /** For each step, in sixteenths. */
  swells?: number[]
}

const levels = 8

const spread = (values: number[]): number =>
  values.reduce((most, each) => Math.max(most, each)) - values.reduce((least, each) => Math.min(least, each))

/** A bend that holds still on a semitone is only another key. */
export function isBent(note: Note): boolean {
  const off = (bend: number, _: number, [first]: number[]): boolean =>
    Math.abs(bend - Math.round(first)) > 1 / 8
  return note.program !== undefined && valuesDuring(note.channel.bend, note).some(off)
}

/** A loudness that hardly changes during a note is only another velocity. */
export function swells(note: Note): boolean {
  return note.program !== undefined && spread(valuesDuring(note.channel.loudness, note)) > 0.08
}

/** A curve at each step. Between notes it holds, which packs best. */
function sampled(
  curve: Curve,
  hits: Hit[],
  { origin, perBeat, steps }: Grid,
  round: (value: number) => number,
): number[] {
  const values: number[] = Array(steps)
  for (const { step, length } of hits) {
    for (let each = step; each < Math.min(step + length, steps); each++)
      values[each] ??= round(valueAt(curve, origin + (each + 0.49) / perBeat))
  }
  let last = values[hits[0].step]
  return Array.from(values, (value) => (last = value ?? last))
}

/** Gives each note's length in steps. It prefers those that it has given before, so that there are few. */
function measurer(take: Take, { perBeat }: Grid): (note: Note) => number {
  const given: number[] = []
  return (note) => {
    const [length, slack] = [(note.end - note.start) * perBeat, endSlack(take, note) * perBeat]
    const sixteenths = (Math.round((length * 4) / perBeat) * perBeat) / 4
    const found = [...given, sixteenths].find(
      (each) => each && Number.isInteger(each) && Math.abs(each - length) <= slack,
    )
    const steps = found ?? Math.max(Math.round(length), 1)
    if (!given.includes(steps)) given.push(steps)
    return steps
  }
}

function partOf(take: Take, grid: Grid, voice: VoiceName, notes: Note[]): Part {
  const { channel } = notes[0]
  const drum = notes[0].program === undefined && drumOf(notes[0].key)
  const [bent, swelling] = [notes.some(isBent), notes.some(swells)]
  const peak = notes
    .flatMap((note) => valuesDuring(channel.loudness, note))
    .reduce((most, each) => Math.max(most, each))
  const forces = notes.map(
    (note) => note.velocity * (swelling ? peak : valueAt(channel.loudness, note.start)),
  )
  const strongest = Math.max(...forces)
  // A drum rings until a twentieth is left, however short its note.
  const ring =
    drum && Math.ceil((Math.log(0.05) / Math.log(timbres[voice].left!)) * (sampleRate / grid.lengths[0]))
  const measure = measurer(take, grid)
  const all = notes.map((note, index) => ({
    step: stepOf(take, grid, note),
    pitch: drum
      ? drumOf(note.key)!.pitch
      : note.key + (bent ? 0 : Math.round(valueAt(channel.bend, note.start))),
    length: ring || measure(note),
    level: Math.max(Math.round((forces[index] / strongest) * levels), 1) ** 2,
  }))
  const hits = all
    .sort((one, other) => one.step - other.step || one.pitch - other.pitch || other.length - one.length)
    .filter((hit, index) => hit.step !== all[index - 1]?.step || hit.pitch !== all[index - 1].pitch)
  return {
    voice,
    gain: (strongest / levels) ** 2 * (drum ? drum.weight : 1),
    pan: panOf(notes[0]),
    hits,
    bends: bent ? sampled(channel.bend, hits, grid, (bend) => Math.round(bend * 8)) : undefined,
    swells: swelling
      ? sampled(channel.loudness, hits, grid, (each) => Math.min(Math.round((each / peak) ** 2 * 16), 16))
      : undefined,
  }
}

function panOf({ pan }: Note): number {
  return Math.round(pan * 2) / 2 || 0
}

export function partsOf(take: Take, grid: Grid): Part[] {
  const groups: { voice: VoiceName; notes: Note[] }[] = []
  for (const note of take.notes) {
    const voice = note.program === undefined ? drumOf(note.key)!.voice : familyOf(note.program)
    const group = groups.find(
      ({ notes: [first], ...each }) =>
        each.voice === voice && first.channel === note.channel && panOf(first) === panOf(note),
    )
    if (group) group.notes.push(note)
    else groups.push({ voice, notes: [note] })
  }
  return groups.map(({ voice, notes }) => partOf(take, grid, voice, notes))
}
