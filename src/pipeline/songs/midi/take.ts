import type { Refuse } from '../score.ts'
import { eventsOf, type TimedEvent } from './file.ts'

/** Values that each hold from a time in beats, in order. */
export type Curve = [beat: number, value: number][]

export interface Channel {
  /** In semitones. */
  bend: Curve
  /** Volume times expression, from 0 to 1. Amplitude is its square. */
  loudness: Curve
}

/** Times are in beats. */
export interface Note {
  start: number
  /** When it is let go, by the key and by the pedal. */
  end: number
  key: number
  /** From 0 to 1. */
  velocity: number
  /** None for a drum. */
  program?: number
  /** From -1 to 1. */
  pan: number
  channel: Channel
}

/** All that a MIDI file plays, just as it was saved. */
export interface Take {
  notes: Note[]
  /** In seconds to a beat. */
  tempo: Curve
  /** Where each stated time signature starts, and its beats to a bar. */
  metre: Curve
  /** Where its longest track ends. */
  end: number
  /** The effects that it asks for and that are not played. */
  dropped: Set<string>
}

const drumChannel = 9

const effects: Record<number, string> = {
  1: 'modulation',
  65: 'portamento',
  66: 'sostenuto pedal',
  67: 'soft pedal',
  91: 'reverb',
  93: 'chorus',
}

/** Gives a function that plays one channel's events into a take. */
function channelPlayer(take: Take, isDrums: boolean): (event: TimedEvent, beat: number) => void {
  const channel: Channel = { bend: [[0, 0]], loudness: [[0, 100 / 127]] }
  const controls: Record<number, number> = { 7: 100, 10: 64, 11: 127, 64: 0, 100: 127, 101: 127 }
  let [program, bendRange] = [0, 2]
  let down: { note: Note; track: number }[] = []
  let pedalled: Note[] = []

  function release(keys: typeof down, beat: number): void {
    down = down.filter((each) => !keys.includes(each))
    for (const { note } of keys) {
      if (controls[64] >= 64) pedalled.push(note)
      else note.end = beat
    }
  }
  function damp(notes: Note[], beat: number): void {
    pedalled = pedalled.filter((note) => !notes.includes(note))
    for (const note of notes) note.end = beat
  }
  function control(number: number, value: number, beat: number): void {
    controls[number] = value
    if (value && effects[number]) take.dropped.add(effects[number])
    if (number === 98 || number === 99) controls[101] = 127
    if (number === 6 && !controls[100] && !controls[101]) bendRange = value
    if (number === 121) {
      Object.assign(controls, { 11: 127, 64: 0 })
      channel.bend.push([beat, 0])
    }
    if (number === 120 || number >= 123) release(down, beat)
    if (number === 120 || controls[64] < 64) damp(pedalled, beat)
    if ([7, 11, 121].includes(number)) channel.loudness.push([beat, (controls[7] * controls[11]) / 127 ** 2])
  }

  return (event, beat) => {
    if (event.type === 'noteOn') {
      const key = event.noteNumber
      damp(
        pedalled.filter((note) => note.key === key),
        beat,
      )
      const pan = Math.max((controls[10] - 64) / 63, -1)
      const note: Note = { start: beat, end: take.end, key, velocity: event.velocity / 127, pan, channel }
      if (!isDrums) down.push({ note: Object.assign(note, { program }), track: event.track })
      take.notes.push(note)
    } else if (event.type === 'noteOff') {
      // Of overlapping notes on one key, the first to start is the first to end.
      const same = down.filter(({ note }) => note.key === event.noteNumber)
      const own = same.filter(({ track }) => track === event.track)
      release((own.length ? own : same).slice(0, 1), beat)
    } else if (event.type === 'programChange') program = event.programNumber
    else if (event.type === 'pitchBend') channel.bend.push([beat, (event.value / 8192) * bendRange])
    else if (event.type === 'controller') control(event.controllerType, event.value, beat)
    else if (/Aftertouch$/.test(event.type) && 'amount' in event && event.amount)
      take.dropped.add('aftertouch')
  }
}

const mostNotes = 20_000

/** At one tick, a channel is set up before its notes start, whichever tracks they are in. */
function isSetUp(event: TimedEvent): boolean {
  return event.type === 'programChange' || (event.type === 'controller' && event.controllerType === 10)
}

export function takeOf(bytes: Buffer, refuse: Refuse): Take {
  const { header, events } = eventsOf(bytes, refuse)
  const count = events.filter(({ type }) => type === 'noteOn').length
  if (count > mostNotes)
    refuse(
      `has ${count.toLocaleString('en-US')} notes, and the limit for a song is 20,000.\nShorten it, and let it loop.`,
    )
  // A file that is timed in frames has no beats, so it is given two a second.
  const frameRate = header.framesPerSecond === 29 ? 29.97 : header.framesPerSecond
  const ticksPerBeat = header.ticksPerBeat ?? (frameRate! * header.ticksPerFrame!) / 2
  const end = (events.at(-1)?.tick ?? 0) / ticksPerBeat
  const take: Take = { notes: [], tempo: [[0, 0.5]], metre: [], end, dropped: new Set() }
  const players = Array.from({ length: 16 }, (_, index) => channelPlayer(take, index === drumChannel))
  const order = (one: TimedEvent, other: TimedEvent): number =>
    one.tick - other.tick || +isSetUp(other) - +isSetUp(one)
  for (const event of events.sort(order)) {
    const beat = event.tick / ticksPerBeat
    if ('channel' in event) players[event.channel](event, beat)
    else if (frameRate) continue
    else if (event.type === 'setTempo' && event.microsecondsPerBeat)
      take.tempo.push([beat, event.microsecondsPerBeat / 1e6])
    else if (event.type === 'timeSignature' && event.numerator && event.denominator > 0)
      take.metre.push([beat, (event.numerator * 4) / event.denominator])
  }
  return take
}

/** The place in a curve of the value that holds at a time. */
export function placeAt(curve: Curve, beat: number): number {
  let [low, high] = [0, curve.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (curve[middle][0] <= beat + 1e-9) low = middle
    else high = middle
  }
  return low
}

export function valueAt(curve: Curve, beat: number): number {
  return curve[placeAt(curve, beat)][1]
}

/** Every value that holds while a note sounds. */
export function valuesDuring(curve: Curve, { start, end }: Note): number[] {
  const first = placeAt(curve, start)
  return curve.slice(first, Math.max(placeAt(curve, end - 1e-6), first) + 1).map(([, value]) => value)
}
