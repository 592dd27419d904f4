// A page and its scripts to the smallest zip. Code outside this folder imports this file alone.
export { estimateBytes } from './estimate.ts'
export { type PackOptions, pack, sizesOf } from './pack.ts'
export { type Runner, runJob } from './runner.ts'
export type { Packed } from './search/draft.ts'
export type { SizeRow } from './size/types.ts'
export { type Effort, efforts, type Origin, type PackInput, scriptMark } from './types.ts'
