// What a song adds to the smallest game's zip, with its player: for tunes made here, and for each song in a folder.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { contentKindOf } from '../src/pipeline/project/content-kinds.ts'
import { contentName } from '../src/pipeline/project/content-name.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { formatProblem } from '../src/problem.ts'
import { build, kitRoot, makeProject } from '../tests/support/project.ts'
import { smallGames } from '../tests/support/small-games.ts'
import { bandTune } from '../tests/support/songs.ts'

const [folder] = process.argv.slice(2)
const songs: [name: string, bytes: Buffer][] = folder
  ? readdirSync(folder)
      .filter((name) => contentKindOf(name) === 'song')
      .map((name) => [name, readFileSync(join(folder, name))])
  : [
      ['one-minute.mid', bandTune(32)],
      ['one-minute-live.mid', bandTune(32, 0.03)],
      ['three-minutes.mid', bandTune(96)],
      ['jam-starter.mid', readFileSync(join(kitRoot, 'src/games/jam-starter/src/theme.mid'))],
    ]

async function zipBytes(song?: (typeof songs)[number]): Promise<number | string> {
  const call = song ? `music(${contentName(song[0])})` : ''
  const files = Object.entries(smallGames)
    .filter(([path]) => path.includes('/smallest/'))
    .map(([path, text]) => [path, text.replace(/function render\(.*\{/, `$&${call};`)])
  const own = song ? { [`src/games/smallest/src/${song[0]}`]: song[1] } : {}
  const [{ bytes, errors }] = await build(makeProject({ ...Object.fromEntries(files), ...own }))
  return bytes ?? formatProblem(errors[0]).split('\n')[0]
}

const silent = Number(await zipBytes())
const rows: (string | number)[][] = [['song', 'file', 'adds']]
for (const song of songs) {
  const bytes = await zipBytes(song)
  rows.push([song[0], song[1].length, typeof bytes === 'number' ? bytes - silent : bytes])
}
console.log(table(rows))
