/** General MIDI's sixteen families, and the drums of channel 10. */
export type VoiceName =
  | 'piano'
  | 'bells'
  | 'organ'
  | 'guitar'
  | 'bass'
  | 'strings'
  | 'ensemble'
  | 'brass'
  | 'reed'
  | 'pipe'
  | 'lead'
  | 'pad'
  | 'atmosphere'
  | 'ethnic'
  | 'percussive'
  | 'effects'
  | 'kick'
  | 'snare'
  | 'clap'
  | 'hat'
  | 'openHat'
  | 'tom'
  | 'crash'
  | 'ride'
  | 'block'

/** A note's sample, from -1 to 1, given its phase in radians and how long it has sounded. */
export type Voice = (phase: number, seconds: number) => number

export const voices = /* @__PURE__ */ new Map<VoiceName, Voice>()

/**
 * Replaces one of the voices of MIDI songs, in those that start after it. Call it at the top level.
 *
 * @example
 * setVoice('lead', (phase, seconds) => Math.sign(Math.sin(phase)) * 0.1 ** seconds)
 */
export function setVoice(name: VoiceName, voice: Voice): void {
  voices.set(name, voice)
}
