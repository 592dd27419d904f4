import { zopfli } from '../../zopfli.ts'
import type { Prepared } from '../code/prepare.ts'
import { bestBlock } from '../deflate/block.ts'
import { writeBlocks } from '../deflate/write.ts'
import { embed, fillPage, fitsInPage, type Page, packedText, unpackerPage } from '../page.ts'
import { allLetters } from '../safety/globals.ts'
import { writeScript } from '../script/write.ts'
import { encode } from '../unpacker/encode.ts'
import type { Model } from '../unpacker/model.ts'
import { type Manner, unpackerFor } from '../unpacker/source.ts'
import { fitMemory, tuneLetters } from '../unpacker/tune.ts'
import { verifyZip, writeZip } from '../zip.ts'
import { type Draft, subjectFor, type Zipped } from './draft.ts'

interface Compressed {
  html: Buffer
  deflated: Uint8Array
  unpackMilliseconds?: number
}

/** Zopfli gains by splitting blocks, which only pays in a page longer than this. */
const shortPage = 4000

async function deflatePlainly(page: Page, code: string, polish: number): Promise<Compressed> {
  const html = fillPage(page, code)
  const own = writeBlocks(html, [bestBlock(html, Math.floor(polish * Math.min(1, shortPage / html.length)))])
  if (html.length < shortPage) return { html, deflated: own }
  const split = await zopfli().deflateAsync(html, { numiterations: 1 + Math.floor(Math.sqrt(polish) / 2) })
  return { html, deflated: split.length < own.length ? split : own }
}

/** Throws unless the unpacker, run as it will be shipped, gives back the text. Gives the milliseconds that it took. */
function checkUnpacker(script: string, text: string): number {
  let unpacked: unknown
  const take = (given: unknown): void => {
    unpacked = given
  }
  const start = performance.now()
  // Its one-letter globals become parameters, and so stay out of this process.
  new Function('eval', 'document', ...allLetters, script)(take, { write: take })
  if (unpacked !== text) throw new Error('The unpacker does not give back the code that was packed.')
  return performance.now() - start
}

function packTightly(page: Page, text: string, model: Model, manner: Manner, polish: number): Compressed {
  const subject = subjectFor(text)
  const digits = encode(subject, model)
  const { before, after } = unpackerFor(subject, model, manner)
  const script = before + digits + after
  if (!fitsInPage(script)) return packTightly(page, `${text}\n`, model, manner, polish)
  const unpackMilliseconds = checkUnpacker(script, text)
  const html = fillPage(page, script)
  // The digits get a block of their own, where each costs six bits.
  const start = html.indexOf(embed(page, digits))
  const end = start + embed(page, digits).length
  const blocks = [
    bestBlock(html, polish, 0, start),
    bestBlock(html, polish >> 4, start, end),
    bestBlock(html, polish, end),
  ]
  return { html, deflated: writeBlocks(html, blocks), unpackMilliseconds }
}

/** Makes the zip of a draft, and checks it. `polish` is how many tries go into the last few bytes. */
export async function finish(
  { page }: Pick<Prepared, 'page'>,
  draft: Draft,
  polish: number,
): Promise<Zipped> {
  const { script, tweaks, arrangement } = draft
  const code = writeScript(script, arrangement)
  const text = packedText(page, code)
  const held = script.leaks.globalSlots.map((slot) => arrangement.names[slot])
  const manner = {
    spareLetters: [...script.leaks.letters].filter((letter) => !held.includes(letter)).join(''),
    writes: page.shell !== undefined,
  }
  const model =
    draft.model &&
    tuneLetters(subjectFor(text), fitMemory(subjectFor(text), draft.model), manner, polish >> 1)
  const compressed = model
    ? packTightly(unpackerPage(page), text, model, manner, polish)
    : await deflatePlainly(page, code, polish)
  const entries = [{ path: 'index.html', bytes: compressed.html, deflated: compressed.deflated }]
  const zip = writeZip(entries)
  await verifyZip(zip, entries)
  return { unpackMilliseconds: 0, ...compressed, zip, recipe: { tweaks, arrangement, model } }
}
