// The entry of a debug build, for the reload client and the devtools to drive.
export * as content from 'scrimp:content'
export * from '../../engine/src/inside.ts'
export { hooks, playInput, restart } from '../../playtest/player/play.ts'
