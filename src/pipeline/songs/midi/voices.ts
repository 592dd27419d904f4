import type { VoiceName } from '../../../engine/src/inside.ts'

/** A voice is one sine wave whose phase another bends, or some noise, under an envelope. */
export interface Timbre {
  /** How many times as fast the bending wave is, how far it bends, and the share of that left after a second. */
  bend?: [ratio: number, depth: number, left?: number]
  /** Radians of phase that the first moments gain, which makes a drum's pitch fall. */
  thump?: number
  /** The share of it that is noise. */
  noise?: number
  /** Its noise has little bass. */
  thin?: true
  /** One over the seconds that it takes to swell. Without this it is struck. */
  rise?: number
  /** The share of its amplitude left after a second. */
  left?: number
}

/** In General MIDI's order, eight programs to each. */
const families = {
  piano: { bend: [1, 1.3, 0.3], left: 0.2 },
  bells: { bend: [3.5, 1.5, 0.05], left: 0.1 },
  organ: { bend: [3, 1], rise: 99 },
  guitar: { bend: [3, 2, 0.01], left: 0.05 },
  bass: { bend: [1, 1.5, 0.01], left: 0.4 },
  strings: { bend: [1, 3], rise: 20 },
  ensemble: { bend: [2.004, 1.6], rise: 12 },
  brass: { bend: [1, 5, 0.7], rise: 40 },
  reed: { bend: [2, 2], rise: 40 },
  pipe: { bend: [1, 0.4], rise: 30 },
  lead: { bend: [2, 1.2], rise: 200 },
  pad: { bend: [2.005, 0.7], rise: 5 },
  atmosphere: { bend: [5.01, 1, 0.5], rise: 8, left: 0.6 },
  ethnic: { bend: [2, 4, 0.1], left: 0.02 },
  percussive: { bend: [1.4, 2, 1e-4], left: 1e-3 },
  effects: { noise: 1, rise: 9, left: 0.3 },
} satisfies Partial<Record<VoiceName, Timbre>>

const drums = {
  kick: { thump: 9, left: 1e-6 },
  snare: { noise: 0.6, left: 1e-9 },
  clap: { noise: 0.9, rise: 200, left: 1e-12 },
  hat: { bend: [1.4, 3], thin: true, noise: 0.9, left: 1e-30 },
  openHat: { bend: [1.4, 3], thin: true, noise: 0.9, left: 1e-5 },
  tom: { thump: 9, left: 1e-4 },
  crash: { bend: [1.4, 3], noise: 0.9, left: 0.04 },
  ride: { bend: [1.4, 3], thin: true, noise: 0.7, left: 0.01 },
  block: { bend: [1.4, 1], left: 1e-16 },
} satisfies Partial<Record<VoiceName, Timbre>>

export const timbres: Record<VoiceName, Timbre> = { ...families, ...drums }

export function familyOf(program: number): VoiceName {
  return Object.keys(families)[program >> 3] as VoiceName
}

/** Each drum's weight in the mix, and the pitch that it plays for each of General MIDI's keys. */
const kit: [voice: VoiceName, weight: number, pitches: Record<number, number>][] = [
  ['kick', 1.6, { 35: 29, 36: 31 }],
  ['snare', 1.2, { 38: 54, 40: 56 }],
  ['clap', 1.2, { 28: 88, 39: 84 }],
  ['hat', 0.7, { 29: 104, 30: 100, 42: 120, 44: 119, 69: 122, 70: 123, 73: 108, 80: 115, 82: 123 }],
  ['openHat', 0.6, { 46: 120, 54: 117, 58: 100, 74: 108, 83: 117 }],
  [
    'tom',
    1.2,
    {
      41: 40,
      43: 43,
      45: 46,
      47: 49,
      48: 52,
      50: 55,
      60: 66,
      61: 61,
      62: 62,
      63: 59,
      64: 54,
      65: 64,
      66: 58,
      78: 70,
      79: 60,
      86: 38,
      87: 36,
    },
  ],
  ['crash', 0.5, { 49: 112, 52: 106, 55: 116, 57: 110 }],
  ['ride', 0.4, { 51: 114, 53: 108, 59: 112, 81: 118, 84: 116 }],
  [
    'block',
    0.8,
    {
      27: 100,
      31: 90,
      32: 94,
      33: 86,
      34: 93,
      37: 78,
      56: 73,
      67: 82,
      68: 77,
      71: 98,
      72: 95,
      75: 96,
      76: 81,
      77: 76,
      85: 92,
    },
  ],
]

export function drumOf(key: number): { voice: VoiceName; weight: number; pitch: number } | undefined {
  const found = kit.find(([, , pitches]) => key in pitches)
  return found && { voice: found[0], weight: found[1], pitch: found[2][key] }
}

/** A `Voice` as source text, which gives way to the game's own. It never leaves -1 to 1. */
export function voiceSource(name: VoiceName): string {
  const { bend, thump, noise, thin, rise, left } = timbres[name]
  const fading = (share?: number): string =>
    share ? `*Math.exp(-seconds*${+(-Math.log(share)).toPrecision(2)})` : ''
  const bending = bend
    ? `+Math.sin(phase${bend[0] === 1 ? '' : `*${bend[0]}`})*${bend[1]}${fading(bend[2])}`
    : ''
  const tone = `Math.sin(phase${bending}${thump ? `+${thump}*Math.tanh(seconds*60)` : ''})`
  // The far digits of a sine are noise, and the same each time.
  const white = (later = ''): string => `((Math.sin(seconds*44100${later})+1)*1e6%2-1)`
  const hiss = thin ? `(${white()}-${white('+1')})/2` : white()
  const wave = !noise ? tone : noise === 1 ? hiss : `(${tone}*${+(1 - noise).toFixed(1)}+${hiss}*${noise})`
  const stock = `(phase,seconds)=>${wave}${rise ? `*Math.min(seconds*${rise},1)` : ''}${fading(left)}`
  return `engineUses.voices&&enginePlayers.voices.get("${name}")||(${stock})`
}
