// Runs 1,000 sprites for five minutes, with nodes of every kind coming and going, and watches the page's memory.
import { setTimeout } from 'node:timers/promises'
import { table } from '../src/pipeline/terminal/table.ts'
import { htmlOf, launch, openPage, serve } from '../tests/support/browser.ts'
import { height, swarmZip, width } from './support/swarm.ts'

const minutes = Number(process.argv[2] ?? 5)

const churn = `
  const turn = Math.floor(random() * 1000)
  text(view, turn, 20, 'white')
  for (let index = turn % 20; index--; ) {
    const node = index % 2 ? circle(view, turn % 9, 'red') : sprite(view, cell(ship_svg, turn % 12, 0, 12, 12))
    linear(node)
    elapse(10)
    rotate(node, turn)
  }`

const server = await serve({ '/': await htmlOf(await swarmZip(churn)) })
const browser = await launch()
const { page, errors } = await openPage(browser, `${server.url}/#1000`, { width, height })
const client = await page.createCDPSession()

const rows: (string | number)[][] = [['seconds', 'heap kB', 'DOM nodes', 'heap against first']]
let first: number | undefined
for (let sample = 1; sample <= 10; sample++) {
  await setTimeout(minutes * 6000)
  await client.send('HeapProfiler.collectGarbage')
  const { JSHeapUsedSize, Nodes } = await page.metrics()
  first ??= JSHeapUsedSize
  rows.push([
    sample * minutes * 6,
    Math.round(JSHeapUsedSize / 1024),
    Nodes,
    +(JSHeapUsedSize / first!).toFixed(2),
  ])
}
await browser.close()
server.close()
if (errors.length) throw new Error(errors[0])
console.log(table(rows))
