import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest'
import { allBrowserNames, launch, openPage, pixels } from '../support/browser.ts'
import { frames, sceneText, startDev, stopServers, toolTexts } from '../support/dev.ts'
import { box, gameSource, kitRoot, makeProject, writeFiles } from '../support/project.ts'

const counter = (word = "'a'", more = '') =>
  gameSource(
    `const view = viewport(100, 100, 100, 100, 0, 0)
sprite(view, tile_svg)
text(view, ${word} + state.n, 8, '#fff')
hitbox(view, 0, 0, 100, 100, () => { state.n++ })
mapKey('Space', () => { state.n++ })`,
    more,
  )

/** WebKit loads a build in a way of its own. */
const mainBrowsers = allBrowserNames.filter((name) => name !== 'firefox')
const browsers = {}
let server
let root
let kit
let command
let opened
let games = 0

beforeAll(async () => {
  // A copy of the kit, so that its engine can be edited; and installed as a package would be.
  root = makeProject({ 'src/games/first/src/main.ts': gameSource() })
  kit = join(root, 'node_modules/scrimp')
  for (const path of [
    'bin',
    'package.json',
    'src/art',
    'src/commands',
    'src/packer',
    'src/problem.ts',
    'src/engine',
    'src/hot-reload',
    'src/pipeline',
    'src/playtest',
  ])
    cpSync(join(kitRoot, path), join(kit, path), { recursive: true })
  symlinkSync(join(kitRoot, 'node_modules'), join(kit, 'node_modules'), 'junction')
  command = [join(kit, 'bin/scrimp.js'), 'dev']
  server = await startDev(root, [], command)
  for (const name of mainBrowsers) browsers[name] = await launch(name)
})
afterEach(async () => {
  await opened.page.close()
  writeFiles(root, { [`src/games/${opened.game}`]: null })
})
afterAll(() => Promise.all([...Object.values(browsers).map((each) => each.close()), stopServers()]))

/** Adds a game to the running server, opens it, and gives it a state worth keeping. */
async function play(source = counter(), { files = {}, name = 'chromium', ...options } = {}) {
  const game = `game-${++games}`
  const save = (changed) =>
    writeFiles(
      root,
      Object.fromEntries(Object.entries(changed).map(([path, text]) => [`src/games/${game}/${path}`, text])),
    )
  save({ ...files, 'src/tile.svg': box(100, 100, '#f00'), 'src/main.ts': source })
  await expect.poll(async () => (await fetch(`${server.url}/${game}`)).text()).toContain('"body":')
  opened = { game, ...(await openPage(browsers[name], `${server.url}/${game}`, options)) }
  const { page } = opened
  await page.mouse.click(200, 250)
  await page.keyboard.press('Space')
  const shows = (text) => expect.poll(() => sceneText(page)).toBe(text)
  const problems = () => expect.poll(async () => (await toolTexts(page, '.problems section')).join('\n'))
  await shows('a2')
  return { ...opened, save, shows, problems, edit: (text) => save({ 'src/main.ts': text }) }
}

test('a change to code, art, shared code or the engine runs in place, with the state kept', async () => {
  const { page, errors, save, edit, shows } = await play()
  await page.evaluate('window.sameDocument = true')
  edit(counter("'b'"))
  await shows('b2')

  save({ 'src/tile.svg': box(100, 100, '#00f') })
  await expect.poll(async () => (await pixels(page)).at(100, 250)).toEqual([0, 0, 255])

  writeFiles(root, { 'src/shared/words.ts': "const word = 'c'" })
  edit(counter('word'))
  await shows('c2')
  writeFiles(root, { 'src/shared/words.ts': "const word = 'd'" })
  await shows('d2')

  const name = 'src/engine/src/game-name.ts'
  edit(counter('gameName'))
  await shows(`${opened.game}2`)
  writeFiles(kit, { [name]: 'export const gameName: string = engineGameName.toUpperCase()' })
  await shows(`${opened.game.toUpperCase()}2`)
  writeFiles(kit, { [name]: readFileSync(join(kitRoot, name)) })
  await shows(`${opened.game}2`)

  expect(await page.evaluate('window.sameDocument')).toBe(true)
  expect(errors).toEqual([])
})

