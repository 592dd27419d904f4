// A page and its scripts to the smallest zip. Code outside this folder imports this file alone.
export { estimateBytes } from './estimate.ts'
export { checkLimits } from './limits.ts'
export { type Fault, type Packed, type PackOptions, pack, sizesOf } from './pack.ts'
export { type Runner, runJob } from './runner.ts'
export { readZip } from './site/archive.ts'
export {
  indexPath,
  isLitter,
  isOutside,
  limitCounter,
  pathOf,
  type SiteFiles,
  siteLimits,
} from './site/files.ts'
export { type PackedSite, packSite, type SiteInput, type SiteOptions } from './site/site.ts'
export { attributeOf, elementsIn, textIn } from './site/tree.ts'
export type { SizeRow } from './size/types.ts'
export {
  type Effort,
  efforts,
  type Origin,
  type PackInput,
  type Rehearse,
  scriptMark,
  type Trial,
  type Verdict,
} from './types.ts'
