import { songUses } from 'scrimp:songs'
import { playback, type Sampler, songRate } from '../song.ts'
import { readRow } from './rows.ts'

/**
 * What one instrument plays in one channel. A row of `notes` is 1 to stop, or the note plus 1. A row of
 * `attenuations` is the new one in hundredths, plus 1.
 */
type Part = [instrument: number, pan: number, notes: string, attenuations: string]

/** ZzFX's parameters, the commonest first. `jumpAge` and `period` are in samples. */
type Instrument = number[]

/** Gives the sample at an age. It works each out once, so they must first be asked for in order. */
type Note = (age: number) => number

/** A literal, as the bundler would keep a product in every game. */
const turn = 6.283185307

/** The phase is in turns. */
function waveAt(shape: number, phase: number): number {
  if (songUses.hiss && shape > 3) return Math.sin(((phase % 1) * turn) ** 3)
  if (songUses.tangent && shape > 2) return Math.max(Math.min(Math.tan(phase * turn), 1), -1)
  if (songUses.saw && shape > 1) return 1 - 2 * (phase - Math.floor(phase))
  if (songUses.triangle && shape) return 1 - 4 * Math.abs(phase - Math.floor(phase + 0.5))
  return Math.sin(phase * turn)
}

/** A note as it is made by the ZzFX that comes with ZzFXM. Later ones sound different. */
function makeNote(instrument: Instrument, number: number): Note {
  // biome-ignore format: a line each would hide the rest.
  let [
    volume, frequency, attack, sustain, release, shape, curve, slide, jump, jumpAge, jitter, crush, period,
    modulation, delay, sustainVolume, decay, deltaSlide, tremolo, randomness,
  ] = instrument
  frequency *= 2 ** ((number - 13) / 12)
  if (songUses.randomness) frequency *= 1 + randomness * (2 * Math.random() - 1)
  attack += 99 / songRate
  const end = songUses.decay ? attack + decay + sustain + release : attack + sustain + release
  const samples: number[] = []
  const firstSlide = slide
  let firstFrequency = frequency
  let sinceRepeat = 0
  let phase = 0
  let sway = 0
  let sample = 0

  function envelopeAt(seconds: number): number {
    if (seconds < attack) return seconds / attack
    if (songUses.decay && seconds < attack + decay)
      return 1 - ((seconds - attack) / decay) * (1 - sustainVolume)
    if (songUses.delay && seconds >= end) return 0
    const fading = Math.min((end - seconds) / release, 1)
    return songUses.decay ? sustainVolume * fading : fading
  }

  return (age) => {
    const seconds = age / songRate
    if (age === samples.length && seconds < (songUses.delay ? end + delay : end)) {
      if (!(songUses.crush && (age + 1) % crush)) {
        sample = waveAt(shape, phase)
        if (songUses.curve) sample = (sample > 0 ? 1 : -1) * Math.abs(sample) ** curve
        sample *= volume * envelopeAt(seconds)
        if (songUses.tremolo && period) sample *= 1 - tremolo + tremolo * Math.sin((age / period) * turn)
        if (songUses.delay && delay) {
          sample +=
            (samples[Math.floor(age - delay * songRate)] || 0) * Math.min((end + delay - seconds) / delay, 1)
          sample /= 2
        }
      }
      samples.push(sample)
      if (songUses.deltaSlide) slide += deltaSlide / songRate
      if (songUses.slide) frequency += (slide * 500) / songRate
      let advance = frequency / songRate
      if (songUses.modulation)
        advance *= Math.cos((((songUses.sway ? sway : phase) * modulation) / songRate) * turn * turn)
      if (songUses.sway) sway += advance - advance * jitter * (1 - ((1e9 * (Math.sin(age) ** 2 + 1)) % 2))
      phase += songUses.jitter
        ? advance - advance * jitter * (1 - ((1e9 * (Math.sin(age) + 1)) % 2))
        : advance
      if (songUses.jump && (songUses.repeat ? ++sinceRepeat : age + 1) === jumpAge) {
        frequency += jump
        if (songUses.repeat) firstFrequency += jump
      }
      if (songUses.repeat && (age + 1) % period === 0) {
        frequency = firstFrequency
        slide = firstSlide
        if (songUses.jump && sinceRepeat >= jumpAge) sinceRepeat = 0
      }
    }
    return samples[age] || 0
  }
}

/** A note fades over this many samples before the next cuts it off. */
const fade = 99

export function playZzfxm(
  rows: number,
  rowLength: number,
  blockLength: number,
  instruments: Instrument[],
  ...parts: Part[]
): Sampler {
  let time = 0
  let left: number
  let right: number

  const mixers = parts.map(([instrument, pan, notes, attenuations]) => {
    const made: Note[] = []
    let note: Note | undefined
    let age: number
    let gain: number
    let next: number
    return () => {
      if (!(time % rowLength)) {
        const number = readRow(notes, blockLength, time / rowLength)
        next = readRow(notes, blockLength, time / rowLength + 1)
        if (number) {
          if (number > 1) made[number] ||= makeNote(instruments[instrument], number)
          note = made[number]
          age = 0
          gain = 1
        }
        const attenuation = songUses.attenuation && readRow(attenuations, blockLength, time / rowLength)
        if (attenuation) gain = 1.01 - attenuation / 100
      }
      if (note) {
        if (next && time % rowLength > rowLength - fade + 1) gain = Math.max(gain - 1 / fade, 0)
        const sample = note(age++) * gain * 0.15
        left += songUses.zzfxmPan ? sample - sample * pan : sample
        if (songUses.zzfxmPan) right += sample + sample * pan
      }
    }
  })

  return () => {
    if (playback.$loops) time %= rows * rowLength
    left = 0
    if (songUses.zzfxmPan) right = 0
    for (const mix of mixers) mix()
    time++
    return [left, songUses.zzfxmPan ? right : left]
  }
}
