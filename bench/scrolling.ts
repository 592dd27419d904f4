// Scrolls a map under turning sprites and particles in Scrimp, Kontra and LittleJS, in one browser, taking turns.
// `bench/scrolling.ts BROWSER LOAD...` chooses others. A load is the map's columns, sprites, particles and fountains.

import { table } from '../src/pipeline/terminal/table.ts'
import { launch } from '../tests/support/browser.ts'
import { type Turn, timeFrames } from './support/frames.ts'
import { median } from './support/median.ts'
import { height, kontraScroller, littleScroller, scrimpScroller, width } from './support/scroller.ts'

const [browserName = 'chromium', ...given] = process.argv.slice(2)
const loads = given.length ? given : ['300,100,2000,4', '3000,100,2000,4', '300,100,10000,4']
const rounds = Number(process.env.ROUNDS ?? 3)

const pages = {
  Scrimp: await scrimpScroller(),
  Kontra: await kontraScroller(),
  'LittleJS, 2D': await littleScroller(false),
  'LittleJS, WebGL': await littleScroller(true),
}
const browser = await launch(browserName)
const rows: (string | number)[][] = [
  ['load', ...Object.keys(pages), 'against the fastest', "Scrimp's ms a frame"],
]
for (const load of loads) {
  // The peers bake a whole map into one canvas, which a browser refuses at this width.
  const entrants = Object.entries(pages).slice(0, Number.parseInt(load, 10) > 800 ? 1 : undefined)
  const turns = entrants.map((): Turn[] => [])
  for (let round = 0; round < rounds; round++) {
    for (const [index, [name, html]] of entrants.entries()) {
      const shot = process.env.SHOTS && `${process.env.SHOTS}/${name.replace(/\W/g, '')}.png`
      turns[index].push(await timeFrames(browser, html, load, { width, height, seconds: 2, shot }))
    }
  }
  const [ours, ...peers] = turns.map((each) => median(each.map(({ rate }) => rate)))
  rows.push([
    load,
    ...Object.keys(pages).map((_, index) => [ours, ...peers][index]?.toFixed(1) ?? ''),
    peers.length ? (ours / Math.max(...peers)).toFixed(2) : '',
    median(turns[0].map(({ busy }) => busy))
      .toFixed(1)
      .replace('NaN', ''),
  ])
}
await browser.close()
console.log(table(rows))
