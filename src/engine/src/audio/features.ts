/** This folder's part of `featureFiles`. */
export const audioFeatureFiles = {
  audio: ['audio/context.ts', 'audio/output.ts'],
  output: ['audio/output.ts'],
  music: ['audio/music.ts'],
  musicBeat: ['audio/music-beat.ts'],
  voices: ['audio/voices.ts'],
} as const
