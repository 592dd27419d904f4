// How soon a three-minute song is heard after the first key, and the frames that a busy game drops with it and in
// silence, in one browser, taking turns. Song files may be named in its place.

import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { contentName } from '../src/pipeline/project/content-name.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { htmlOf, launch, openPage, serve } from '../tests/support/browser.ts'
import { gameSource, makeProject, releaseZip } from '../tests/support/project.ts'
import { bandTune } from '../tests/support/songs.ts'
import { median } from './support/median.ts'

const rounds = 3
const secondsPerRound = 10

const paths = process.argv.slice(2)
const songs: [name: string, bytes: Buffer][] = paths.length
  ? paths.map((path) => [basename(path), readFileSync(path)])
  : [['three-minutes.mid', bandTune(96)]]

const scene = `const view = viewport(640, 360, 640, 360, 0, 0)
  everyFrame(() => { state.n++ })
  for (let index = 0; index < 100; index++)
    translate(circle(view, 4, 'red'), 300 * Math.sin(index + state.n / 50), 170 * Math.cos(index * 7 + state.n / 70))`

async function pageOf(call: string, files: object = {}): Promise<Buffer> {
  const root = makeProject({ 'src/games/game/src/game.ts': gameSource(`${scene}\n${call}`), ...files })
  return htmlOf(await releaseZip(root, 'game'))
}

/** Listens at the speakers, and counts frames, from the first key on. A slice that starts late is a break. */
const watch = `{
  const { connect } = AudioNode.prototype, { start } = AudioBufferSourceNode.prototype
  const samples = new Float32Array(1024)
  let ear, heard, due, breaks = 0
  AudioNode.prototype.connect = function (target) {
    if (target === this.context.destination) ear = connect.call(this, new AnalyserNode(this.context))
    return connect.call(this, target)
  }
  AudioBufferSourceNode.prototype.start = function (time) {
    if (time < this.context.currentTime || Math.abs(time - due) > 1e-6) breaks++
    due = time + this.buffer.duration
    start.call(this, time)
  }
  window.result = new Promise((resolve) => addEventListener('keydown', ({ timeStamp }) => {
    let frames = 0
    requestAnimationFrame(function tick(time) {
      ear?.getFloatTimeDomainData(samples)
      if (samples.some(Boolean)) heard ??= performance.now() - timeStamp
      frames++
      if (time - timeStamp < ${secondsPerRound * 1000}) requestAnimationFrame(tick)
      else resolve({ heard, breaks, dropped: Math.max(Math.round(((time - timeStamp) * 60) / 1000) - frames, 0) })
    })
  }, true))
}`

type Run = { heard: number; breaks: number; dropped: number; busy: number }

// Making an `AudioContext` takes the browser a moment, which a game with any sound pays once.
const pages = [
  { name: 'no audio', html: await pageOf(''), runs: [] as Run[] },
  { name: 'silence', html: await pageOf('sound(() => {})'), runs: [] },
]
for (const [name, bytes] of songs) {
  const html = await pageOf(`music(${contentName(name)})`, { [`src/games/game/src/${name}`]: bytes })
  pages.push({ name, html, runs: [] })
}

const browser = await launch()
for (let round = 0; round < rounds; round++) {
  for (const { html, runs } of pages) {
    const server = await serve({ '/': html })
    const { page, errors } = await openPage(browser, server.url, { width: 1280, height: 720, before: watch })
    await page.evaluate('new Promise((resolve) => setTimeout(resolve, 1000))')
    const before = await page.metrics()
    await page.keyboard.press('a')
    const result = await page.evaluate('result')
    runs.push({
      ...result,
      busy: (100 * ((await page.metrics()).TaskDuration - before.TaskDuration)) / secondsPerRound,
    })
    await page.close()
    server.close()
    if (errors.length) throw new Error(errors[0])
  }
}
await browser.close()

const usual = (runs: Run[], figure: keyof Run): number | string =>
  runs[0][figure] === undefined ? '' : Math.round(median(runs.map((run) => run[figure])))
console.log(
  table([
    ['song', 'ms to sound', `frames dropped of ${secondsPerRound * 60}`, 'breaks', '% of main thread'],
    ...pages.map(({ name, runs }) => [
      name,
      ...(['heard', 'dropped', 'breaks', 'busy'] as const).map((figure) => usual(runs, figure)),
    ]),
  ]),
)
