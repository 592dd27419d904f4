// How small is art in a release, against svgo's default preset?
// npx tsx bench/art-size.ts [FOLDER]
import { deflateRawSync } from 'node:zlib'
import { optimize } from 'svgo'
import { optimiseArt } from '../src/art/optimise.ts'
import { decodeXml } from '../src/art/read/decode.ts'
import { idMark } from '../src/art/types.ts'
import { artIn, examples } from './support/art.ts'

const texts: Record<string, string[]> = { 'as saved': [], 'svgo default': [], Scrimp: [] }
for (const source of artIn(process.argv[2] ?? examples, /\.svg$/i)) {
  try {
    const text = decodeXml(source.path, source.bytes)
    const { data } = optimize(text)
    const { width, height, markup } = await optimiseArt(source, null)
    texts['as saved'].push(text)
    texts['svgo default'].push(data)
    // As a game holds it: with its size, and with a prefix for its ids.
    const prefix = (texts.Scrimp.length + 360).toString(36)
    texts.Scrimp.push(`[${width},${height},'${markup.replaceAll(idMark, prefix)}']`)
  } catch (error) {
    console.log(`left out ${source.path}: ${String(error).split('\n')[0]}`)
  }
}

const deflated = (text: string): number => deflateRawSync(text, { level: 9 }).length
const together = (files: string[]): number => deflated(files.join(''))
const apart = (files: string[]): number => files.reduce((sum, file) => sum + deflated(file), 0)
const against = (measure: typeof apart, files: string[]): string =>
  `${((measure(files) / measure(texts['svgo default']) - 1) * 100).toFixed(1)}%`

console.log(`${texts.Scrimp.length} files, in bytes`)
console.table(
  Object.fromEntries(
    Object.entries(texts).map(([name, files]) => [
      name,
      {
        'deflated together': together(files),
        'against svgo': against(together, files),
        'deflated apart': apart(files),
        'against svgo, apart': against(apart, files),
      },
    ]),
  ),
)
