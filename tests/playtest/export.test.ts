import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { exportScene } from '../../src/playtest/export/export.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { launch, pixels } from '../support/browser.ts'
import { box, gameSource, makeProject, scrimp } from '../support/project.ts'

const size = { width: 200, height: 100 }
const [red, navy] = [
  [255, 0, 0],
  [0, 0, 128],
]

function project(body, files = {}) {
  return makeProject({
    'src/games/toy/game.json': '{ "background": "navy" }',
    'src/games/toy/src/dot.svg': box(10, 10, 'red'),
    'src/games/toy/src/main.ts': gameSource(`const view = viewport(100, 50, 100, 50, 0, 0)\n${body}`),
    ...files,
  })
}

async function exported(root, options) {
  return exportScene(await loadProgram(openProject(root), 'toy'), { size, ...options })
}

function read(png) {
  const { width, height, data } = PNG.sync.read(Buffer.from(png))
  return {
    width,
    height,
    data,
    at: (x, y) => [...data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3)],
  }
}

const glide = `const dot = sprite(view, dot_svg)
  translate(dot, -40, state.n * 10)
  linear(dot)
  elapse(1000)
  translateX(dot, 80)
  mapKey('KeyA', () => { state.n++ })
  return () => {}`

let page
let browser
beforeAll(async () => {
  browser = await launch()
  page = await browser.newPage()
  await page.setViewport(size)
})
afterAll(() => browser?.close())

async function showInImg(svg) {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`
  await page.setContent(`<body style="margin:0"><img src="${source}">`)
  await page.evaluate(() => document.images[0].decode())
}

test('the command writes a PNG at a time and a size, after inputs', async () => {
  const root = project(glide)
  const flags = ['-o', 'out/a.png', '--at', '750', '--size', '400x300', '--inputs', '[{"key":"KeyA"}]']
  expect(await scrimp(root, ['export', 'toy', ...flags])).toMatchObject({ code: 0, stderr: '' })
  const { width, height, at } = read(readFileSync(join(root, 'out/a.png')))
  // At 4 times the size, the dot is 20 right of the centre and 10 below it.
  expect([width, height, at(280, 190), at(280, 150), at(0, 0)]).toEqual([400, 300, red, navy, navy])
})

test('an SVG plays by itself in an <img>, over the background', async () => {
  await showInImg(await exported(project(`text(view, '<&\\u0001"', 5, 'navy')\n${glide}`), { format: 'svg' }))
  await expect.poll(async () => (await pixels(page)).at(180, 50)).toEqual(red)
  expect((await pixels(page)).at(20, 50)).toEqual(navy)
})

test('a PNG looks as Chromium draws the same moment', async () => {
  const webp = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 1 })
    const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'lime' })
    context.fillRect(0, 0, 1, 1)
    return canvas.toDataURL('image/webp', 1).split(',')[1]
  })
  const root = project(
    `sprite(view, backdrop_svg)
    const tile = sprite(view, crisp(tile_webp))
    translateX(tile, -30)
    scaleUniform(tile, 15)
    const far = sprite(view, dot_svg)
    translateX(far, 5000)
    setOpacity(far, 0.5)
    translateX(circle(view, 8, 'oklch(70% .1 20 / 80%)'), 10)
    const bar = rectangle(viewport(100, 50, 60, 20, 1, 1), 500, 30, 'yellow')
    linear(bar)
    elapse(1000)
    setColor(bar, 'teal')
    rotate(bar, 60)
    setOpacity(bar, 0.2)`,
    {
      'src/games/toy/src/tile.webp': Buffer.from(webp, 'base64'),
      'src/games/toy/src/backdrop.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600">
        <path d="M-9-9H609V300H-9z" fill="gray"/><g opacity=".5"><circle cx="340" cy="310" r="9" fill="#fff"/></g></svg>`,
    },
  )
  const ours = read(await exported(root, { format: 'png', at: 400 }))
  await showInImg(await exported(root, { format: 'svg', at: 400 }))
  const theirs = await pixels(page)
  const unlike = ours.data.filter((value, index) => Math.abs(value - theirs.data[index]) > 48)
  expect(unlike.length / ours.data.length).toBeLessThan(0.002)
  expect([ours.at(25, 50), ours.at(100, 10)]).toEqual([
    [0, 255, 0],
    [128, 128, 128],
  ])
})

test('text is drawn at its size', async () => {
  const { at } = read(
    await exported(project(`text(view, 'H', 40, 'red', 0, 'No Such Face', 700)`), { format: 'png' }),
  )
  const inked = (y) => Array.from({ length: size.width }, (_, x) => at(x, y)).some((color) => color[0] > 200)
  expect([10, 30, 70, 90].map(inked)).toEqual([false, true, true, false])
})

test('a real-time scene is played up to the time', async () => {
  const root = project('everyFrame(() => { state.n++ }); translateX(sprite(view, dot_svg), state.n)')
  const { at } = read(await exported(root, { format: 'png', at: 500 }))
  expect([at(160, 50), at(100, 50)]).toEqual([red, navy])
})

test('a throw, an input that cannot be played and a background that cannot be drawn are named', async () => {
  const root = project(`mapKey('KeyA', () => { throw new Error('planted') })`, {
    'src/games/toy/game.json': '{ "background": "linear-gradient(red, blue)" }',
  })
  await expect(exported(root, { format: 'svg', inputs: [{ key: 'KeyA' }] })).rejects.toThrow(
    /main\.ts:6:\d+: Error: planted\nThat was at input 1, KeyA\./,
  )
  await expect(exported(root, { format: 'svg', inputs: [{ viewport: 3, x: 0, y: 0 }] })).rejects.toThrow(
    'There is no viewport 3',
  )
  await expect(exported(root, { format: 'png' })).rejects.toThrow('game.json: A PNG needs a plain colour')
})

test.each([
  ['-o a.gif', 'End the name with .svg or .png.'],
  ['-o a.png --size 800', 'such as 800x500'],
  ['-o a.png --at=-1', 'Give milliseconds'],
  ['-o a.png --inputs [{"wait":"x"}]', '--inputs: error: Input 1, {"wait":"x"}, cannot be played.'],
])('%s is refused', async (flags, message) => {
  const root = project('')
  const { code, stderr } = await scrimp(root, ['export', 'toy', ...flags.split(' ')])
  expect([code, existsSync(join(root, 'a.png'))]).toEqual([1, false])
  expect(stderr).toContain(message)
  expect(stderr).not.toMatch(/^ +at /m)
})
