// The engine's door for tools, as `index.ts` is for games. Its values exist only in a bundle with a game, so code
// that runs by itself takes types from here and constants from `facts.ts`.
export * as contract from 'scrimp:game'
export { initial, version } from 'scrimp:game'
export { afterDraw } from 'scrimp:hooks'
export * from './audio/inside.ts'
export { getState, setState } from './debug/state.ts'
export { tools } from './debug/tools.ts'
export { inBox } from './input/boxes.ts'
export { cursor } from './input/cursor.ts'
export { keyDown, keyUp, pointerDown, pointerLost, pointerMove, pointerUp } from './input/dispatch.ts'
export { focus, focused, steer, steersWith } from './input/focus.ts'
export { beforeStep as readPads, gamepadAxis, gamepadHeld } from './input/gamepad.ts'
export { wheelGesture } from './input/gestures.ts'
export { held } from './input/held.ts'
export { hitboxAt, hitboxThen } from './input/hit-test.ts'
export type { KeyCode } from './input/key-code.ts'
export { keyHeld, keyPressed } from './input/key-held.ts'
export { mouse } from './input/mouse.ts'
export { steerByPad } from './input/pad-focus.ts'
export { pointer } from './input/pointer.ts'
export { pointers } from './input/pointers.ts'
export { forgetPresses, polled } from './input/polled.ts'
export { answersChanged, questions } from './input/questions.ts'
export { touchScreen } from './input/uses-touch.ts'
export { cancelEnd, mutate, refresh, setAlarm } from './page.ts'
export { clock, clockTime, stepsPerSecond } from './real-time/clock.ts'
export { ringAlarms, step } from './real-time/step.ts'
export { renderAgain, renderScene } from './render.ts'
export { sheets } from './scene/cell.ts'
export * as drawing from './scene/drawing.ts'
export {
  type Box,
  type Change,
  type Flip,
  type Hitbox,
  type Parent,
  type SceneNode,
  scene,
  type Timeline,
  type Viewport,
} from './scene/model.ts'
export { start } from './start.ts'
export { openState, stateKey, storeState } from './storage/state.ts'
export { tab } from './storage/tab.ts'
export { compile } from './svg/compile.ts'
export { filterReach } from './svg/filter.ts'
export { layersOf } from './svg/layers.ts'
export { stage } from './svg/stage.ts'
export { restsAt } from './time/motion.ts'
export { atStart as connectMutate } from './time/mutate.ts'
export { gameClock, holdClock, now } from './time/now.ts'
export { eased, progress } from './time/progress.ts'
export { showing } from './time/showing.ts'
export { keyed } from './time/transition.ts'
export { generator } from './toolkit/generator.ts'
export { seedRandom } from './toolkit/random.ts'
export type { Art, Mutation, Point } from './types.ts'
export * from './world/inside.ts'
