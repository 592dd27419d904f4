// All that the source text of a song may name. `pipeline/songs` writes it.
export { voices } from '../voices.ts'
export { playMidi } from './midi.ts'
export { playSoundBox } from './soundbox.ts'
export { playZzfxm } from './zzfxm.ts'
