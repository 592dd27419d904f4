import { minify } from '../code/minify.ts'
import { prepare } from '../code/prepare.ts'
import { bestBlock } from '../deflate/block.ts'
import { bitsByByte as deflatedBits } from '../deflate/write.ts'
import { fillPage, type Page, packedText } from '../page.ts'
import type { Rewrite } from '../rewrites.ts'
import { readScript } from '../script/read.ts'
import { writeScript } from '../script/write.ts'
import type { Zipped } from '../search/draft.ts'
import type { PackInput } from '../types.ts'
import { subjectOf, bitsByByte as unpackerBits } from '../unpacker/predict.ts'
import { containerBytes } from '../zip.ts'
import { type Owner, ownersByLine } from './owners.ts'
import type { SizeRow } from './types.ts'

/** What each byte of a script costs in its zip, in bits. */
function costsOf(page: Page, code: string, { zip, recipe }: Zipped): ArrayLike<number> {
  if (recipe.model)
    return unpackerBits(subjectOf(Buffer.from(packedText(page, code))), recipe.model).slice(
      page.shell === undefined ? 0 : Buffer.byteLength(page.parts[0]),
    )
  const html = fillPage({ ...page, inAttribute: false }, code)
  const block = bestBlock(html, 0)
  // The zip's own stream was searched for longer, and is a little shorter than this one.
  const scale = Math.min(1, (8 * (zip.length - containerBytes)) / block.bits)
  return deflatedBits(html, block)
    .slice(html.indexOf(code))
    .map((bits) => bits * scale)
}

/** Rounds each row to whole bytes, carrying what is left over on to the next so that the sum holds. */
function inWholeBytes(rows: SizeRow[]): SizeRow[] {
  let [exact, whole] = [0, 0]
  return rows.map((row) => {
    exact += row.bytes
    const bytes = Math.floor(exact) - whole
    whole += bytes
    return { ...row, bytes }
  })
}

/**
 * Follows a recipe again with a source map, and charges each byte's compressed cost to the line that it came
 * from. Text that repeats earlier text is cheap, so the first of two alike things pays for both.
 */
export function measure(input: PackInput, packed: Zipped, leftOut: Rewrite[]): SizeRow[] {
  const { tweaks, arrangement, model } = packed.recipe
  const prepared = prepare(input, leftOut)
  const minified = minify(prepared, tweaks, true)
  const owners = ownersByLine(input)
  const ownerAt = (at: number): Owner | undefined =>
    at < 0 ? undefined : owners[(minified.lineAt(at) ?? 0) - 1]

  const runs: { owner?: Owner; length: number }[] = []
  const code = writeScript(readScript(minified.code, prepared), arrangement, (text, at) => {
    runs.push({ owner: ownerAt(at), length: Buffer.byteLength(text) })
  })
  const costs = costsOf(prepared.page, code, packed)
  const totals = new Map<string, SizeRow>()
  let offset = 0
  for (const { owner, length } of runs) {
    let bits = 0
    for (const end = offset + length; offset < end; offset++) bits += costs[offset]
    if (!owner) continue
    const key = JSON.stringify(owner)
    totals.set(key, { ...owner, bytes: (totals.get(key)?.bytes ?? 0) + bits / 8 })
  }

  const rows = inWholeBytes([...totals.values()]).filter(({ bytes }) => bytes)
  const rest = rows.reduce((left, { bytes }) => left - bytes, packed.zip.length - containerBytes)
  rows.push(
    { name: model ? 'HTML and unpacker' : 'HTML and deflate tables', kind: 'page', bytes: rest },
    { name: 'zip container', kind: 'page', bytes: containerBytes },
  )
  return rows.sort((one, other) => other.bytes - one.bytes)
}
