import { load } from './load.js'

// A test runner does not transform what is under node_modules.
export const { loadGame } = await load(new URL('../src/playtest/index.ts', import.meta.url))
