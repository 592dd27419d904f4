export { buildSamples } from 'scrimp:zzfx'
export { beat, nextBeat, setBeat } from './beat.ts'
export { audio, audioContext, sound, useContext } from './context.ts'
export { wakeAudio } from './start.ts'
