import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { browserNames, launch, openPage, pixels } from '../support/browser.ts'
import { findTool, frames, press, sceneText, startDev, stopServers, toolTexts } from '../support/dev.ts'
import { box, gameSource, makeProject, writeFiles } from '../support/project.ts'

const slider = (word = 'n') =>
  gameSource(`const view = viewport(200, 100, 400, 100, 0, 0)
const ball = sprite(view, ball_svg)
translateX(ball, -50)
linear(ball)
text(view, '${word}' + state.n.toFixed() + (state.n === 7 ? JSON.parse('{') : ''), 4, '#fff')
elapse(100000)
translateX(ball, 100)
hitbox(view, -50, 0, 40, 20, () => { state.n++ })
releaseHitbox(view, 50, 0, 40, 20, () => { state.n += 100 })
mapKey('Space', () => { state.n++ })
mapKey('Digit5', () => { state.n += 5; save('fives', (load<number>('fives') ?? 0) + 1) })`)

const files = {
  'src/games/slider/src/main.ts': slider(),
  'src/games/slider/src/ball.svg': box(10, 10, '#f00'),
  'src/games/slider/src/spare.svg': box(30, 20, '#0f0'),
  'src/games/ticker/src/main.ts': gameSource(`const view = viewport(100, 100, 1000, 1000, 0, 0)
text(view, '' + state.n, 9, '#fff')
everyFrame(() => { state.n++ })`),
  'src/games/timer/src/main.ts': gameSource(`const view = viewport(100, 100, 1000, 1000, 0, 0)
text(view, '' + state.n, 9, '#fff')
hitbox(view, 0, 0, 1000, 1000, () => { state.n = -1e6 })
elapse(40)
return () => { state.n++ }`),
  '.scrimp/findings/slider/throw.json': JSON.stringify({
    game: 'slider',
    kind: 'throw',
    message: 'Seven breaks it',
    inputs: [{ key: 'Digit5' }, { wait: 500 }, { viewport: 0, x: -50, y: 0 }, { key: 'Space' }],
  }),
  '.scrimp/findings/slider/closest.json': JSON.stringify({
    kind: 'closest',
    message: 'As near as it came',
    inputs: [{ key: 'Space' }],
    map: {
      axes: ['state.x', 'state.y'],
      cell: [8, 4],
      places: [
        [0, 0],
        [8, 0],
        [80, -4],
      ],
      route: [
        [0, 0],
        [80, -4],
      ],
    },
  }),
}

const others = []
let browser
let server
let root
let page
let errors

beforeAll(async () => {
  root = makeProject(files)
  ;[browser, server] = await Promise.all([launch(), startDev(root)])
})
afterEach(async () => {
  await page.browserContext().close()
  expect(errors).toEqual([])
})
afterAll(() => Promise.all([...[browser, ...others].map((each) => each?.close()), stopServers()]))

/** With the tools open the game has 800 by 400 pixels, so 4 of them to each of the slider's own. */
async function visit(address, from = browser) {
  ;({ page, errors } = await openPage(await from.createBrowserContext(), server.url + address, {
    width: 800,
    height: 700,
  }))
}

const shows = (text) => expect.poll(() => sceneText(page)).toBe(text)
const number = async () => Number(await sceneText(page))
const centreOf = (selector) =>
  page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getBoundingClientRect()
    return [Math.round(x + width / 2), Math.round(y + height / 2)]
  })

async function typeOver(label, text) {
  await press(page, label, 'input')
  await page.keyboard.type(`${text}\n`)
}

test('folded, the tools take no input from the game, even on their handle', async () => {
  await visit('/timer')
  expect(await toolTexts(page, '.dock')).toEqual([])
  await page.evaluate(
    'heard = []; addEventListener("keydown", (event) => heard.push([event.code, event.defaultPrevented]))',
  )
  const handle = await (await findTool(page, '.handle')).boundingBox()
  await page.touchscreen.tap(handle.x + 13, handle.y + 13)
  await expect.poll(number).toBeLessThan(0)
  expect(await toolTexts(page, '.dock')).toEqual([])

  await page.mouse.move(handle.x + 13, handle.y + 13)
  await press(page, undefined, '.handle.armed')
  await findTool(page, '.dock')
  await page.keyboard.press('Backquote')
  expect(await toolTexts(page, '.dock')).toEqual([])
  expect(await page.evaluate('[heard, innerHeight]')).toEqual([[['Backquote', false]], 700])
})

