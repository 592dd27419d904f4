import type { Fault, Verdict } from '../../packer/index.ts'

/** What to tell the author of how a release's rehearsal went. */
export function rehearsalWarnings(faults: Fault[], { notRun }: Verdict): string[] {
  const leftOut = faults.map(({ rewrite, symptom, bytes }) => {
    const cost = bytes === undefined ? '' : `, which cost ${Math.max(bytes, 0)} bytes`
    return `The rewrite "${rewrite}" was left out${cost}: with it, ${symptom}.\nThe zip is right. The fault is Scrimp's, so please report it.`
  })
  return notRun
    ? [...leftOut, `The zip was not rehearsed, as ${notRun}.\nPlay it before you submit it.`]
    : leftOut
}
