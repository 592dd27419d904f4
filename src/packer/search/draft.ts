import { minify, type Tweak } from '../code/minify.ts'
import { type Prepared, prepare } from '../code/prepare.ts'
import { bestBlock } from '../deflate/block.ts'
import { fillPage, fitsInPage, type Page, packedText } from '../page.ts'
import { readScript } from '../script/read.ts'
import { arrange, type Style, unpackerStyle } from '../script/style.ts'
import type { Arrangement, Script } from '../script/types.ts'
import { writeScript } from '../script/write.ts'
import type { PackInput } from '../types.ts'
import type { Model } from '../unpacker/model.ts'
import { type Subject, subjectOf } from '../unpacker/predict.ts'
import { packedBits } from '../unpacker/tune.ts'

/** Every decision that makes a zip of a bundle. */
export interface Recipe {
  tweaks: Tweak[]
  arrangement: Arrangement
  /** Absent if the script is only deflated. */
  model?: Model
}

export interface Zipped {
  zip: Uint8Array
  html: Uint8Array
  deflated: Uint8Array
  /** How long the unpacker ran for when it was checked, or 0 if there is none. */
  unpackMilliseconds: number
  recipe: Recipe
}

/** A recipe in the middle of a search. */
export interface Draft extends Recipe {
  script: Script
  /** What the arrangement started from. */
  style: Style
  /** An estimate of the deflated page. */
  bits: number
}

/** What the digits' Huffman table and the page's tags add to a packed text and its unpacker. */
const packingBits = 50 * 8

let lastSubject: { code: string; subject: Subject } | undefined

/** Working out a text's contexts is the slow part, and one job often tries many models on one text. */
export function subjectFor(code: string): Subject {
  if (lastSubject?.code !== code) lastSubject = { code, subject: subjectOf(Buffer.from(code)) }
  return lastSubject.subject
}

export function bitsOf(page: Page, code: string, model?: Model): number {
  if (model) return packedBits(subjectFor(packedText(page, code)), model) + packingBits
  return fitsInPage(code) ? bestBlock(fillPage(page, code), 0).bits : Infinity
}

export function scored(page: Page, draft: Omit<Draft, 'bits'>): Draft {
  return { ...draft, bits: bitsOf(page, writeScript(draft.script, draft.arrangement), draft.model) }
}

export function scriptOf(prepared: Prepared, tweaks: Tweak[]): Script {
  return readScript(minify(prepared, tweaks).code, prepared)
}

/** A lesser script of a page, with the usual choices and no search. Nothing if that fails. */
export function minifiedAlone(input: Omit<PackInput, 'effort' | 'keep'>): string | undefined {
  try {
    const script = scriptOf(prepare({ ...input, effort: 'fast', keep: [] }), [])
    return writeScript(script, arrange(script, unpackerStyle))
  } catch {}
}

export function restyled(page: Page, draft: Omit<Draft, 'arrangement' | 'bits'>): Draft {
  return scored(page, { ...draft, arrangement: arrange(draft.script, draft.style) })
}

/** The first of the smallest. */
export function smallest(drafts: Draft[]): Draft {
  return drafts.reduce((best, draft) => (draft.bits < best.bits ? draft : best))
}
