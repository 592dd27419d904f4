// What a copy of a game, bundled with the debug engine, shows to the code that plays it in Node.
export * from '../../engine/src/inside.ts'
export * as player from '../player/index.ts'