test.each(browserNames)(
  'in %s, the timeline lists keyframes, scrubs, and holds its place through an edit',
  async (name) => {
    const own = name === 'chromium' ? browser : await launch(name)
    if (own !== browser) others.push(own)
    await visit('/slider?tools', own)
    expect(await toolTexts(page, '.track:not(.ruler) .name')).toEqual(['ball_svg'])
    const last = await findTool(page, '.keyframe', '100000 ms\ntranslate(100, 0) linear')
    const [from, to] = await Promise.all([
      (await findTool(page, '.keyframe')).boundingBox(),
      last.boundingBox(),
    ])
    const ruler = await (await findTool(page, 'input', 'Time')).boundingBox()
    await page.mouse.click(from.x + from.width / 2 + (to.x - from.x) * 0.75, ruler.y + 10)
    // Three quarters of the way from -50 to 50.
    const isThere = async () => Math.abs((await centreOf('rect[fill], path[fill]'))[0] - (400 + 25 * 4)) < 3
    await expect.poll(isThere).toBe(true)
    writeFiles(root, { 'src/games/slider/src/main.ts': slider(name) })
    await shows(`${name}0`)
    await expect.poll(isThere).toBe(true)
    writeFiles(root, { 'src/games/slider/src/main.ts': slider() })
    await shows('n0')
  },
)

test.each([
  ['ticker', 1],
  ['timer', 3],
])('%s can be paused, stepped and played on', async (game, stepsForOne) => {
  await visit(`/${game}?tools`)
  await press(page, 'Pause')
  await frames(page, 2)
  const held = await number()
  await frames(page, 10)
  expect(await number()).toBe(held)
  for (let step = 0; step < stepsForOne; step++) await press(page, 'Step one frame')
  await expect.poll(number).toBe(held + 1)
  await press(page, 'Play')
  await expect.poll(number).toBeGreaterThan(held + 3)
})

test('slowed down, a scene runs no faster than its share of the clock', async () => {
  await visit('/slider?tools')
  await (await findTool(page, 'select')).select('0.1')
  const times = () =>
    page.evaluate('[performance.now(), document.querySelector("svg").getCurrentTime() * 1000]')
  const [wall, scene] = await times()
  await expect.poll(async () => (await times())[1]).toBeGreaterThan(scene + 30)
  const [laterWall, laterScene] = await times()
  // It may have been up to one frame behind at first, and no frame counts for more than 100 ms.
  expect(laterScene - scene).toBeLessThanOrEqual((laterWall - wall + 100) * 0.1 + 1)
})

test('the state can be edited and reset, and an edit that the game cannot draw is refused', async () => {
  await visit('/slider?tools=state')
  // The 5 is a key that the game maps.
  await typeOver('state.n', '45')
  await shows('n45')
  await page.keyboard.press('ArrowUp')
  await shows('n46')
  await page.mouse.click(200, 200)
  await typeOver('state.n', '"text"')
  await findTool(page, 'output', 'cannot show that state')
  await shows('n47')
  await press(page, 'Reset')
  await shows('n0')
  await page.keyboard.press('Space')
  await shows('n1')
})

test('the history steps through inputs and states, in new code too, and play goes on from any of them', async () => {
  await visit('/slider?tools=history')
  await page.keyboard.press('Space')
  await page.mouse.click(200, 200)
  await page.mouse.click(600, 200)
  expect(await toolTexts(page, '.row span')).toEqual([
    'Page opened',
    'Key Space',
    'Tap -50, 0',
    'Release 50, 0',
  ])
  await press(page, 'Earlier state')
  await shows('n2')
  expect(await toolTexts(page, '.differences div > *')).toEqual(['state.n', '1', '2'])

  writeFiles(root, { 'src/games/slider/src/main.ts': slider('new') })
  await shows('new2')
  await press(page, 'Later state')
  await shows('new102')
  await page.reload()
  await press(page, 'Key Space')
  await shows('new1')
  await page.keyboard.press('Digit5')
  await shows('new6')
  expect(await toolTexts(page, '.row span')).toEqual(['Page opened', 'Key Space', 'Key Digit5'])
  writeFiles(root, { 'src/games/slider/src/main.ts': slider() })
  await shows('n6')
})

test('a finding replays into the history, up to its throw, and leaves the saves alone', async () => {
  await visit('/slider?tools=history')
  await press(page, 'Seven breaks it')
  await shows('n6')
  expect((await toolTexts(page, '.row span')).slice(1)).toEqual([
    'Replay from initial()',
    'Digit5',
    'Wait 500 ms',
    'Tap (-50, 0)',
    'Space threw',
  ])
  await findTool(page, '.problems h3', 'src/games/slider/src/main.ts:9:')
  expect(await page.evaluate('Object.keys(localStorage)')).toEqual(['slider:'])

  writeFiles(root, {
    'good.json': '[{ "key": "Digit5" }, { "key": "Digit5" }]',
    'bad.json': '[{ "key": 5 }]',
  })
  const chooser = await findTool(page, 'input[type=file]')
  await chooser.uploadFile(join(root, 'good.json'))
  await shows('n10')
  writeFiles(root, { 'hang.json': '{ "kind": "hang", "inputs": [{ "key": "Space" }, { "key": "Space" }] }' })
  await chooser.uploadFile(join(root, 'hang.json'))
  await findTool(page, 'output', 'one input short')
  await shows('n1')
  await chooser.uploadFile(join(root, 'bad.json'))
  await findTool(page, 'output', '"key" must be a key code')
})

