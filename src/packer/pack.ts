import { checkLimits } from './limits.ts'
import { type Rewrite, rewrites } from './rewrites.ts'
import { type Run, type Runner, runnerOf } from './runner.ts'
import type { Draft, Zipped } from './search/draft.ts'
import type { Habits } from './search/jobs.ts'
import { search } from './search/search.ts'
import type { SizeRow } from './size/types.ts'
import type { PackInput, Rehearse, Verdict } from './types.ts'

export interface PackOptions {
  runner?: Runner
  /** With none, only a rewrite that makes invalid code is found out. */
  rehearse?: Rehearse
  onProgress?: (done: number, total: number) => void
}

/** A rewrite that changed what the code does, and so was left out. */
export interface Fault {
  rewrite: string
  symptom: string
  /** How much larger the zip is without it. Absent if there was no zip with it. */
  bytes?: number
}

/** Plain data, so that it can be cached. */
export interface Packed extends Zipped {
  faults: Fault[]
  /** The last rehearsal's. It still `differs` only if it does so with no rewrite at all. */
  verdict: Verdict
}

interface Work extends PackOptions {
  input: PackInput
  run: Run
}

/** One go at a zip, which ends at the first rehearsal that fails. */
interface Attempt {
  verdict: Verdict
  /** The first zip, and then the searched one. */
  zips: Zipped[]
  habits?: Habits
}

/** Rehearses a draft while its zip is being made. */
async function rehearsed(
  { input, run, rehearse }: Work,
  draft: Draft,
  zipped: () => Promise<Zipped>,
): Promise<Verdict> {
  const { script, fault } = await run('written', draft, input.kind)
  if (fault) return { differs: fault }
  return (await rehearse?.({ script, page: async () => (await zipped()).html })) ?? {}
}

async function attempt(work: Work, leftOut: Rewrite[]): Promise<Attempt> {
  const { input, run, onProgress } = work
  const begun = await run('begin', input, leftOut)
  if ('fault' in begun) return { verdict: { differs: begun.fault }, zips: [] }
  const finishing = run('finish', begun.prepared, begun.best, 0)
  const [first, verdict] = await Promise.all([finishing, rehearsed(work, begun.best, () => finishing)])
  if (verdict.differs) return { verdict, zips: [first], habits: begun.best }

  const found = await search(run, begun, input.effort, onProgress)
  const better = found.reduce<(typeof found)[number] | undefined>(
    (best, each) => (each.zipped.zip.length < (best?.zipped ?? first).zip.length ? each : best),
    undefined,
  )
  if (!better) return { verdict, zips: [first, first] }
  const { draft, zipped } = better
  return { verdict: await rehearsed(work, draft, async () => zipped), zips: [first, zipped], habits: draft }
}

/** The first rewrite that spoils the code when it is added to those before it. Nothing if it is spoilt with none. */
async function blame(work: Work, leftOut: Rewrite[], habits?: Habits): Promise<Rewrite | undefined> {
  const { input, run } = work
  const suspects = rewrites.filter((name) => !leftOut.includes(name))
  const failsWith = async (count: number): Promise<boolean> => {
    const begun = await run('begin', input, [...leftOut, ...suspects.slice(count)], habits)
    if ('fault' in begun) return true
    return !!(await rehearsed(work, begun.best, () => run('finish', begun.prepared, begun.best, 0))).differs
  }
  // The last is the search itself, which no trial repeats. So it is blamed when no other is.
  let [innocent, guilty] = [-1, suspects.length]
  while (guilty - innocent > 1) {
    const middle = (innocent + guilty) >> 1
    if (await failsWith(middle)) guilty = middle
    else innocent = middle
  }
  return suspects[innocent]
}

/** The smallest zip that the effort finds, less any rewrite that a rehearsal shows to be wrong. */
export async function pack(input: PackInput, options: PackOptions = {}): Promise<Packed> {
  checkLimits(input)
  const work = { ...options, input, run: runnerOf(options.runner) }
  const leftOut: Rewrite[] = []
  const attempts = [await attempt(work, leftOut)]
  for (let last = attempts[0]; last.verdict.differs; attempts.push(last)) {
    const rewrite = await blame(work, leftOut, last.habits)
    if (!rewrite) break
    leftOut.push(rewrite)
    last = await attempt(work, leftOut)
  }
  const { zips, verdict } = attempts.at(-1)!
  if (!zips.length) throw new Error(`The code cannot be packed, as ${verdict.differs}`)
  const faults = leftOut.map((rewrite, index): Fault => {
    const [wrong, right] = [attempts[index].zips, attempts[index + 1].zips]
    const stage = Math.min(wrong.length, right.length) - 1
    const bytes = stage < 0 ? undefined : right[stage].zip.length - wrong[stage].zip.length
    return { rewrite, symptom: attempts[index].verdict.differs!, bytes }
  })
  return { ...zips.at(-1)!, faults, verdict }
}

/** Where the bytes of a zip go, largest first. The rows add up to its length. */
export function sizesOf(input: PackInput, packed: Packed, runner?: Runner): Promise<SizeRow[]> {
  const leftOut = packed.faults.map(({ rewrite }) => rewrite as Rewrite)
  return runnerOf(runner)('measure', input, packed, leftOut)
}
