/// <reference path="./players/build.d.ts" />

export { buildSamples } from 'scrimp:zzfx'
export { beat, nextBeat, setBeat } from './beat.ts'
export { audio, audioContext, sound, useContext } from './context.ts'
export { lastingSounds } from './lasting-sound.ts'
export { atStart as startMusic, cue, samplerOf } from './music.ts'
export { musicBeat, songSeconds } from './music-beat.ts'
export { openOutput, volume } from './output.ts'
export type { SongFeature } from './players/song-features.ts'
export { playback, type Song, songRate } from './song.ts'
export { wakeAudio } from './start.ts'
export type { VoiceName } from './voices.ts'
