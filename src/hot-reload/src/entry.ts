// The entry of a debug build: the engine's insides, for the reload client and the devtools to drive.

export * as content from 'scrimp:content'
export { initial, version } from 'scrimp:game'
export { setBeat } from '../../engine/src/audio/beat.ts'
export { audioContext } from '../../engine/src/audio/context.ts'
export { wakeAudio } from '../../engine/src/audio/start.ts'
export { tools } from '../../engine/src/debug/tools.ts'
export { fromWindow, hitboxAt } from '../../engine/src/input/hit-test.ts'
export { cancelEnd, mutate, refresh } from '../../engine/src/page.ts'
export { clock, clockTime, stepsPerSecond } from '../../engine/src/real-time/clock.ts'
export { step } from '../../engine/src/real-time/step.ts'
export { scene } from '../../engine/src/scene/model.ts'
export { start } from '../../engine/src/start.ts'
export { stateKey, storeState } from '../../engine/src/storage/state.ts'
export { viewportMarkup } from '../../engine/src/svg/compile.ts'
export { stage } from '../../engine/src/svg/stage.ts'
export { generator } from '../../engine/src/toolkit/generator.ts'
export { hooks, playInput, restart } from '../../playtest/player/play.ts'

declare let state: unknown

export function getState(): unknown {
  return state
}

export function setState(value: unknown): void {
  state = value
}
