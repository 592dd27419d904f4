export { beat, beatTime } from './beat.ts'
export { audioContext, sound } from './context.ts'
export { zzfx } from './zzfx.ts'
