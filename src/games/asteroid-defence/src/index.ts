// A module game exports the contract from here. The engine's names and the art stay global.
export { initial, type State, version } from './state.ts'
export { render } from './view/render.ts'
