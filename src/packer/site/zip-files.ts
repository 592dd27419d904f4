import { zopfli } from '../../zopfli.ts'
import { bestBlock } from '../deflate/block.ts'
import { writeBlocks } from '../deflate/write.ts'
import { fillPage, pageOf } from '../page.ts'
import type { SizeRow } from '../size/types.ts'
import type { Effort } from '../types.ts'
import { verifyZip, writeZip, type ZipEntry } from '../zip.ts'
import { indexPath, type SiteFiles } from './files.ts'
import type { Gathered } from './gather.ts'

const iterations: Record<Effort, number> = { fast: 5, default: 30, max: 300 }
/** A longer file gets fewer tries, so that none takes much longer than one of this length. */
const usualLength = 20_000

async function deflate(bytes: Uint8Array, effort: Effort): Promise<Uint8Array> {
  const tries = Math.ceil(iterations[effort] * Math.min(1, usualLength / bytes.length))
  const split = await zopfli().deflateAsync(bytes, { numiterations: tries })
  const whole = bytes.length < usualLength ? writeBlocks(bytes, [bestBlock(bytes, tries)]) : split
  return whole.length < split.length ? whole : split
}

/** Zips files as they are, with a row for each and the page's first. `deflatedPage` spares deflating that again. */
export async function zipFiles(
  files: SiteFiles,
  effort: Effort,
  deflatedPage?: Uint8Array,
): Promise<{ zip: Uint8Array; rows: SizeRow[] }> {
  const entries: ZipEntry[] = []
  for (const path of [indexPath, ...[...files.keys()].filter((each) => each !== indexPath).sort()]) {
    const bytes = files.get(path)!
    const deflated =
      (path === indexPath && deflatedPage) || (bytes.length ? await deflate(bytes, effort) : bytes)
    entries.push({
      path,
      bytes,
      deflated: deflated.length < bytes.length || deflated === deflatedPage ? deflated : undefined,
    })
  }
  const zip = writeZip(entries)
  await verifyZip(zip, entries)
  const kindOf = (path: string): SizeRow['kind'] =>
    path === indexPath
      ? 'page'
      : /\.[cm]?js$/i.test(path)
        ? 'code'
        : /\.(png|webp|gif|jpe?g|avif|svg|ico)$/i.test(path)
          ? 'art'
          : 'data'
  return {
    zip,
    rows: entries.map(({ path, bytes, deflated }) => ({
      name: path,
      kind: kindOf(path),
      file: path,
      bytes: (deflated ?? bytes).length,
    })),
  }
}

/** A page with no script for the packer. */
export function pageAlone(input: Gathered['input']): Uint8Array {
  return fillPage(pageOf(input), '')
}
