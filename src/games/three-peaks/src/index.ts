export { render } from './render.ts'
export { initial, type State, version } from './state.ts'
