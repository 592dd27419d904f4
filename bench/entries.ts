// Packs each zip in a folder again, and plays what was written beside the original in a browser.
//
//   npx tsx bench/entries.ts FOLDER… [fast|default|max]

import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { efforts } from '../src/packer/types.ts'
import { readSite } from '../src/pipeline/sites/input.ts'
import { packEntry } from '../src/pipeline/sites/pack-entry.ts'
import { siteRehearsal } from '../src/pipeline/sites/rehearse.ts'
import { formatProblem, problemsOf } from '../src/problem.ts'
import { makeProject } from '../tests/support/project.ts'
import { median } from './support/median.ts'

const words = process.argv.slice(2)
const effort = efforts.find((each) => words.includes(each)) ?? 'default'
const folders = words.filter((word) => word !== effort)
const output = join(makeProject(), 'packed.zip')

const hasRoadroller = (files) =>
  [...files.values()].some((bytes) => /Uint(8|16)Array\(.{1,20}\)\.fill\(1<<1\d\)/.test(`${bytes}`))

async function repack(zip) {
  const { before, bytes, warnings } = await packEntry(zip, output, effort)
  const [{ files: given }, { files: written }] = [await readSite(zip, ''), await readSite(output, '')]
  const rehearsal = siteRehearsal(given)
  const { differs, notRun } = await rehearsal.rehearse(written).finally(rehearsal.close)
  const leftOut = warnings.flatMap(({ message }) => /^The rewrite ("[^"]*")/.exec(message)?.[1] ?? [])
  const note = [differs ?? notRun ?? 'plays the same', ...leftOut.map((name) => `left out ${name}`)].join(
    '; ',
  )
  return { before, bytes, saving: 100 * (1 - bytes / before), isRolled: hasRoadroller(given), differs, note }
}

if (!folders.length) console.log('Give a folder of zips to measure.')
for (const folder of folders) {
  const results = []
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.zip'))) {
    try {
      const result = await repack(join(folder, name))
      const { before, bytes, saving, isRolled, differs, note } = result
      results.push(result)
      if (differs) process.exitCode = 1
      console.log(
        `${name.padEnd(40)} ${before} to ${bytes}, ${saving.toFixed(1)}%${isRolled ? ', Roadroller' : ''}: ${note}`,
      )
    } catch (error) {
      process.exitCode = 1
      console.log(`${name} failed: ${problemsOf(error).map(formatProblem)}`)
    }
  }
  for (const isRolled of [true, false]) {
    const savings = results.filter((each) => each.isRolled === isRolled).map(({ saving }) => saving)
    if (savings.length)
      console.log(
        `${folder}: a median of ${median(savings).toFixed(1)}% on ${savings.length} ${isRolled ? 'with' : 'without'} Roadroller.`,
      )
  }
}
