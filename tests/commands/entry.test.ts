import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { afterEach, expect, test, vi } from 'vitest'
import { prepareEntry } from '../../src/commands/entry/prepare.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { formatProblem, problemsOf } from '../../src/problem.ts'
import { png } from '../support/editors.ts'
import { longTest } from '../support/long.ts'
import { build, gameSource, makeProject, scrimp, writeFiles } from '../support/project.ts'

const noBrowser = { CHROME_PATH: 'none', FIREFOX_PATH: 'none' }
afterEach(() => vi.unstubAllEnvs())

function hideBrowsers(...variables) {
  for (const variable of variables) vi.stubEnv(variable, 'none')
}

async function enter(root, options = {}) {
  const { ok, checks } = await prepareEntry(openProject(root), 'moon', { effort: 'fast', at: 0, ...options })
  return {
    ok,
    ...Object.fromEntries(checks.map(({ name, result, notes }) => [name, `${result}: ${notes.join(' ')}`])),
  }
}

const written = (root, name) => readFileSync(join(root, 'dist/moon', name))

/** A picture's size, and its colour at some points. */
function look(root, name, ...points) {
  const { width, height, data } = PNG.sync.read(written(root, name))
  return [
    width,
    height,
    ...points.map(([x, y]) => data.toString('hex', (y * width + x) * 4, (y * width + x) * 4 + 3)),
  ]
}

const moon = (more = '') => ({
  'src/games/moon/game.json': '{ "title": "Moon Shot", "background": "#00f" }',
  'src/games/moon/src/game.ts': gameSource(
    `const view = viewport(100, 100, 100, 100, 0, 0)
    rectangle(view, 50, 50, state.n ? '#0f0' : '#f00')
    hitbox(view, 0, 0, 50, 50, () => {})
    mapKey('KeyF', fireRocket)
    if (state.n) everyFrame(() => keyHeld(\`Digit\${2}\`))
    ${more}`,
    'function fireRocket() { state.n++ }',
  ),
})

test("with no browser, a game gets its zip, pictures and controls, and the author's own work is kept", async () => {
  const root = makeProject(moon())
  const { code, stdout } = await scrimp(root, ['entry', 'moon', '--effort', 'fast'], noBrowser)
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^passed +moon\.zip.*^not checked +Chrome.*^not checked +Firefox/ms),
  ])
  expect(written(root, 'moon.zip')).toEqual(readFileSync(join(root, 'dist/moon.zip')))
  expect(look(root, 'cover.png', [400, 250], [5, 5])).toEqual([800, 500, 'ff0000', '0000ff'])
  expect(look(root, 'thumbnail.png', [160, 160], [5, 5])).toEqual([320, 320, 'ff0000', '0000ff'])
  expect(`${written(root, 'description.md')}`).toMatch(
    /^# Moon Shot\n.*\n\n- 2\n- F: fire rocket\n- Click or tap\n$/s,
  )

  hideBrowsers('CHROME_PATH', 'FIREFOX_PATH')
  // Noise is the most that a picture can cost. The bands at its sides are what a square has no room for.
  const wide = png(800, 400, (x) => (x < 200 || x >= 600 ? [255, 0, 255] : [...randomBytes(2), 0]))
  writeFiles(root, { 'dist/moon/description.md': 'Mine.', '.scrimp/games': null, 'wide.png': wide })
  await enter(root, { inputs: '[{ "key": "KeyF" }]', thumbnail: join(root, 'wide.png') })
  const thumbnail = written(root, 'thumbnail.png')
  const { width, height, data } = PNG.sync.read(thumbnail)
  expect([width, height, data.some((value, at) => at % 4 === 2 && value)]).toEqual([320, 320, false])
  expect(thumbnail.length).toBeLessThanOrEqual(64_000)
  expect(look(root, 'cover.png', [400, 250])).toEqual([800, 500, '00ff00'])

  writeFiles(root, { 'dist/moon/cover.png': wide })
  expect(await enter(root)).toMatchObject({
    ok: false,
    'cover.png': expect.stringMatching(/^failed: It is 800x400, and must be 800x500.*the most is 256,000/),
    'thumbnail.png': expect.stringMatching(/^passed: Yours is kept/),
  })
  expect(written(root, 'thumbnail.png').equals(thumbnail)).toBe(true)

  writeFiles(root, { 'src/games/moon': null, 'src/games/sun/src/game.ts': gameSource() })
  expect(await build(root)).toMatchObject([{ game: 'sun', ok: true }])
  expect([existsSync(join(root, 'dist/moon.zip')), `${written(root, 'description.md')}`]).toEqual([
    false,
    'Mine.',
  ])
})

test('with no browser, a game fails that logs an error, throws or clears the storage', async () => {
  const root = makeProject(
    moon(`if (state.n === 1) console.error('no fuel', state.n)
    if (state.n === 3) throw new Error('crashed')
    if (state.n < 0) localStorage.clear()`),
  )
  const { code, stdout } = await scrimp(root, ['entry', 'moon', '--effort', 'fast', '--json'], noBrowser)
  expect([code, JSON.parse(stdout).checks.filter(({ result }) => result === 'failed')]).toMatchObject([
    1,
    [
      { name: 'play', notes: ['no fuel 1', expect.stringMatching(/game\.ts:11:\d+: Error: crashed/)] },
      { name: 'storage', notes: [expect.stringMatching(/game\.ts: clears localStorage/)] },
    ],
  ])
})

