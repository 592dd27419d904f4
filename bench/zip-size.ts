// Zip sizes against the public toolchain, from the same bundle and art. Each of Scrimp's zips is then played in
// both browsers beside the unpacked bundle and the debug build.
//
//   npx tsx bench/zip-size.ts [fast] [default] [max] [game…]
import { isDeepStrictEqual } from 'node:util'
import { pack } from '../src/packer/pack.ts'
import { efforts } from '../src/packer/types.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { packerWorkers } from '../src/pipeline/workers/packer.ts'
import { browserNames, htmlOf, launch, serve } from '../tests/support/browser.ts'
import { debugPage, replay, unpackedPage } from '../tests/support/replay.ts'
import { bundledGames, pageWith, roadroll, terse, zopfliZipBytes } from './support/zip-peers.ts'

const words = process.argv.slice(2)
const named = efforts.filter((effort) => words.includes(effort))
const chosen = named.length ? named : efforts
const zopfliIterations = { fast: 15, default: 100, max: 1000 }
const turns = 12

async function timed(work) {
  const start = performance.now()
  const result = await work()
  return [result, (performance.now() - start) / 1000]
}

const rows = [['game', 'effort', 'zopfli', 'Roadroller', 'Scrimp', 'smaller by', 'Roadroller s', 'Scrimp s']]
const faults = []
const games = await bundledGames(words.filter((word) => !efforts.includes(word)))
for (const game of games) {
  const { name, input, build } = game
  game.pages = { '/unpacked': unpackedPage(input.page, input.code), '/debug': await debugPage(build) }
  const [code, terserSeconds] = await timed(() => terse(input))
  for (const effort of chosen) {
    const zipBytes = (script) => zopfliZipBytes(pageWith(input, script), zopfliIterations[effort])
    const deflated = await zipBytes(code)
    const [rolled, rollSeconds] = await timed(async () =>
      zipBytes(await roadroll(code, efforts.indexOf(effort), { allowFreeVars: true })),
    )
    const [{ zip }, seconds] = await timed(() => pack({ ...input, effort }, { runner: packerWorkers() }))
    game.pages[`/${effort}`] = await htmlOf(zip)
    const margin = 1 - zip.length / Math.min(deflated, rolled)
    if (margin < (zip.length > 5000 ? 0.03 : 0)) faults.push(`${name} at ${effort} is not small enough.`)
    const times = [terserSeconds + rollSeconds, seconds].map((each) => each.toFixed(1))
    rows.push([name, effort, deflated, rolled, zip.length, `${(100 * margin).toFixed(1)}%`, ...times])
  }
}
console.log(table(rows))

/** A debug build has every feature on, so its markup differs, and it may store more after the state. */
const statesIn = ({ stored }) =>
  Object.keys(stored)
    .sort()
    .map((key) => (key.endsWith(':') ? JSON.parse(stored[key])[1] : stored[key]))

for (const browserName of browserNames) {
  const browser = await launch(browserName)
  for (const { name, pages } of games) {
    const { url, close } = await serve(pages)
    const unpacked = await replay(browser, `${url}/unpacked`, { turns })
    const debug = await replay(browser, `${url}/debug`, { turns })
    const resumed = await replay(browser, `${url}/debug`, { turns: 0, stored: debug.stored })
    for (const effort of chosen) {
      const played = await replay(browser, `${url}/${effort}`, { turns })
      const loaded = await replay(browser, `${url}/${effort}`, { turns: 0, stored: debug.stored })
      const checks = {
        'logs errors': !played.errors.length && !loaded.errors.length,
        'differs from the unpacked bundle': isDeepStrictEqual(played, unpacked),
        'reaches another state than the debug build': isDeepStrictEqual(statesIn(played), statesIn(debug)),
        "does not load the debug build's state": isDeepStrictEqual(statesIn(loaded), statesIn(resumed)),
      }
      for (const [fault, ok] of Object.entries(checks))
        if (!ok) faults.push(`${name} at ${effort} in ${browserName} ${fault}.`)
    }
    close()
  }
  await browser.close()
}
console.log(
  `\n${faults.join('\n') || `Every zip plays as its debug build does in ${browserNames.join(' and ')}.`}`,
)
process.exitCode = faults.length ? 1 : 0
