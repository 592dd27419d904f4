import type { SongFeature } from '../../../engine/src/inside.ts'
import { checkLength, featuresWhere, type Refuse, type Score, sampleRate } from '../score.ts'
import { blockLengths, blockText } from './blocks.ts'
import { numbersOf } from './exported.ts'

/** As SoundBox exports it. Older versions leave some of it out. */
export interface SoundBoxSong {
  songData: { i?: unknown; p?: unknown; c?: { n?: unknown; f?: unknown }[] }[]
  rowLen?: unknown
  patternLen?: unknown
  endPattern?: unknown
  numChannels?: unknown
}

/** The places of some of an instrument's 29 settings. */
export const setting = {
  pitch1: 2,
  sweep1: 3,
  pitch2: 6,
  sweep2: 8,
  noise: 9,
  decay: 13,
  chord: 14,
  chordSpeed: 15,
  wobbleShape: 16,
  wobbleDepth: 17,
  wobbleRate: 18,
  wobbles: 19,
  resonance: 22,
  distortion: 23,
  panDepth: 25,
  panRate: 26,
  echo: 27,
  echoRows: 28,
} as const

/** The settings that each feature reads. It is needed if the first is ever above 0. */
const readBy: [SongFeature, ...number[]][] = [
  ['sweep', setting.sweep1],
  ['sweep', setting.sweep2],
  ['noise', setting.noise],
  ['exponential', setting.decay],
  ['arpeggio', setting.chord, setting.chordSpeed],
  ['wobble', setting.wobbles, setting.wobbleShape, setting.wobbleDepth, setting.wobbleRate],
  ['distortion', setting.distortion],
  ['panning', setting.panDepth, setting.panRate],
  ['echo', setting.echo, setting.echoRows],
]

/** The settings that an older version lacks, by how many it has. */
const addedSince: Record<number, number[]> = {
  29: [],
  28: [setting.decay],
  26: [setting.decay, setting.chord, setting.chordSpeed],
}

/** One instrument and what it plays, row by row, as the player reads it. */
interface Channel {
  settings: number[]
  commands: number[]
  values: number[]
  columns: number[][]
}

/** What the player's echo can remember. */
const longestEcho = 2 ** 21 - 2

const again = '\nOpen it in SoundBox, and export it again.'

export function isSoundBox(value: unknown): value is SoundBoxSong {
  return Array.isArray((value as SoundBoxSong | undefined)?.songData)
}

function channelOf(
  given: SoundBoxSong['songData'][number],
  name: string,
  patternRows: number,
  patterns: number,
  refuse: Refuse,
): Channel {
  function bytes(value: unknown, what: string): number[] {
    const list = numbersOf(value ?? [], `${what} of ${name}`, refuse).map((each) => each ?? 0)
    if (list.some((each) => each !== (each & 255)))
      refuse(`is damaged: ${what} of ${name} has a number that is not from 0 to 255.${again}`)
    return list
  }
  if (!given?.i) refuse(`is from Sonant or an early SoundBox: ${name} has no list "i".${again}`)
  const own = bytes(given.i, 'the list "i"')
  const lacking =
    addedSince[own.length] ?? refuse(`is damaged: ${name} has ${own.length} settings, and not 29.${again}`)
  const places = [...Array(29).keys()].filter((place) => !lacking.includes(place))
  // A sweep was once on or off, and on was as 64 is now.
  const modern = (place: number, value: number): number =>
    lacking.length && value === 1 && (place === setting.sweep1 || place === setting.sweep2) ? 64 : value
  const settings = Array.from({ length: 29 }, (_, place) => modern(place, own[places.indexOf(place)] ?? 0))

  const channel: Channel = { settings, commands: [], values: [], columns: [[], [], [], []] }
  const sequence = bytes(given.p, 'the list "p"')
  for (let turn = 0; turn < patterns; turn++) {
    const number = sequence[turn]
    const pattern = number
      ? (given.c?.[number - 1] ??
        refuse(`plays pattern ${number} of ${name}, which it does not have.${again}`))
      : {}
    const [notes, effects] = [bytes(pattern.n, `pattern ${number}`), bytes(pattern.f, `pattern ${number}`)]
    for (let row = 0; row < patternRows; row++) {
      const place = places[effects[row] - 1] ?? -1
      channel.commands.push(place + 1)
      channel.values.push(place < 0 ? 0 : modern(place, effects[row + patternRows] ?? 0))
      for (const [index, column] of channel.columns.entries())
        column.push(notes[row + index * patternRows] ?? 0)
    }
  }
  return { ...channel, columns: channel.columns.filter((column) => column.some(Boolean)) }
}