test('a change to game.json or the template loads the page again, with the state kept', async () => {
  const { page, errors, save, edit, shows } = await play()
  const title = () => expect.poll(() => page.title().catch(() => ''))
  save({ 'game.json': '{ "title": "Moon" }' })
  await title().toBe('Moon')
  await shows('a2')
  save({ 'index.pug': 'doctype html\ntitle Own\nbody\n  script!= javascript\n  p#credit By me' })
  await title().toBe('Own')
  await shows('a2')
  edit(counter("'b'"))
  await shows('b2')
  expect(await page.evaluate('[document.compatMode, credit.textContent]')).toEqual(['CSS1Compat', 'By me'])
  expect(errors).toEqual([])
})

test.each(mainBrowsers)(
  'in %s, a swap leaves no listener, timer, loop, sound or element of the old copy',
  async (name) => {
    const untidy = (tag) => `
const mark = (what: string) => () => { (window as any).marks.add('${tag} ' + what) }
addEventListener('keydown', mark('listener'))
Promise.resolve().then(() => window.document.addEventListener('keydown', mark('late listener')))
document.${tag === 'old' ? 'onkeydown' : 'onkeyup'} = mark('handler')
window.setInterval(mark('interval'), 5)
const again = () => { mark('timeout')(); setTimeout(again, 5) }
const loop = (): number => (mark('frame')(), requestAnimationFrame(loop))
again(); loop()
document.body.append(document.createElement('canvas'))
document.body.classList.add('${tag}')
const beatsPerMinute = 1200
function audioReady() { (window as any).contexts.push(audioContext) }
function renderBeat() { mark('beat')() }`
    const before = 'marks = new Set(); contexts = []; setInterval(() => marks.add("not the game"), 5)'
    const { page, errors, edit, shows } = await play(counter("'a'", untidy('old')), { before, name })
    edit(counter("'b'", untidy('new')))
    await shows('b2')
    await page.evaluate('marks.clear()')
    await page.keyboard.press('Space')
    await page.mouse.click(200, 250)
    await shows('b4')
    const kinds = ['beat', 'frame', 'handler', 'interval', 'late listener', 'listener', 'timeout']
    await expect
      .poll(() => page.evaluate('[...marks].sort()'))
      .toEqual([...kinds.map((kind) => `new ${kind}`), 'not the game'])
    await expect
      .poll(() => page.evaluate('contexts.map((each) => each.state)'))
      .toEqual(['closed', 'running'])
    expect(await page.$$eval('canvas, body > div > svg', (all) => all.length)).toBe(2)
    expect(await page.evaluate('document.body.className')).toBe('new')
    expect(errors).toEqual([])
  },
)

test('the state is kept when storage is blocked', async () => {
  const before = 'Object.defineProperty(window, "localStorage", { get() { throw new Error("Blocked") } })'
  const { edit, shows } = await play(counter(), { before })
  edit(counter("'b'"))
  await shows('b2')
})

test('a new version, or a state that breaks the new code, starts from initial() and says so', async () => {
  const { page, edit, shows } = await play()
  const second = (source) => source.replace('version = 1', 'version = 2')
  edit(second(counter()))
  await shows('a0')
  expect(await toolTexts(page, 'output')).toEqual([expect.stringMatching(/version changed.*initial\(\)/)])

  await page.keyboard.press('Space')
  edit(second(counter("['b'][state.n].toString()")))
  await shows('b0')
  expect(await toolTexts(page, 'output')).toEqual([
    expect.stringMatching(/old state broke.*TypeError.*initial\(\)/),
  ])
})

