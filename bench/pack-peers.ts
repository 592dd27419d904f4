// Any games against the public toolchain: terser, Roadroller and zopfli, given the same page and the same bundle.
//
//   npx tsx bench/pack-peers.ts FOLDER… [fast|default|max]
import { minify } from 'terser'
import { packSite } from '../src/packer/index.ts'
import { gather, readTexts } from '../src/packer/site/gather.ts'
import { zipFiles } from '../src/packer/site/zip-files.ts'
import { efforts, scriptMark } from '../src/packer/types.ts'
import { readSite } from '../src/pipeline/sites/input.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { packerWorkers } from '../src/pipeline/workers/packer.ts'
import { roadroll, terserOptions } from './support/zip-peers.ts'

const words = process.argv.slice(2)
const effort = efforts.find((each) => words.includes(each)) ?? 'default'
const folders = words.filter((word) => word !== effort)

/** The peer is lent Scrimp's joining of files, its least markup and its container. */
async function peerBytes(files) {
  const { input, beside } = await gather(files, await readTexts(files), {}, false)
  const isModule = input.kind === 'module'
  const { code } = await minify(input.code, { ...terserOptions, module: isModule, toplevel: true })
  const script = await roadroll(code, efforts.indexOf(effort), { allowFreeVars: !isModule })
  const page = input.shell + input.page.replace(scriptMark, () => script)
  return (await zipFiles(new Map([['index.html', Buffer.from(page)], ...beside]), effort)).zip.length
}

const rows = [['game', 'terser, Roadroller and zopfli', 'Scrimp', 'smaller by']]
for (const folder of folders) {
  const { files } = await readSite(folder, '')
  const [peer, { zip }] = [
    await peerBytes(files),
    await packSite({ files, effort }, { runner: packerWorkers() }),
  ]
  rows.push([folder, peer, zip.length, `${(100 * (1 - zip.length / peer)).toFixed(1)}%`])
}
console.log(folders.length ? table(rows) : 'Give the folders of some games to measure.')
