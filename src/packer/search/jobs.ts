// The steps of a search, each of which runs in a worker. A step's result depends on its arguments alone.
import { Script } from 'node:vm'
import { parse } from 'acorn'
import type { Tweak } from '../code/minify.ts'
import { type Prepared, prepare } from '../code/prepare.ts'
import { fillPage, type Page, packedText } from '../page.ts'
import type { Rewrite } from '../rewrites.ts'
import { deflateStyle, type Style, styleOptions, unpackerStyle } from '../script/style.ts'
import { writeScript } from '../script/write.ts'
import type { CodeKind, PackInput } from '../types.ts'
import { firstModel } from '../unpacker/model.ts'
import { tuneModel } from '../unpacker/tune.ts'
import { bitsOf, type Draft, restyled, scored, scriptOf, smallest, subjectFor } from './draft.ts'
import { finish } from './finish.ts'
import { deflateJudge, rearrange } from './rearrange.ts'

export { gather, readTexts } from '../site/gather.ts'
export { checkLinks } from '../site/links.ts'
export { pageAlone, zipFiles } from '../site/zip-files.ts'
export { measure } from '../size/measure.ts'
export { finish, scored }

export interface Beginning {
  prepared: Prepared
  /** The length of the minified code. */
  length: number
  /** One draft for each way of packing that a search could make the best. */
  drafts: Draft[]
  best: Draft
}

/** The choices of a draft that can be made again of other code. */
export type Habits = Pick<Draft, 'tweaks' | 'style' | 'model'>

/** A bundle longer than this is likely to get the unpacker. */
const largeBundle = 25_000
/** Below this many deflated bytes, the unpacker cannot earn its own size. */
const leastForUnpacker = 1500
/** Above this many characters, unpacking would take longer than anyone waits. */
const mostForUnpacker = 300_000
/** A way of packing that starts this much larger than the other is given up. */
const hopeless = 1.06

function usualDrafts(prepared: Prepared): Pick<Beginning, 'drafts' | 'length'> {
  const { page, code } = prepared
  // Statements joined by commas suit deflate, and ones left apart suit the unpacker.
  const tweaks: Tweak[] = code.length > largeBundle ? ['noSequences'] : []
  const script = scriptOf(prepared, tweaks)
  const plain = restyled(page, { script, tweaks, style: deflateStyle })
  const { length } = writeScript(script, plain.arrangement)
  const drafts = [plain]
  if (plain.bits === Infinity || (plain.bits > 8 * leastForUnpacker && length < mostForUnpacker)) {
    drafts.push(restyled(page, { script, tweaks, style: unpackerStyle, model: firstModel(length) }))
  }
  return { length, drafts }
}

/** Makes the usual choices, or those of an earlier draft. A rewrite that throws is a fault like any other. */
export function begin(input: PackInput, leftOut: Rewrite[], habits?: Habits): Beginning | { fault: string } {
  try {
    const prepared = prepare(input, leftOut)
    const { length, drafts } = habits
      ? { length: 0, drafts: [retweak(prepared, habits, habits.tweaks)] }
      : usualDrafts(prepared)
    const best = smallest(drafts)
    const hopeful = input.effort === 'fast' ? [] : drafts.filter(({ bits }) => bits < best.bits * hopeless)
    return { prepared, length, drafts: hopeful, best }
  } catch (error) {
    return { fault: `it could not be read or rewritten (${(error as Error).message})` }
  }
}

/** A draft's code, and what is wrong with its syntax if anything is. */
export function written({ script, arrangement }: Draft, kind?: CodeKind): { script: string; fault?: string } {
  const code = writeScript(script, arrangement)
  try {
    if (kind === 'module') parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
    else new Script(code)
    return { script: code }
  } catch (error) {
    return { script: code, fault: `it was not valid code (${(error as Error).message})` }
  }
}

/** A draft under other options of the minifier's, unless those trip it. */
export function tryTweaks(prepared: Prepared, draft: Draft, tweaks: Tweak[]): Draft {
  try {
    return retweak(prepared, draft, tweaks)
  } catch {
    return draft
  }
}

function retweak(prepared: Prepared, { style, model }: Habits, tweaks: Tweak[]): Draft {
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
  const subject = subjectFor(packedText(page, writeScript(draft.script, draft.arrangement)))
  return scored(page, { ...draft, model: tuneModel(subject, draft.model!, tries, seed) })
}