test.each(mainBrowsers)(
  'in %s, each kind of error shows with its place and source, spares the last good game, and clears when fixed',
  async (name) => {
    const { page, game, edit, shows, problems } = await play(counter(), { name })
    const place = `src/games/${game}/src/main.ts`

    edit(counter("'b'", 'const broken = <img src=x onerror="marks = 1"> )'))
    await problems().toMatch(new RegExp(`^${place}:11:\\d+Syntax error.*<img src=x`))
    expect(await toolTexts(page, 'img')).toEqual([])
    await page.mouse.click(200, 110)
    await shows('a3')

    edit(counter("'b'", "const typed: number = 'text'"))
    await shows('b3')
    await server.printed(new RegExp(`${place}:11:7: error: Type 'string'`))
    await problems().toMatch(new RegExp(`^${place}:11:7Type 'string' is not assignable.*const typed`))

    edit(counter("'c'", "JSON.parse('{')"))
    await problems().toMatch(new RegExp(`^${place}:11:\\d+SyntaxError.*JSON.parse\\('{'\\)`))
    await page.keyboard.press('Space')
    await shows('b4')

    edit(counter("'c'").replace("'Space', () => { state.n++ }", "'Space', () => { group(view) }"))
    await shows('c4')
    await problems().toBe('')
    await page.keyboard.press('Space')
    await problems().toMatch(new RegExp(`^${place}:9:\\d+Error: group was called outside render`))
    await server.printed(new RegExp(`${place}:9:\\d+: error: Error: group was called`))

    edit(counter("'d'"))
    await shows('d4')
    await problems().toBe('')
  },
)

test('a change to state outside a callback is warned of, in the page and the terminal, and no other is', async () => {
  const late =
    "mapKey('KeyL', async () => { await 0; state.n += 10 }); everyFrame(() => { state.n += +keyPressed('KeyS') })"
  const { page, game, warnings, shows } = await play(counter().replace("mapKey('Space'", `${late}; $&`))
  await page.keyboard.press('s')
  await shows('a3')
  await frames(page, 10)
  expect(warnings).toEqual([])
  await page.keyboard.press('l')
  await server.printed(new RegExp(`${game}: warning: state.n was changed outside a callback`))
  await expect
    .poll(() => warnings)
    .toEqual([expect.stringMatching(/^state.n was changed.*await.*\nWrap the change in mutate/)])
  await expect.poll(() => toolTexts(page, 'output')).toEqual(warnings)
})

test('the author sees a stored state throw, and keeps it, though the release would not store it', async () => {
  const fault = "everyFrame(() => { if (state.n > 2) throw new Error('stuck') }); mapKey('Space'"
  const files = { 'game.json': '{ "storeState": false }' }
  const { page, edit, shows, problems } = await play(counter().replace("mapKey('Space'", fault), { files })
  await page.keyboard.press('Space')
  await problems().toContain('stuck')
  await page.reload()
  await problems().toContain('stuck')
  await shows('a3')
  edit(counter("'b'"))
  await shows('b3')
})

test('a game that is broken when it is opened shows why, and starts when it is fixed', async () => {
  writeFiles(root, {
    'src/games/late/src/main.ts': 'const version = 1',
    'src/games/late/src/tile.svg': box(1, 1, 'red'),
  })
  await expect.poll(async () => (await fetch(`${server.url}/late`)).status).toBe(200)
  opened = { game: 'late', ...(await openPage(browsers.chromium, `${server.url}/late`)) }
  expect(await toolTexts(opened.page, '.problems p')).toContainEqual(
    expect.stringContaining('does not define State'),
  )
  writeFiles(root, { 'src/games/late/src/main.ts': counter() })
  await expect.poll(() => sceneText(opened.page)).toBe('a0')
})

test("the source map leads a browser's debugger to the user's own file and text", async () => {
  const source = counter("'a'", ';(window as any).stack = new Error().stack')
  const { page, game } = await play(source)
  const [, address, line, column] = /(http\S+)-\d+\.js:(\d+):(\d+)/.exec(await page.evaluate('stack'))
  const map = await (await fetch(`${address}.map`)).json()
  const path = `src/games/${game}/src/main.ts`
  expect(originalPositionFor(new TraceMap(map), { line: +line, column: column - 1 })).toMatchObject({
    source: `/${path}`,
    line: 11,
  })
  expect(map.sourcesContent[map.sources.indexOf(`/${path}`)]).toBe(source)
})

test('the page plays on while the server is down, and catches up when it returns', async () => {
  const { page, edit, shows } = await play()
  await server.stop()
  await expect.poll(() => toolTexts(page, 'output')).toEqual([expect.stringContaining('server has stopped')])
  await page.keyboard.press('Space')
  edit(counter("'b'"))
  await frames(page, 3)
  await shows('a3')
  server = await startDev(root, ['--port', `${server.port}`], command)
  await shows('b3')
  expect(await toolTexts(page, 'output')).toEqual([])
})
