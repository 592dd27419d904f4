import { songUses } from 'scrimp:songs'
import { playback, type Sampler } from '../song.ts'
import { readRow } from './rows.ts'

/**
 * An instrument's settings, and its rows. A command is the number, from 1, of a setting that takes that row's value.
 * A note is in semitones above the instrument's own, from 1.
 */
type Channel = [settings: number[], commands: string, values: string, ...columns: string[]]

// biome-ignore format: a line for each of SoundBox's panels. The bundler writes these in as numbers.
enum Is {
  shape1, volume1, pitch1, sweep1,
  shape2, volume2, pitch2, detune, sweep2,
  noise, attack, sustain, release, decay, chord, chordSpeed,
  wobbleShape, wobbleDepth, wobbleRate, wobbles,
  filter, cutoff, resonance, distortion, drive, panDepth, panRate, echo, echoRows,
}

/** Gives the sample at an age, until its end. It works each out once, so they must first be asked for in order. */
type Note = (age: number) => number

/** Sine, square, saw or triangle, at a phase in turns. */
function wave(shape: number, phase: number): number {
  phase -= Math.floor(phase)
  if (shape > 2) return 1 - Math.abs(4 * phase - 2)
  if (shape > 1) return 2 * phase - 1
  if (shape) return phase < 0.5 ? 1 : -1
  return Math.sin(phase * 6.283184)
}

/** In turns a sample, which is F3 at 256. */
function rateOf(pitch: number): number {
  return 0.003959503758 * 2 ** ((pitch - 256) / 12)
}

function makeNote(settings: number[], number: number, rowLength: number): Note {
  const samples: number[] = []
  const rate1 = rateOf(number + settings[Is.pitch1])
  const rate2 = rateOf(number + settings[Is.pitch2]) * (1 + 0.0008 * settings[Is.detune])
  let phase1 = 0
  let phase2 = 0
  return (age) => {
    // Each of the envelope's times is four times the square of its setting, in samples.
    const rising = age / 4 / settings[Is.attack] ** 2
    const falling =
      (age / 4 - settings[Is.attack] ** 2 - settings[Is.sustain] ** 2) / settings[Is.release] ** 2
    if (age === samples.length && falling < 1) {
      let envelope = rising < 1 ? rising : falling > 0 ? 1 - falling : 1
      if (songUses.exponential && falling > 0) envelope *= 3 ** ((-settings[Is.decay] / 16) * falling)
      let ratio = 1
      if (songUses.arpeggio && settings[Is.chord]) {
        const place = (((age << settings[Is.chordSpeed]) / 4 / rowLength) % 3) | 0
        ratio = 2 ** ([0, settings[Is.chord] >> 4, settings[Is.chord] & 15][place] / 12)
      }
      phase1 += rate1 * ratio * (songUses.sweep ? envelope ** (settings[Is.sweep1] / 32) : 1)
      phase2 += rate2 * ratio * (songUses.sweep ? envelope ** (settings[Is.sweep2] / 32) : 1)
      let tone =
        wave(settings[Is.shape1], phase1) * settings[Is.volume1] +
        wave(settings[Is.shape2], phase2) * settings[Is.volume2]
      if (songUses.noise) tone += (2 * Math.random() - 1) * settings[Is.noise]
      samples.push((80 * envelope * tone) | 0)
    }
    return samples[age]
  }
}

/** The echo's memory is a ring of left and right values, which ends at this place. */
const lastEcho = 2097151

export function playSoundBox(
  rows: number,
  rowLength: number,
  blockLength: number,
  ...channels: Channel[]
): Sampler {
  let time = 0
  /** The samples so far. It runs on through a loop, so that no slow wave jumps. */
  let clock = 0
  let mixLeft: number
  let mixRight: number

  const mixers = channels.map(([first, commands, values, ...columns]) => {
    const echoes = /* @__PURE__ */ new Int32Array(lastEcho + 1)
    let settings = first
    let made: Note[] = []
    let notes: (() => number)[] = []
    let low = 0
    let band = 0
    let ringing: boolean
    const read = (text: string): number => readRow(text, blockLength, time / rowLength)
    const swing = (shape: number, depth: number, rate: number): number =>
      (wave(shape, (clock * (1 << rate)) / 256 / rowLength) * depth) / 512 + 0.5

    return () => {
      if (!(time % rowLength)) {
        if (songUses.commands && (!time || read(commands))) {
          // A copy, as the notes that are sounding keep theirs.
          settings = [...(time ? settings : first)]
          settings[read(commands) - 1] = read(values)
          if (read(commands) <= Is.wobbleShape) made = []
        }
        notes = notes.filter((note) => note() !== undefined)
        for (const number of columns.map(read)) {
          if (!number) continue
          made[number] ||= makeNote(settings, number, rowLength)
          const [note, start] = [made[number], clock]
          notes.push(() => note(clock - start))
        }
      }
      let sample = 0
      let left = 0
      for (const note of notes) sample += note() || 0
      if (songUses.instantEcho) {
        echoes[(2 * clock) & lastEcho] = sample
        echoes[(2 * clock + 1) & lastEcho] = 0
      }
      if (sample || ringing) {
        const wobble =
          songUses.wobble && settings[Is.wobbles]
            ? swing(settings[Is.wobbleShape], settings[Is.wobbleDepth], settings[Is.wobbleRate])
            : 1
        const tuning = 1.5 * Math.sin(settings[Is.cutoff] * wobble * 0.00308)
        low += tuning * band
        const high = (1 - settings[Is.resonance] / 255) * (sample - band) - low
        band += tuning * high
        sample = settings[Is.filter] === 3 ? band : settings[Is.filter] === 1 ? high : low
        if (songUses.distortion && settings[Is.distortion]) {
          sample *= settings[Is.distortion] / 1e5
          sample = sample > 1 ? 1 : sample < -1 ? -1 : wave(0, sample / 4)
          sample /= settings[Is.distortion] / 1e5
        }
        sample *= settings[Is.drive] / 32
        ringing = sample * sample > 1e-5
        left = sample * (1 - (songUses.panning ? swing(0, settings[Is.panDepth], settings[Is.panRate]) : 0.5))
        sample -= left
      }
      if (songUses.echo) {
        const back = 2 * clock - ((settings[Is.echoRows] * rowLength) & -2)
        left += (echoes[(back + 1) & lastEcho] * settings[Is.echo]) / 255
        sample += (echoes[back & lastEcho] * settings[Is.echo]) / 255
        echoes[(2 * clock + 1) & lastEcho] = sample
        echoes[(2 * clock) & lastEcho] = left
      }
      mixLeft += left / 32768
      mixRight += sample / 32768
    }
  })

  return () => {
    if (playback.$loops) time %= rows * rowLength
    mixLeft = mixRight = 0
    for (const mix of mixers) mix()
    time++
    clock++
    return [mixLeft, mixRight]
  }
}
