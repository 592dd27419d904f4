import type { Tweak } from '../code/minify.ts'
import type { Run } from '../runner.ts'
import { type Effort, efforts } from '../types.ts'
import type { Draft, Zipped } from './draft.ts'
import type { Beginning } from './jobs.ts'
import { type Stage, shortCode, stages } from './stages.ts'

export interface Found {
  draft: Draft
  zipped: Zipped
}

/** What the parts of one search share. */
interface Search extends Pick<Beginning, 'prepared' | 'length'> {
  run: Run
  /** Counts a step as done. */
  tick(): void
}

const bySize = (one: Draft, other: Draft): number => one.bits - other.bits

/** Switches each of the minifier's options alone, then all those that helped, best first, while they still do. */
async function chooseTweaks({ run, prepared, tick }: Search, first: Draft, stage: Stage): Promise<Draft> {
  const switched = (draft: Draft, tweak: Tweak): Promise<Draft> => {
    const others = draft.tweaks.filter((each) => each !== tweak)
    return run('tryTweaks', prepared, draft, draft.tweaks.includes(tweak) ? others : [...others, tweak])
  }
  const tried = await Promise.all(
    stage.tweaks.map(async (tweak) => ({ tweak, draft: await switched(first, tweak).finally(tick) })),
  )
  const helpful = tried
    .filter(({ draft }) => draft.bits < first.bits)
    .sort((one, other) => bySize(one.draft, other.draft))
  let best = helpful[0]?.draft ?? first
  for (const { tweak } of helpful.slice(1)) best = [best, await switched(best, tweak)].sort(bySize)[0]
  return best
}

/** Two lanes work on a draft at once. There are always two, so that the result is the same on any machine. */
async function round(
  { run, prepared: { page, allowed }, length }: Search,
  draft: Draft,
  stage: Stage,
  seed: number,
): Promise<Draft> {
  const mayShuffle = allowed.has('searched names and order')
  if (!draft.model) {
    if (!mayShuffle) return draft
    const tries = Math.ceil(stage.deflateWork / Math.max(length, shortCode.deflate))
    const lanes = await Promise.all([0, 1].map((lane) => run('shuffle', page, draft, tries, 2 * seed + lane)))
    return lanes.sort(bySize)[0]
  }
  const tries = Math.ceil(stage.unpackerWork / Math.max(length, shortCode.unpacker))
  // One lane changes the text and the other the model, so their gains add up. A new text is the slower to score.
  const [text, tuned] = await Promise.all([
    mayShuffle && seed % seedsPerStage
      ? run('shuffle', page, draft, Math.ceil(tries / 6), seed)
      : run('restyle', page, draft),
    run('tune', page, draft, tries, seed),
  ])
  return [await run('scored', page, { ...text, model: tuned.model }), text, tuned].sort(bySize)[0]
}

const seedsPerStage = 100
/** A round takes about as long as this many of the minifier's runs. */
const roundSteps = 8

async function improve(search: Search, first: Draft, chosen: Stage[]): Promise<Found[]> {
  const results: Found[] = []
  let start = first
  for (const [index, stage] of chosen.entries()) {
    start = await chooseTweaks(search, start, stage)
    let draft = start
    for (let count = 0; count < stage.rounds; count++) {
      draft = await round(search, draft, stage, index * seedsPerStage + count)
      for (let step = 0; step < roundSteps; step++) search.tick()
    }
    results.push({ draft, zipped: await search.run('finish', search.prepared, draft, stage.polish) })
    // A tweak keeps a style and a model but loses a shuffle, so it must be compared with an unshuffled draft.
    if (draft.model) start = draft
  }
  return results
}

/** The zip that each stage of an effort ends on, for each way of packing. */
export async function search(
  run: Run,
  { prepared, length, drafts }: Beginning,
  effort: Effort,
  onProgress?: (done: number, total: number) => void,
): Promise<Found[]> {
  const chosen = stages.slice(0, efforts.indexOf(effort))
  const total =
    1 +
    drafts.length * chosen.reduce((sum, { tweaks, rounds }) => sum + tweaks.length + rounds * roundSteps, 0)
  let done = 0
  const tick = (): void => onProgress?.(++done, total)
  tick()
  return (
    await Promise.all(drafts.map((draft) => improve({ run, prepared, length, tick }, draft, chosen)))
  ).flat()
}
