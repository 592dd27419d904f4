// Drags a card round the table of three-peaks with a real mouse, and counts frames beside a blank page that gets the same moves.
// npx tsx bench/dragging.ts [chromium|firefox]

import { setTimeout } from 'node:timers/promises'
import { table } from '../src/pipeline/terminal/table.ts'
import { htmlOf, launch, openPage, serve } from '../tests/support/browser.ts'
import { exampleProject, releaseZip } from '../tests/support/project.ts'
import { countFrames } from './support/frames.ts'
import { median } from './support/median.ts'

const name = 'three-peaks'
const [width, height, zoom] = [960, 640, 2]
const rounds = 5
const server = await serve({
  '/game': await htmlOf(await releaseZip(exampleProject(name), name)),
  '/blank': '<body style="background:#171b3f">',
})
const browser = await launch(process.argv[2])

/** Frames a second, and the moves that the page was given in each. */
async function measure(path: string): Promise<number[]> {
  const { page, errors } = await openPage(browser, server.url + path, { width, height })
  // The deal is over by then.
  await setTimeout(3500)
  await page.mouse.move(width / 2 + 23 * zoom, height / 2)
  await page.mouse.down()
  let [moves, isCounting] = [0, true]
  const counted = page.evaluate(countFrames(3)).finally(() => {
    isCounting = false
  })
  while (isCounting) {
    const turn = moves++ / 20
    await page.mouse.move(width / 2 + Math.cos(turn) * 300, height / 2 - 80 + Math.sin(turn * 1.3) * 120)
  }
  const [frames, milliseconds] = await counted
  const isHeld = await page.evaluate(`JSON.parse(localStorage['${name}:'] ?? '[]')[1]?.hand`)
  await page.evaluate('localStorage.clear()')
  await page.close()
  if (errors.length || (path === '/game' && !isHeld)) throw new Error(errors[0] ?? 'No card was in hand.')
  return [(frames * 1000) / milliseconds, moves / frames]
}

const runs: Record<string, number[][]> = { '/game': [], '/blank': [] }
for (let round = 0; round < rounds; round++) for (const path in runs) runs[path].push(await measure(path))
await browser.close()
const [[ours, moves], [idle]] = Object.values(runs).map((turns) =>
  [0, 1].map((figure) => median(turns.map((turn) => turn[figure]))),
)
console.log(
  table([
    ['dragging, frames/s', 'moves a frame', 'blank page, frames/s', 'ratio'],
    [ours, moves, idle, ours / idle].map((figure) => +figure.toFixed(2)),
  ]),
)
