import type { SongFeature } from '../../../engine/src/inside.ts'
import { checkLength, featuresWhere, type Refuse, type Score, sampleRate } from '../score.ts'
import { blockLengths, blockText } from './blocks.ts'
import { numbersOf } from './exported.ts'

type ZzfxmSong = [instruments: unknown[], patterns: unknown[], sequence: unknown[], speed?: unknown]

const defaults = {
  volume: 1,
  randomness: 0.05,
  frequency: 220,
  attack: 0,
  sustain: 0,
  release: 0.1,
  shape: 0,
  curve: 1,
  slide: 0,
  deltaSlide: 0,
  jump: 0,
  jumpTime: 0,
  repeatTime: 0,
  jitter: 0,
  modulation: 0,
  crush: 0,
  delay: 0,
  sustainVolume: 1,
  decay: 0,
  tremolo: 0,
}

/** ZzFX's parameters, which a file has in the order of `defaults`. */
type Instrument = typeof defaults

/** The order that the player takes them in, each with the features that read it. */
const shipped: [keyof Instrument, ...SongFeature[]][] = [
  ['volume'],
  ['frequency'],
  ['attack'],
  ['sustain'],
  ['release'],
  ['shape'],
  ['curve', 'curve'],
  ['slide', 'slide'],
  ['jump', 'jump'],
  ['jumpTime', 'jump'],
  ['jitter', 'jitter'],
  ['crush', 'crush'],
  ['repeatTime', 'repeat', 'tremolo'],
  ['modulation', 'modulation'],
  ['delay', 'delay'],
  ['sustainVolume', 'decay'],
  ['decay', 'decay'],
  ['deltaSlide', 'deltaSlide'],
  ['tremolo', 'tremolo'],
  ['randomness', 'randomness'],
]

/** What one instrument plays in one channel, row by row, as the player reads it. */
interface Part {
  instrument: Instrument
  pan: number
  notes: number[]
  attenuations: number[]
}

const stop = 1
const mostChannels = 32

export function isZzfxm(value: unknown): value is ZzfxmSong {
  if (!Array.isArray(value) || ![0, 1, 2].every((index) => Array.isArray(value[index]))) return false
  return (
    value[1].some((pattern: unknown) => Array.isArray(pattern) && Array.isArray(pattern[0])) &&
    !value[2].some(Array.isArray)
  )
}

/** With its jump and repeat times in samples. */
function instrumentOf(given: (number | undefined)[]): Instrument {
  const all = Object.fromEntries(
    Object.entries(defaults).map(([name, usual], index) => [name, given[index] ?? usual]),
  ) as Instrument
  const shape = all.shape && Math.min(Math.max(Math.ceil(all.shape), 1), 4)
  // ZzFX runs a wave backwards if its modulation is above 0.
  const way = all.modulation > 0 ? -1 : 1
  for (const name of ['frequency', 'slide', 'deltaSlide', 'jump'] as const) all[name] *= way
  return {
    ...all,
    shape,
    crush: (100 * all.crush) | 0,
    jumpTime: all.jump && Math.max(Math.floor(all.jumpTime * sampleRate), 1),
    repeatTime: (all.repeatTime * sampleRate) | 0,
  }
}

function featuresOf(each: Instrument): SongFeature[] {
  return featuresWhere({
    randomness: each.randomness,
    triangle: each.shape === 1,
    saw: each.shape === 2,
    tangent: each.shape === 3,
    hiss: each.shape === 4,
    curve: each.curve !== 1,
    slide: each.slide || each.deltaSlide,
    deltaSlide: each.deltaSlide,
    jump: each.jump,
    repeat: each.repeatTime && (each.slide || each.deltaSlide || each.jump),
    jitter: each.jitter,
    modulation: each.modulation,
    sway: each.modulation && each.jitter,
    crush: each.crush,
    delay: each.delay,
    decay: each.decay || each.sustainVolume !== 1,
    tremolo: each.repeatTime && each.tremolo,
  })
}