/** Every value that a setting takes. */
function valuesOf({ settings, commands, values }: Channel, place: number): number[] {
  return [...new Set([settings[place], ...values.filter((_, row) => commands[row] === place + 1)])]
}

/** The same sound with notes counted from 1, so that each is one plain character. */
function lowered({ settings, commands, values, columns }: Channel): Channel {
  const shift = Math.min(...new Set(columns.flat().filter(Boolean))) - 1
  const raised = (value: number, place: number): number =>
    place === setting.pitch1 || place === setting.pitch2 ? value + shift : value
  return {
    settings: settings.map(raised),
    commands,
    values: values.map((value, row) => raised(value, commands[row] - 1)),
    columns: columns.map((column) => column.map((note) => note && note - shift)),
  }
}

export function soundBoxScore(song: SoundBoxSong, refuse: Refuse): Score {
  function whole(name: keyof SoundBoxSong, least: number, most: number, usual?: number): number {
    const value = song[name] ?? usual
    if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value
    return refuse(`is damaged: its ${name} is not a whole number from ${least} to ${most}.${again}`)
  }
  const rowLength = whole('rowLen', 100, 1e6)
  const patternRows = whole('patternLen', 1, 256, 32)
  // Exports with no `numChannels` count two patterns more than they play.
  const patterns = whole('endPattern', 0, 65535) + (song.numChannels === undefined ? -1 : 1)
  const rows = patternRows * patterns
  checkLength((rows * rowLength) / sampleRate, refuse)
  const channels = song.songData
    .slice(0, whole('numChannels', 0, 32, song.songData.length))
    .map((given, index) => channelOf(given, `instrument ${index}`, patternRows, patterns, refuse))
    .filter(({ columns }) => columns.length)
    .map(lowered)
  if (!channels.length) refuse('has no notes.')

  const ever = (channel: Channel, place: number): boolean => valuesOf(channel, place).some(Boolean)
  const echoRows = channels
    .filter((each) => ever(each, setting.echo))
    .flatMap((each) => valuesOf(each, setting.echoRows))
  if (Math.max(...echoRows) * rowLength > longestEcho)
    refuse('has an echo of over 23 seconds, which is the limit.\nShorten its delay time.')
  return {
    warnings: [],
    pace: [[(rows * rowLength) / sampleRate, rows / 4]],
    features: [
      ...readBy.filter(([, place]) => channels.some((each) => ever(each, place))).map(([feature]) => feature),
      ...featuresWhere({
        commands: channels.some(({ commands }) => commands.some(Boolean)),
        instantEcho: echoRows.includes(0),
      }),
    ],
    codings: blockLengths(patternRows).map((blockLength) => (uses) => {
      const text = (numbers: number[]): string => blockText(numbers, blockLength)
      const lists = channels.map((channel) => {
        const idle = readBy.flatMap(([, ...places]) => (ever(channel, places[0]) ? [] : places))
        const settings = channel.settings.map((value, place) => (idle.includes(place) ? 0 : value))
        const effects = uses('commands') ? [channel.commands, channel.values].map(text) : ['', '']
        return `[[${settings}],${effects},${channel.columns.map(text)}]`
      })
      return `enginePlayers.playSoundBox(${rows},${rowLength},${blockLength},${lists})`
    }),
  }
}
