import { writeMidi } from 'midi-file'

const ticksPerBeat = 480

/** Events are `[beat, event]`, in the form of the `midi-file` package. */
export function midiFile(tracks, options = {}) {
  const timed = tracks.map((events) => {
    const ticks = events.map(([beat, event]) => [Math.round(beat * ticksPerBeat), event])
    ticks.sort(([one], [other]) => one - other)
    const list = ticks.map(([tick, event], index) => ({
      ...event,
      deltaTime: tick - (ticks[index - 1]?.[0] ?? 0),
    }))
    return list.at(-1)?.type === 'endOfTrack' ? list : [...list, { type: 'endOfTrack', deltaTime: 0 }]
  })
  const header = { format: tracks.length > 1 ? 1 : 0, numTracks: tracks.length, ticksPerBeat }
  return Buffer.from(writeMidi({ header, tracks: timed }, options))
}

export const note = (beat, beats, noteNumber, channel = 0, velocity = 100) => [
  [beat, { type: 'noteOn', channel, noteNumber, velocity }],
  [beat + beats, { type: 'noteOff', channel, noteNumber, velocity: 0 }],
]
export const tempo = (beat, perMinute) => [
  beat,
  { type: 'setTempo', microsecondsPerBeat: Math.round(6e7 / perMinute) },
]
export const program = (programNumber, channel = 0) => [0, { type: 'programChange', channel, programNumber }]
export const control = (beat, controllerType, value, channel = 0) => [
  beat,
  { type: 'controller', channel, controllerType, value },
]
export const bend = (beat, value, channel = 0) => [beat, { type: 'pitchBend', channel, value }]
export const metre = (numerator) => [0, { type: 'timeSignature', numerator, denominator: 4 }]

/**
 * A tune for lead, strings, bass and drums at 128 beats a minute, where 32 bars are a minute. Its melody never
 * repeats. With `looseness`, in beats, times and velocities stray as in a live take.
 */
export function bandTune(bars, looseness = 0) {
  let seed = 1
  function chance() {
    seed = (seed * 48271) % 2147483647
    return seed / 2147483647
  }
  const pick = (list) => list[Math.floor(chance() * list.length)]
  const stray = () => (chance() * 2 - 1) * looseness
  const played = (beat, beats, key, channel, velocity) =>
    note(
      Math.max(beat + stray(), 0),
      beats * 0.9 + stray(),
      key,
      channel,
      Math.round(velocity + stray() * 250),
    )
  const keyOf = (degree) => 12 * Math.floor(degree / 7) + [0, 2, 4, 5, 7, 9, 11][degree % 7]
  const [lead, strings, bass, drums] = [[program(80, 0)], [program(48, 1)], [program(33, 2)], []]
  let degree = 7
  for (let bar = 0; bar < bars; bar++) {
    const root = [0, 4, 5, 3, 0, 3, 1, 4, 5, 2, 3, 0, 1, 5, 3, 4][bar % 16]
    let beat = bar * 4
    for (const beats of pick([
      [1, 0.5, 0.5, 1, 1],
      [0.5, 0.5, 0.5, 0.5, 2],
      [1.5, 0.5, 1, 0.5, 0.5],
      [0.5, 1, 0.5, 0.5, 0.5, 1],
    ])) {
      degree = Math.min(Math.max(degree + pick([-2, -1, -1, 0, 1, 1, 2]), 2), 13)
      lead.push(...played(beat, beats, 60 + keyOf(degree), 0, beat % 2 ? 85 : 105))
      beat += beats
    }
    for (const above of [0, 2, 4]) strings.push(...played(bar * 4, 4, 48 + keyOf(root + above), 1, 70))
    for (const [index, above] of [0, 0, 4, 7].entries())
      bass.push(...played(bar * 4 + index, 1, 36 + keyOf(root + above), 2, 100))
    for (let eighth = 0; eighth < 8; eighth++) {
      drums.push(...played(bar * 4 + eighth / 2, 0.25, 42, 9, eighth % 2 ? 70 : 90))
      if (eighth % 2 === 0) drums.push(...played(bar * 4 + eighth / 2, 0.25, eighth % 4 ? 38 : 36, 9, 105))
    }
  }
  return midiFile([[tempo(0, 128), metre(4)], lead, strings, bass, drums])
}

/** The amplitude of one frequency in some samples, through a Hann window. */
export function strengthAt(samples, hertz, rate = 44100) {
  let [real, imaginary] = [0, 0]
  samples.forEach((sample, index) => {
    const weighted = sample * (1 - Math.cos((2 * Math.PI * index) / samples.length))
    real += weighted * Math.cos((2 * Math.PI * hertz * index) / rate)
    imaginary += weighted * Math.sin((2 * Math.PI * hertz * index) / rate)
  })
  return (2 * Math.hypot(real, imaginary)) / samples.length
}

/** The frequency of a plain tone, from its rising crossings of 0. */
export function pitchOf(samples, rate = 44100) {
  const crossings = []
  for (let index = 1; index < samples.length; index++) {
    const [before, after] = [samples[index - 1], samples[index]]
    if (before < 0 && after >= 0) crossings.push(index - after / (after - before))
  }
  return ((crossings.length - 1) * rate) / (crossings.at(-1) - crossings[0])
}

export const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0)

export const between = (samples, from, to, rate = 44100) =>
  samples.slice(Math.round(from * rate), Math.round(to * rate))

/** A ZzFXM song, as its tracker saves it, that needs every part of the player but chance. */
export const zzfxmSong =
  '[[[,0,110,.01,.1,.2,2,.7,2,3,40,.05,.12],[.8,0,440,,.05,.3,1,,,,,,.04,.4,6,,.03,.6,.02,.3],[.5,0,900,,,.1,4,,,,,,,,,.1],[.6,0,70,,,.2,3,2,-1]],' +
  '[[[,-.5,12,,15.25,.5,-1,,19,,],[1,1,24,,,,22,,,,]],[[3,,12,,,12,,,17,,],[2,-1,,,12,,,,12,12]]],[0,1,0],150,{"title":"Test"}]'

/** A SoundBox song, as its tracker exports it, that needs every part of the player but chance. */
export const soundBoxSong = `// Song data
var song = {
  songData: [
    { // Instrument 0
      i: [2, 100, 128, 0, 3, 120, 116, 9, 0, 0, 8, 20, 50, 30, 71, 4, 0, 150, 5, 1, 2, 60, 120, 20, 40, 100, 4, 90, 3],
      p: [1,,1],
      c: [{n: [147,,150,,154,,,,,,135], f: [,,22,,,,,,,,30]}]
    },
    { // Instrument 1
      i: [0, 200, 116, 64, 1, 60, 116, 0, 32, 0, 3, 6, 35, 0, 0, 0, 0, 0, 0, 0, 3, 30, 0, 0, 50, 0, 0, 60, 0],
      p: [1,1,1],
      c: [{n: [147,,,,147], f: []}]
    },
  ],
  rowLen: 4410,   // In sample lengths
  patternLen: 8,  // Rows per pattern
  endPattern: 2,  // End pattern
  numChannels: 2  // Number of channels
};
`
