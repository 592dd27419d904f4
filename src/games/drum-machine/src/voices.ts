interface Voice {
  name: string
  color: string
  /** Its body, as SVG path data about 26 wide. */
  shape: string
  /** The chance, in ninths, that Dice puts it on each step. It repeats to fill the bar. */
  odds: string
  play(time: number, step: number, bar: number): void
}

/** A minor, F, C and G, a bar of each, in semitones from A. The root comes first. */
const chords = [
  [0, 3, 7],
  [-4, 0, 3],
  [3, -2, 7],
  [-2, 2, 5],
]

function pitchOf(semitones: number, octave: number): number {
  return 27.5 * 2 ** (octave + semitones / 12)
}

const voices: Voice[] = [
  {
    name: 'Kick',
    color: '#ff5d73',
    shape: 'M-13 0a13 13 0 1 1 0 .1z',
    odds: '9001302270413011',
    play: (time) => tone(time, 0.45, 1.3, 'sine', 170, 48),
  },
  {
    name: 'Snare',
    color: '#ff9448',
    shape: 'M-14-8q14-6 28 0v17q-14 6-28 0z',
    odds: '0001800101008012',
    play(time) {
      hiss(time, 0.22, 0.6, 'highpass', 1400)
      tone(time, 0.14, 0.6, 'triangle', 250, 170)
    },
  },
  {
    name: 'Clap',
    color: '#ffd24d',
    shape: 'M-12-10a4 4 0 0 1 8 0a4 4 0 0 1 8 0a4 4 0 0 1 8 0v11a12 11 0 0 1-24 0z',
    odds: '0000300000016010',
    play(time) {
      // Several hands, not quite together.
      for (const hand of [0, 1, 2]) hiss(time + hand * 0.011, hand < 2 ? 0.03 : 0.25, 1.2, 'bandpass', 1300)
    },
  },
  {
    name: 'Hat',
    color: '#a5e65a',
    shape: 'M0-16L16 11H-16z',
    odds: '8364',
    play: (time, step) => hiss(time, 0.06, step % 2 ? 0.25 : 0.4, 'highpass', 7500),
  },
  {
    name: 'Open',
    color: '#45e0b8',
    shape: 'M0-15L16 0L0 15L-16 0z',
    odds: '0030',
    play: (time) => hiss(time, 0.4, 0.25, 'highpass', 6500),
  },
  {
    name: 'Bell',
    color: '#4fbcff',
    shape: 'M-3-15h6v4h5l6 23h-28l6-23h5z',
    odds: '1012',
    play(time) {
      for (const pitch of [587, 880]) tone(time, 0.25, 0.14, 'square', pitch)
    },
  },
  {
    name: 'Bass',
    color: '#a78bff',
    shape: 'M-14 12v-11a14 14 0 0 1 28 0v11l-7-3l-7 3l-7-3z',
    odds: '71251252',
    play: (time, step, bar) =>
      tone(time, 0.5, 0.6, 'sawtooth', pitchOf(chords[bar % 4][0], step % 8 === 6 ? 3 : 2)),
  },
  {
    name: 'Keys',
    color: '#ff85d8',
    shape: 'M-13-15l8 6h10l8-6v19q0 8-8 8h-10q-8 0-8-8z',
    odds: '40230130',
    play(time, _, bar) {
      for (const note of chords[bar % 4]) tone(time, 0.7, 0.16, 'sawtooth', pitchOf(note, 3))
    },
  },
]
