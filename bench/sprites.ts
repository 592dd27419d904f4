// Moves and turns the same sprites in Scrimp and in Kontra, in one browser, taking turns.

import { table } from '../src/pipeline/terminal/table.ts'
import { htmlOf, launch } from '../tests/support/browser.ts'
import { peerPage, timeFrames } from './support/frames.ts'
import { median } from './support/median.ts'
import { height, ship, spawn, swarmZip, width } from './support/swarm.ts'

const counts = process.argv[2]?.split(',').map(Number) ?? [100, 1000, 10_000]
const rounds = 7

/** Kontra draws from a bitmap made once, as its games do. */
function kontraPage(): Promise<string> {
  const contents = `
    import { GameLoop, init, Sprite } from 'kontra'
    ${spawn}
    init()
    const svg = new Image()
    svg.src = 'data:image/svg+xml,' + encodeURIComponent(${JSON.stringify(ship)})
    svg.decode().then(() => {
      const image = Object.assign(document.createElement('canvas'), { width: svg.width, height: svg.height })
      image.getContext('2d').drawImage(svg, 0, 0)
      const sprites = spawn().map(({ x, y, dx, dy, drotation }) =>
        Sprite({ image, anchor: { x: 0.5, y: 0.5 }, x: x + ${width / 2}, y: y + ${height / 2}, dx: dx / 60, dy: dy / 60, drotation: (drotation * Math.PI) / 180 / 60 }))
      GameLoop({
        update() {
          for (const sprite of sprites) {
            sprite.update()
            if (Math.abs(sprite.x - ${width / 2}) > ${width / 2}) sprite.dx *= -1
            if (Math.abs(sprite.y - ${height / 2}) > ${height / 2}) sprite.dy *= -1
          }
        },
        render() {
          for (const sprite of sprites) sprite.render()
        },
      }).start()
    })`
  return peerPage(contents, `<canvas width=${width} height=${height}></canvas>`)
}

const pages = { scrimp: await htmlOf(await swarmZip()), kontra: await kontraPage() }
const browser = await launch()

async function measure(html: string | Buffer, count: number): Promise<{ rate: number; cost: number }> {
  const { rate, busy } = await timeFrames(browser, html, count, { width, height })
  return { rate, cost: (busy * 1000) / count }
}

const rows: (string | number)[][] = [
  ['sprites', 'Scrimp fps', 'Kontra fps', 'ratio', 'Scrimp µs a sprite', 'Kontra µs a sprite'],
]
// Every count is in every round, so that a slow minute does not fall on one of them.
const turns = counts.map((): Record<string, { rate: number; cost: number }[]> => ({ scrimp: [], kontra: [] }))
for (let round = 0; round < rounds; round++) {
  for (const [index, count] of counts.entries())
    for (const [name, html] of Object.entries(pages)) turns[index][name].push(await measure(html, count))
}
for (const [index, count] of counts.entries()) {
  const runs = turns[index]
  const of = (name: string, figure: 'rate' | 'cost'): number => median(runs[name].map((run) => run[figure]))
  const [ours, theirs] = [of('scrimp', 'rate'), of('kontra', 'rate')]
  rows.push([
    count,
    +ours.toFixed(1),
    +theirs.toFixed(1),
    +(ours / theirs).toFixed(2),
    +of('scrimp', 'cost').toFixed(1),
    +of('kontra', 'cost').toFixed(1),
  ])
}
await browser.close()
console.log(table(rows))