test('a search that failed shows where it went', async () => {
  await visit('/slider?tools=history')
  const sizeOf = async (selector) =>
    (await findTool(page, `.search-map ${selector}`)).evaluate((shape) => [
      shape.getBBox().width,
      shape.getBBox().height,
    ])
  expect([await sizeOf('.places'), await sizeOf('.way')]).toEqual([
    [11, 2],
    [10, 1],
  ])
  expect(await toolTexts(page, '.search-map figcaption')).toEqual([
    '→ state.x: 0 to 80',
    '↓ state.y: -4 to 0',
  ])
  await press(page, 'As near as it came')
  await shows('n1')
})

test('outlines lie on the hitboxes and the safe area, and the mapped keys are listed', async () => {
  await visit('/slider?tools=input')
  await press(page, 'Outlines')
  const boxOf = async (selector) =>
    (await findTool(page, `.outlines ${selector}`)).evaluate((element) => {
      const { x, y, width, height } = element.getBoundingClientRect()
      return [x, y, width, height].map((each) => Math.round(each / 10) * 10 + 0)
    })
  expect(await boxOf('.press')).toEqual([120, 160, 160, 80])
  expect(await boxOf('.release')).toEqual([520, 160, 160, 80])
  expect(await boxOf('.safe')).toEqual([0, 0, 800, 400])
  expect(await toolTexts(page, '.keys button')).toEqual(['Space', 'Digit5'])
  await press(page, 'Digit5')
  await shows('n5')
})

test('the game is previewed at each shape, and can be played at one', async () => {
  await visit('/slider?tools=screens')
  for (const [shape, ratio] of [
    ['Phone', 390 / 844],
    ['Tablet', 820 / 1180],
    ['Desktop', 16 / 9],
  ]) {
    const preview = await findTool(page, `[aria-label=${shape}] .picture`)
    const { width, height } = await preview.boundingBox()
    expect(width / height).toBeCloseTo(ratio, 1)
    expect(await preview.evaluate((element) => element.shadowRoot.textContent)).toBe('n0')
  }
  await press(page, 'Phone')
  const { x, y, width, height } = await (await page.$('svg')).boundingBox()
  expect(width / height).toBeCloseTo(390 / 844, 2)
  // The safe area spans a phone's width, so the hitbox is a quarter of the way across.
  await page.mouse.click(x + width / 4, y + height / 2)
  await page.mouse.click(x + width / 4, y + height / 3)
  await shows('n1')
})

test('the size, its last change, the treemap and the release are those of the zip', async () => {
  const size = () => readFileSync(join(root, 'dist/slider.zip')).length
  await server.settled()
  const before = size()
  await visit('/slider?tools=size')
  await server.after(() =>
    writeFiles(root, { 'src/games/slider/src/main.ts': slider('quick brown jugs vex ') }),
  )
  await findTool(page, '.total', `${size().toLocaleString('en-US')} bytes +${size() - before}`)
  await findTool(page, '.summary p', `${(13312 - size()).toLocaleString('en-US')} left of 13,312`)
  const tiles = () =>
    page.$$eval('>>> .tile', (all) =>
      all.map((tile) => [
        Number(/: ([\d,]+) bytes/.exec(tile.title)[1].replace(',', '')),
        parseFloat(tile.style.width) * parseFloat(tile.style.height),
      ]),
    )
  await expect.poll(async () => (await tiles()).reduce((sum, [bytes]) => sum + bytes, 0)).toBe(size())
  const [[bytes, area], ...rest] = await tiles()
  for (const each of rest) expect(each[1] / area).toBeCloseTo(each[0] / bytes, 2)
  await findTool(page, '.summary p', 'spare.svg')

  await page.goto(await (await findTool(page, 'a', 'Play the release')).evaluate((link) => link.href))
  await shows('quick brown jugs vex 0')
  expect(await page.$('scrimp-tools')).toBeNull()
})

test("the gallery draws each picture, with its global's name and its bytes", async () => {
  await server.settled()
  await visit('/slider?tools=art')
  await expect
    .poll(() => toolTexts(page, '.card'))
    .toEqual([expect.stringMatching(/^ball_svg10 × 10\d+ bytes$/), 'spare_svg30 × 20unused'])
  const { x, y, width, height } = await (await findTool(page, '.card:last-child .picture')).boundingBox()
  expect((await pixels(page)).at(x + width / 2, y + height / 2)).toEqual([0, 255, 0])
})
