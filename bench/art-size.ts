// How small is art in a release, against svgo's default preset? Each folder is one set of art.
// npx tsx bench/art-size.ts [FOLDER…]
import { basename, resolve } from 'node:path'
import { deflateRawSync } from 'node:zlib'
import { optimize } from 'svgo'
import { optimiseArt } from '../src/art/optimise.ts'
import { decodeXml } from '../src/art/read/decode.ts'
import { type ArtSource, idMark } from '../src/art/types.ts'
import { artIn, examples } from './support/art.ts'

/** About as many as a game has, so that deflate has no more to learn from than it would there. */
const mostFiles = 50

type Forms = Record<'saved' | 'svgo' | 'scrimp', string>

/** Evenly through the list, so that nobody chooses them. */
function sample<T>(all: T[], count: number): T[] {
  const length = Math.min(count, all.length)
  return Array.from({ length }, (_, index) => all[Math.floor((index * all.length) / length)])
}

async function formsOf(sources: ArtSource[]): Promise<Forms[]> {
  const forms: Forms[] = []
  for (const source of sources) {
    try {
      const saved = decodeXml(source.path, source.bytes)
      const { width, height, markup } = await optimiseArt(source, null)
      // As a game holds it: with its size, and with a prefix for its ids.
      const prefix = (forms.length + 360).toString(36)
      const scrimp = `[${width},${height},'${markup.replaceAll(idMark, prefix)}']`
      forms.push({ saved, svgo: optimize(saved).data, scrimp })
    } catch (error) {
      console.log(`left out ${source.path}: ${String(error).split('\n')[0]}`)
    }
  }
  return forms
}

const deflated = (files: Forms[], form: keyof Forms): number =>
  deflateRawSync(files.map((file) => file[form]).join(''), { level: 9 }).length
const saving = (files: Forms[]): number => 100 * (1 - deflated(files, 'scrimp') / deflated(files, 'svgo'))

function rowOf(files: Forms[]): Record<string, number> {
  const each = files.map((file) => saving([file])).sort((a, b) => a - b)
  return {
    files: files.length,
    'as saved': deflated(files, 'saved'),
    svgo: deflated(files, 'svgo'),
    Scrimp: deflated(files, 'scrimp'),
    '% smaller': +saving(files).toFixed(1),
    '% for the median file': +each[each.length >> 1].toFixed(1),
    'files that are larger': each.filter((percent) => percent < 0).length,
  }
}

const sets: [name: string, files: Forms[]][] = []
for (const folder of process.argv.length > 2 ? process.argv.slice(2) : [examples]) {
  const files = await formsOf(sample(artIn(folder, /\.svg$/i), mostFiles))
  if (!files.length) throw new Error(`${folder} has no SVG file that could be measured.`)
  sets.push([`${sets.length + 1}. ${basename(resolve(folder))}`, files])
}

const savings = sets.map(([, files]) => saving(files))
if (sets.length > 1)
  sets.push(['an equal mix', sets.flatMap(([, files]) => sample(files, Math.ceil(mostFiles / sets.length)))])
console.log('Bytes, with the files of each set deflated together')
console.table(Object.fromEntries(sets.map(([name, files]) => [name, rowOf(files)])))
console.log(
  `From ${Math.min(...savings).toFixed(1)}% to ${Math.max(...savings).toFixed(1)}% smaller than svgo.`,
)
