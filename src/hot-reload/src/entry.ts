// The entry of a debug build, for the reload client and the devtools to drive.
export * as content from 'scrimp:content'
export * from '../../engine/src/inside.ts'
export { hooks, mutate as playMutation, playInput, restart } from '../../playtest/player/index.ts'
