// What the pipeline and the tools can know of the engine with no game to run.
export { notFinite } from './debug/checks.ts'
export { allFeatures, type Feature, featureFiles, featureGroups } from './features.ts'
export { hookParameters } from './hooks.ts'
export { stepsPerSecond } from './real-time/clock.ts'
export { firstCode, flipShift } from './world/tile-types.ts'
