// How long a packed game takes to start, against the same game under Roadroller's defaults.
//
//   npx tsx bench/zip-start.ts [fast|default|max] [game…]
import { pack } from '../src/packer/pack.ts'
import { efforts } from '../src/packer/types.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { packerWorkers } from '../src/pipeline/workers/packer.ts'
import { browserNames, htmlOf, launch, openPage, serve } from '../tests/support/browser.ts'
import { median } from './support/median.ts'
import { bundledGames, pageWith, roadroll, terse } from './support/zip-peers.ts'

const words = process.argv.slice(2)
const effort = efforts.find((each) => words.includes(each)) ?? 'default'
const runs = 11
const limit = 1.2

/** From the start of the page's script to its end, by when the first scene is in the document. */
const withClock = (html) =>
  Buffer.concat([
    Buffer.from(`${html}`.replace('<script>', '<script>started=performance.now()</script><script>')),
    Buffer.from('<script>delay=performance.now()-started</script>'),
  ])

const games = []
for (const { name, input } of await bundledGames(words.filter((word) => !efforts.includes(word)))) {
  const { zip, recipe } = await pack({ ...input, effort }, { runner: packerWorkers() })
  if (!recipe.model) continue
  const rolled = pageWith(input, await roadroll(await terse(input), 0))
  games.push({ name, pages: { '/peer': withClock(rolled), '/scrimp': withClock(await htmlOf(zip)) } })
}

const rows = [['game', 'browser', 'Roadroller ms', 'Scrimp ms', 'ratio']]
for (const browserName of browserNames) {
  const browser = await launch(browserName)
  for (const { name, pages } of games) {
    const { url, close } = await serve(pages)
    const delays = { '/peer': [], '/scrimp': [] }
    for (let run = 0; run < runs; run++) {
      for (const path in delays) {
        const { page, errors } = await openPage(browser, url + path)
        if (errors.length) throw new Error(`${name} at ${path}: ${errors[0]}`)
        delays[path].push(await page.evaluate('delay'))
        await page.close()
      }
    }
    close()
    const [peer, own] = Object.values(delays).map(median)
    if (own > limit * peer) process.exitCode = 1
    rows.push([name, browserName, Math.round(peer), Math.round(own), (own / peer).toFixed(2)])
  }
  await browser.close()
}
console.log(table(rows))
