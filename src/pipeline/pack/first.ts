import { deflateAsync } from '@gfx/zopfli'
import { minify } from 'terser'
import { type Packed, type PackInput, scriptMark } from './types.ts'
import { verifyZip, writeZip } from './zip.ts'

export async function packPlainly({ code, page }: PackInput): Promise<Packed> {
  const minified = await minify(`(()=>{"use strict";${code}\n})()`, {
    ecma: 2020,
    compress: { passes: 2 },
    mangle: { properties: { regex: /^engine\$/ } },
    format: { ascii_only: true, comments: false },
  })
  const html = Buffer.from(page.replaceAll(scriptMark, () => minified.code!))
  const zip = writeZip(html, await deflateAsync(html, { numiterations: 5 }))
  await verifyZip(zip, html)
  return { zip }
}
