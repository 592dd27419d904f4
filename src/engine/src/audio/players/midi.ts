import { songUses } from 'scrimp:songs'
import { playback, type Sampler, songRate } from '../song.ts'
import type { Voice } from '../voices.ts'

/**
 * The notes of one voice. Each has four numbers: the steps until the next, its pitch above `lowest`, its length
 * in steps, and its level. They lie in turn in one text, or in a text for each. `bends`, in eighths of a semitone,
 * and `swells`, in sixteenths, have a number for each step.
 */
type Part = [
  voice: Voice,
  gain: number,
  firstStep: number,
  lowest: number,
  notes: string | string[],
  pan: number,
  bends: string,
  swells: string,
]

/** A text's numbers go round and round, so one that repeats is written once. */
function read(text: string, index: number): number {
  return text.charCodeAt(index % text.length) - 48
}

/** MIDI's note 0, in radians a sample, is one over this. */
const lowestPeriod = 858.5

/** `tempos` gives the samples in a step, at each step where that changes. */
export function playMidi(steps: number, tempos: Record<number, number>, ...parts: Part[]): Sampler {
  /** Each adds its next sample. */
  const notes = new Set<() => void>()
  let step = -1
  let stepsPlayed = 0
  let stepLength: number
  let samplesLeft = 0
  let left: number
  let right: number

  return () => {
    if (samplesLeft-- < 1) {
      step++
      stepsPlayed++
      if (playback.$loops) step %= steps
      stepLength = tempos[step] || stepLength
      samplesLeft += stepLength
      for (let [voice, gain, due, lowest, text, pan, bends, swells] of parts) {
        for (let index = 0; due < steps; index++) {
          const field = (place: number): number =>
            songUses.columns ? read(text[place], index) : read(text as string, index * 4 + place)
          if (due === step) {
            const rate = 2 ** ((lowest + field(1)) / 12) / lowestPeriod
            const end = stepsPlayed + field(2)
            const level = gain * field(3)
            let fade = 1
            let swell = songUses.swells ? read(swells, step) : 0
            let phase = 0
            let age = 0
            const note = (): void => {
              if (songUses.bends) phase += rate * 2 ** (read(bends, step) / 96)
              let sample = level * fade * voice(songUses.bends ? phase : rate * age, age++ / songRate)
              if (songUses.swells) {
                swell += (read(swells, step) - swell) / 400
                sample *= swell / 16
              }
              left += songUses.midiPan ? sample - sample * pan : sample
              if (songUses.midiPan) right += sample + sample * pan
              if (stepsPlayed >= end) fade *= 0.9995
              if (fade < 0.005) notes.delete(note)
            }
            notes.add(note)
          }
          due += field(0)
        }
      }
    }
    left = 0
    if (songUses.midiPan) right = 0
    for (const note of notes) note()
    return [left, songUses.midiPan ? right : left]
  }
}
