// The steps of a search, each of which runs in a worker. A step's result depends on its arguments alone.
import type { Tweak } from '../code/minify.ts'
import { type Prepared, prepare } from '../code/prepare.ts'
import { fillPage, type Page } from '../page.ts'
import { deflateStyle, type Style, styleOptions, unpackerStyle } from '../script/style.ts'
import { writeScript } from '../script/write.ts'
import type { PackInput } from '../types.ts'
import { usualModel } from '../unpacker/model.ts'
import { tuneModel } from '../unpacker/tune.ts'
import { bitsOf, type Draft, type Packed, restyled, scored, scriptOf, smallest, subjectFor } from './draft.ts'
import { finish } from './finish.ts'
import { deflateJudge, rearrange } from './rearrange.ts'

export { measure } from '../size/measure.ts'
export { finish, scored }

export interface Beginning {
  prepared: Prepared
  /** The length of the minified code. */
  length: number
  /** One draft for each way of packing that a search could make the best. */
  drafts: Draft[]
  packed: Packed
}

/** A bundle longer than this is likely to get the unpacker. */
const largeBundle = 25_000
/** Below this many deflated bytes, the unpacker cannot earn its own size. */
const leastForUnpacker = 1500
/** Above this many characters, unpacking would take longer than anyone waits. */
const mostForUnpacker = 300_000
/** A way of packing that starts this much larger than the other is given up. */
const hopeless = 1.06

/** Makes a zip from the usual choices. */
export async function begin(input: PackInput): Promise<Beginning> {
  const prepared = prepare(input)
  const { page } = prepared
  // Statements joined by commas suit deflate, and ones left apart suit the unpacker.
  const tweaks: Tweak[] = input.code.length > largeBundle ? ['noSequences'] : []
  const script = scriptOf(prepared, tweaks)
  const plain = restyled(page, { script, tweaks, style: deflateStyle })
  const { length } = writeScript(script, plain.arrangement)
  const drafts = [plain]
  if (plain.bits === Infinity || (plain.bits > 8 * leastForUnpacker && length < mostForUnpacker)) {
    drafts.push(restyled(page, { script, tweaks, style: unpackerStyle, model: usualModel }))
  }
  const best = smallest(drafts)
  return {
    prepared,
    length,
    drafts: input.effort === 'fast' ? [] : drafts.filter(({ bits }) => bits < best.bits * hopeless),
    packed: await finish(page, best, 0),
  }
}

export function retweak(prepared: Prepared, { style, model }: Draft, tweaks: Tweak[]): Draft {
  return restyled(prepared.page, { script: scriptOf(prepared, tweaks), tweaks, style, model })
}

/** Tries each option of each rule in turn. */
export function restyle(page: Page, first: Draft): Draft {
  let best = first
  for (const [rule, options] of Object.entries(styleOptions)) {
    const others = options.filter((option) => option !== best.style[rule as keyof Style])
    best = smallest([
      best,
      ...others.map((option) => restyled(page, { ...best, style: { ...best.style, [rule]: option } })),
    ])
  }
  return best
}

/** Tries small changes of names, order and spelling. */
export function shuffle(page: Page, draft: Draft, tries: number, seed: number): Draft {
  const { script, model } = draft
  const judge = model
    ? { score: (code: string): number => bitsOf(page, code, model) }
    : deflateJudge((code) => fillPage(page, code), writeScript(script, draft.arrangement))
  const arrangement = rearrange(script, draft.arrangement, judge, { tries, seed, heat: model ? 0 : 12 })
  return smallest([draft, scored(page, { ...draft, arrangement })])
}

export function tune(page: Page, draft: Draft, tries: number, seed: number): Draft {
  const subject = subjectFor(writeScript(draft.script, draft.arrangement))
  return scored(page, { ...draft, model: tuneModel(subject, draft.model!, tries, seed) })
}
