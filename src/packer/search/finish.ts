import type { Prepared } from '../code/prepare.ts'
import { bestBlock } from '../deflate/block.ts'
import { writeBlocks } from '../deflate/write.ts'
import { embed, fillPage, fitsInPage, type Page } from '../page.ts'
import { writeScript } from '../script/write.ts'
import { encode } from '../unpacker/encode.ts'
import type { Model } from '../unpacker/model.ts'
import { unpackerFor } from '../unpacker/source.ts'
import { fitMemory, tuneLetters } from '../unpacker/tune.ts'
import { verifyZip, writeZip } from '../zip.ts'
import { type Draft, subjectFor, type Zipped } from './draft.ts'

interface Compressed {
  html: Buffer
  deflated: Uint8Array
}

/** Zopfli gains by splitting blocks, which only pays in a page longer than this. */
const shortPage = 4000

async function deflatePlainly(page: Page, code: string, polish: number): Promise<Compressed> {
  const html = fillPage(page, code)
  const own = writeBlocks(html, [bestBlock(html, Math.floor(polish * Math.min(1, shortPage / html.length)))])
  if (html.length < shortPage) return { html, deflated: own }
  const { deflateAsync } = await import('@gfx/zopfli')
  const split = await deflateAsync(html, { numiterations: 1 + Math.floor(Math.sqrt(polish) / 2) })
  return { html, deflated: split.length < own.length ? split : own }
}

/** Throws unless the unpacker, run as it will be shipped, gives back the code. */
function checkUnpacker(script: string, model: Model, code: string): void {
  let unpacked: unknown
  // Its one-letter globals become parameters, and so stay out of this process.
  new Function('eval', ...model.letters, script)((text: unknown) => {
    unpacked = text
  })
  if (unpacked !== code) throw new Error('The unpacker does not give back the code that was packed.')
}

function packTightly(page: Page, code: string, model: Model, tidy: boolean, polish: number): Compressed {
  const subject = subjectFor(code)
  const digits = encode(subject, model)
  const { before, after } = unpackerFor(subject, model, tidy)
  const script = before + digits + after
  if (!fitsInPage(script)) return packTightly(page, `${code};`, model, tidy, polish)
  checkUnpacker(script, model, code)
  const html = fillPage(page, script)
  // The digits get a block of their own, where each costs six bits.
  const start = html.indexOf(embed(page, digits))
  const end = start + embed(page, digits).length
  const blocks = [
    bestBlock(html, polish, 0, start),
    bestBlock(html, polish >> 4, start, end),
    bestBlock(html, polish, end),
  ]
  return { html, deflated: writeBlocks(html, blocks) }
}

/** Makes the zip of a draft, and checks it. `polish` is how many tries go into the last few bytes. */
export async function finish(
  { page }: Pick<Prepared, 'page'>,
  draft: Draft,
  polish: number,
): Promise<Zipped> {
  const { script, tweaks, arrangement } = draft
  const code = writeScript(script, arrangement)
  const model =
    draft.model && tuneLetters(subjectFor(code), fitMemory(subjectFor(code), draft.model), polish >> 1)
  const { html, deflated } = model
    ? packTightly(page, code, model, !script.allowsLeaks, polish)
    : await deflatePlainly(page, code, polish)
  const zip = writeZip(html, deflated)
  await verifyZip(zip, html)
  return { zip, html, recipe: { tweaks, arrangement, model } }
}