/** Follows one channel through the song. Each of `turns` is its list in a pattern, with that pattern's rows. */
function partsOf(
  turns: { list?: number[]; rows: number }[],
  instrumentAt: (index: number) => Instrument,
  rowLength: number,
): Part[] {
  const total = turns.reduce((sum, { rows }) => sum + rows, 0)
  const parts: Part[] = []
  let sounding: { part: Part; until: number; attenuation: number } | undefined
  let row = 0
  const cut = (): void => {
    if (sounding && row < sounding.until) sounding.part.notes[row] = stop
    sounding = undefined
  }
  for (const { list = [], rows } of turns) {
    const [index = 0, pan = 0, ...notes] = list
    for (let place = 0; place < rows; place++, row++) {
      // ZzFXM is silent where a list is shorter than its pattern's first, and keeps its last note for the last row.
      const lacking = place >= notes.length - 1 && place < rows - 1
      const value = lacking
        ? 0
        : ((place === rows - 1 ? notes[Math.min(place, notes.length - 1)] : notes[place]) ?? 0)
      const note = Math.trunc(value)
      if (note || lacking || (!place && sounding && sounding.part.instrument !== instrumentAt(index))) cut()
      if (note > 0) {
        const instrument = instrumentAt(index)
        const { attack, decay, sustain, release, delay } = instrument
        let part = parts.find((each) => each.instrument === instrument && each.pan === pan)
        if (!part) {
          part = { instrument, pan, notes: Array(total + 1).fill(0), attenuations: Array(total).fill(0) }
          parts.push(part)
        }
        part.notes[row] = note + 1
        sounding = {
          part,
          until: row + (99 + (attack + decay + sustain + release + delay) * sampleRate) / rowLength,
          attenuation: 0,
        }
      }
      if (!sounding || row >= sounding.until) continue
      const attenuation = value ? Math.round(Math.abs(value % 1) * 100) : sounding.attenuation
      if (attenuation !== sounding.attenuation) sounding.part.attenuations[row] = attenuation + 1
      sounding.attenuation = attenuation
    }
  }
  // What sounds at the end stops there, whether the song loops or not.
  if (sounding && row < sounding.until) sounding.part.notes[0] ||= stop
  cut()
  return parts
}

export function zzfxmScore(
  [givenInstruments, patterns, sequence, speed = 125]: ZzfxmSong,
  refuse: Refuse,
): Score {
  const again = '\nOpen it in the tracker, and save it again.'
  if (typeof speed !== 'number' || !(speed >= 1 && speed <= 2000))
    return refuse(`is damaged: its speed is not a number from 1 to 2,000.${again}`)
  const rowLength = ((sampleRate / speed) * 60) >> 2
  const played = numbersOf(sequence, 'the sequence', refuse).map((index = 0) => {
    const pattern = patterns[index]
    if (!Array.isArray(pattern) || !Array.isArray(pattern[0]))
      return refuse(`plays pattern ${index}, which it does not have.${again}`)
    if (pattern.length > mostChannels)
      refuse(`has ${pattern.length} channels, and the limit is ${mostChannels}.\nMerge some.`)
    return { index, pattern, rows: Math.max(pattern[0].length - 2, 0) }
  })
  const rows = played.reduce((sum, each) => sum + each.rows, 0)
  checkLength((rows * rowLength) / sampleRate, refuse)

  const instruments = new Map<number, Instrument>()
  const warnings = new Set<string>()
  function instrumentAt(index: number): Instrument {
    if (!instruments.has(index)) {
      const given = numbersOf(givenInstruments[index] ?? [], `instrument ${index}`, refuse)
      if (given[20])
        warnings.add(`loses the filter of instrument ${index}, which ZzFXM does not play either.`)
      instruments.set(index, instrumentOf(given))
    }
    return instruments.get(index)!
  }
  const parts = Array.from({ length: mostChannels }, (_, channel) => {
    const turns = played.map(({ index, pattern, rows }) => {
      const list =
        pattern[channel] &&
        numbersOf(pattern[channel], `channel ${channel} of pattern ${index}`, refuse).map((each) => each ?? 0)
      const notes: number[] = list?.slice(2) ?? []
      if (notes.some((note) => note > 200))
        refuse(`is damaged: pattern ${index} has a note above 200.${again}`)
      if (notes.some((note) => note >= 1) && !givenInstruments[list[0]])
        refuse(`plays instrument ${list[0]}, which it does not have.${again}`)
      if (notes.slice(rows).some(Boolean))
        warnings.add(
          `loses the notes that run past the end of pattern ${index}, which is as long as its first channel.`,
        )
      return { list, rows }
    })
    return partsOf(turns, instrumentAt, rowLength)
  })
    .flat()
    .filter(({ instrument }) => instrument.volume)
  if (!parts.length) refuse('has no notes.')

  const used = [...new Set(parts.map(({ instrument }) => instrument))]
  return {
    warnings: [...warnings],
    pace: [[(rows * rowLength) / sampleRate, rows / 4]],
    features: [
      ...used.flatMap(featuresOf),
      ...featuresWhere({
        attenuation: parts.some((part) => part.attenuations.some(Boolean)),
        zzfxmPan: parts.some(({ pan }) => pan),
      }),
    ],
    codings: blockLengths(Math.max(...played.map((each) => each.rows))).map((blockLength) => (uses) => {
      const text = (numbers: number[]): string => blockText(numbers, blockLength)
      const isRead = shipped.map(([, ...features]) => !features.length || features.some(uses))
      const read = shipped.slice(0, isRead.lastIndexOf(true) + 1)
      const lists = used.map((each) => `[${read.map(([name], index) => (isRead[index] ? each[name] : ''))}]`)
      const texts = parts.map(
        ({ instrument, pan, notes, attenuations }) =>
          `[${used.indexOf(instrument)},${pan},${text(notes)}${uses('attenuation') ? `,${text(attenuations)}` : ''}]`,
      )
      return `enginePlayers.playZzfxm(${rows},${rowLength},${blockLength},[${lists}],${texts})`
    }),
  }
}
