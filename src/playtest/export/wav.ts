import { closest } from 'fastest-levenshtein'
import type { Song } from '../../engine/src/inside.ts'
import { BuildError } from '../../problem.ts'
import { observeThrow } from '../check/findings.ts'
import { guarded, startMachine } from '../sandbox/machine.ts'
import type { Program } from '../sandbox/program.ts'

export interface Recording {
  rate: number
  left: Float32Array
  right: Float32Array
}

/** The most seconds that a song is let ring on for, after its end. */
const longestTail = 5

const isSong = (value: unknown): value is Song => typeof value === 'function' && 'pace' in value

/** One pass of a game's song and its last notes' ringing, through the game's own player and voices. */
export function recordSong(program: Program, global?: string, mostSeconds = Infinity): Recording {
  const file = `src/games/${program.name}`
  const run = <T>(work: () => T): T => {
    try {
      return work()
    } catch (thrown) {
      const { place, message } = observeThrow(program, thrown)
      throw new BuildError({ file, ...place, message })
    }
  }
  const { engine, variables, meter } = run(() => startMachine(program))
  const songs = [
    ...new Set(
      variables
        .filter(({ owner }) => owner === 'game')
        .map(({ get }) => get())
        .filter(isSong),
    ),
  ]
  const names = songs.map((each) => each.global)
  const song =
    global === undefined && songs.length === 1 ? songs[0] : songs.find((each) => each.global === global)
  if (!song) {
    const message = !songs.length
      ? 'uses no song.\nSave one beside its code, and call music with it.'
      : global === undefined
        ? `has ${songs.length} songs: ${names.join(', ')}.\nChoose one with --song.`
        : `uses no song named ${global}.\nDid you mean ${closest(global, names)}?`
    throw new BuildError({ file, message })
  }

  const rate = engine.songRate
  const length = Math.round(Math.min(engine.songSeconds(song), mostSeconds) * rate)
  const most = Math.min(length + longestTail * rate, mostSeconds * rate)
  const [left, right] = [new Float32Array(most), new Float32Array(most)]
  engine.playback.$loops = false
  const sampler = engine.samplerOf(song)
  let heard = length
  for (let from = 0; from < most && from < heard + rate; from += rate) {
    const fill = (): void => {
      for (let index = from; index < Math.min(from + rate, most); index++) {
        ;[left[index], right[index]] = sampler()
        if (index >= heard && Math.abs(left[index]) + Math.abs(right[index]) > 1e-4) heard = index + 1
      }
    }
    run(() => guarded(meter, fill))
  }
  return { rate, left: left.subarray(0, heard), right: right.subarray(0, heard) }
}

/** A WAV file of 16-bit stereo. */
export function wavOf({ rate, left, right }: Recording): Buffer {
  const bytes = Buffer.alloc(44 + left.length * 4)
  bytes.write('RIFF....WAVEfmt ')
  bytes.write('data', 36)
  const fields = {
    4: bytes.length - 8,
    16: 16,
    20: 1 + (2 << 16),
    24: rate,
    28: rate * 4,
    32: 4 + (16 << 16),
    40: left.length * 4,
  }
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, +offset)
  for (const [side, samples] of [left, right].entries()) {
    for (const [index, sample] of samples.entries())
      bytes.writeInt16LE(
        Math.round(Math.min(Math.max(sample, -1), 1) * 32767) || 0,
        44 + index * 4 + side * 2,
      )
  }
  return bytes
}
