/// <reference path="./players/build.d.ts" />

export { beat, beatTime } from './beat.ts'
export { audioContext, sound } from './context.ts'
export { music } from './music.ts'
export { musicBeat } from './music-beat.ts'
export { audioOutput, setVolume } from './output.ts'
export type { Song } from './song.ts'
export { setVoice, type Voice, type VoiceName } from './voices.ts'
export { zzfx } from './zzfx.ts'