test("the limit holds whatever a game's own budget, and a game that does not build gets no folder", async () => {
  hideBrowsers('CHROME_PATH', 'FIREFOX_PATH')
  const root = makeProject({
    'src/games/moon/index.html': '<a href="noise.bin">',
    'src/games/moon/noise.bin': randomBytes(14_000),
  })
  const over = expect.stringMatching(/^failed: It is 14,\d+ bytes, which is \d+ over 13,312/)
  expect([await enter(root), existsSync(join(root, 'dist/moon'))]).toEqual([
    { ok: false, 'moon.zip': over },
    false,
  ])
  writeFiles(root, { 'src/games/moon/game.json': '{ "budget": 20000 }' })
  expect(await enter(root)).toMatchObject({
    ok: false,
    'moon.zip': over,
    'cover.png': expect.stringMatching(/^not checked: .*--cover/),
  })
})

test.each([
  ['a picture that is missing', {}, /mine\.png: cannot be read/],
  ['a JPEG', { 'mine.png': Buffer.from('ffd8ffe0', 'hex') }, /mine\.png: is not a PNG/],
  ['half of a PNG', { 'mine.png': png(9, 9, () => [1, 2, 3]).subarray(0, 50) }, /mine\.png: is damaged/],
])('%s is an error before anything is built', async (_, files, message) => {
  const root = makeProject({ ...moon(), ...files })
  const problems = await enter(root, { cover: join(root, 'mine.png') }).catch(problemsOf)
  expect([problems.map(formatProblem).join(), existsSync(join(root, 'dist'))]).toEqual([
    expect.stringMatching(message),
    false,
  ])
})

const pageGame = (script) => ({
  'src/games/moon/index.html': `<!doctype html><title>Moon &amp; Back</title>
    <body style="background:#00f"><div id="box" style="position:fixed;inset:200px 350px;background:#f00"></div>
    <script>${script}</script>`,
})

test('a page game passes in Chrome, and is photographed at the moment that was chosen', async () => {
  hideBrowsers('FIREFOX_PATH')
  const root = makeProject(
    pageGame(`localStorage['moon-best'] = 1
      onkeydown = (event) => event.key === 'x' && console.warn('only a warning')
      box.onclick = () => setTimeout(() => (box.style.background = '#0f0'), 30000)`),
  )
  expect(await enter(root, { inputs: '[{ "viewport": 0, "x": 40, "y": -40 }]', at: 30_000 })).toMatchObject({
    ok: true,
    Chrome: expect.stringMatching(/starts in an iframe after [\d,]+ ms, slowed 4 times/),
    requests: 'passed: Nothing is loaded from outside.',
    storage: expect.stringMatching(/^passed/),
  })
  expect(look(root, 'cover.png', [400, 250], [5, 5])).toEqual([800, 500, '00ff00', '0000ff'])
  expect(look(root, 'thumbnail.png', [160, 160], [5, 5])).toEqual([320, 320, '00ff00', '0000ff'])
  expect(`${written(root, 'description.md')}`).toMatch(/^# Moon & Back\n.*\n\n- X\n- Click or tap\n$/s)
})

longTest('the moment can be reached by hovering, typing and a gamepad', async () => {
  hideBrowsers('FIREFOX_PATH')
  const root = makeProject({
    'src/games/moon/src/game.ts': gameSource(`const view = viewport(100, 100, 100, 100, 0, 0)
      const lamp = (x: number, isLit: boolean) => translateX(rectangle(view, 20, 20, isLit ? '#0f0' : '#f00'), x)
      lamp(-30, hovered(view, -30, 0, 20, 20))
      hitbox(view, -30, 0, 20, 20, () => { state.n = 0 })
      lamp(0, load('name') === 'Al')
      textField(view, 0, 35, 60, 15, load<string>('name') ?? '', (name) => save('name', name))
      lamp(30, !!state.n)
      everyFrame(() => { if (gamepadHeld(2)) state.n = 1 })`),
  })
  const inputs = [
    { gamepad: { buttons: [2] }, hold: 100 },
    { type: 'Ax\bl' },
    { viewport: 0, x: -30, y: 0, hover: true },
  ]
  await enter(root, { inputs: JSON.stringify(inputs), at: 100 })
  expect(look(root, 'cover.png', [250, 250], [400, 250], [550, 250])).toEqual([
    800,
    500,
    ...Array(3).fill('00ff00'),
  ])
})

test('both browsers fail a game for what it does only in an iframe, and its request reaches nobody', async () => {
  const requests = []
  const server = createServer((request, response) => response.end(`${requests.push(request.url)}`))
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const host = `127.0.0.1:${server.address().port}`
  const root = makeProject(
    pageGame(`if (top !== window) {
      console.error('framed')
      new Image().src = location.protocol + '//${host}/pixel'
      for (const key of Object.keys(localStorage)) delete localStorage[key]
      localStorage.best = 1
      onkeydown = (event) => { if (event.code === 'KeyQ') throw new RangeError('quit') }
    }`),
  )
  const errors = expect.stringMatching(/^failed: Console error: framed .*quit/)
  expect(await enter(root).finally(() => server.close())).toMatchObject({
    ok: false,
    Chrome: errors,
    Firefox: errors,
    requests: `failed: It loads http://${host}/pixel, from outside the zip.`,
    storage: expect.stringMatching(/^failed: It removed another entry's key.*the key "best"/),
  })
  expect(requests).toEqual([])
})
