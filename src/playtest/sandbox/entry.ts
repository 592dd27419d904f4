// What a copy of a game, bundled with the debug engine, shows to the code that plays it in Node.
export * as contract from 'scrimp:game'
export { buildSamples } from 'scrimp:zzfx'
export { beat, nextBeat, setBeat } from '../../engine/src/audio/beat.ts'
export { audio, audioContext, sound, useContext } from '../../engine/src/audio/context.ts'
export { wakeAudio } from '../../engine/src/audio/start.ts'
export { gamepadAxis, gamepadHeld } from '../../engine/src/input/gamepad.ts'

export { keyHeld, keyPressed } from '../../engine/src/input/key-held.ts'
export { pointer } from '../../engine/src/input/pointer.ts'
export { polled } from '../../engine/src/input/polled.ts'

export { renderScene } from '../../engine/src/render.ts'
export { sheets } from '../../engine/src/scene/cell.ts'
export { replaysWithScene } from '../../engine/src/scene/flipbook.ts'
export { scene } from '../../engine/src/scene/model.ts'
export { openState, storeState } from '../../engine/src/storage/state.ts'
export { compile } from '../../engine/src/svg/compile.ts'
export { generator } from '../../engine/src/toolkit/generator.ts'
export { seedRandom } from '../../engine/src/toolkit/random.ts'
export * as player from '../player/play.ts'
export * as drawing from './drawing.ts'

declare let state: unknown

export function getState(): unknown {
  return state
}

export function setState(value: unknown): void {
  state = value
}
