import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import puppeteer from 'puppeteer-core'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { findBrowser } from '../../scripts/find-browser.js'
import { createGame } from '../../src/commands/new/create.ts'
import { browserNames, launch, openPage, pixels } from '../support/browser.ts'
import { startDev, stopServers, toolTexts } from '../support/dev.ts'
import { makeProject, scrimp, writeFiles } from '../support/project.ts'
import { filesIn, serveZip } from '../support/site.ts'

const root = makeProject()
const read = (path) => readFileSync(join(root, path))
const edit = (path, from, to) => writeFiles(root, { [path]: `${read(path)}`.replace(from, to) })
const zips = {}
let server

beforeAll(async () => {
  for (const name of ['canvas', 'webgl']) await createGame(root, name, name)
  server = await startDev(root)
  await server.settled()
  for (const name of ['canvas', 'webgl']) zips[name] = read(`dist/${name}.zip`)
})
afterAll(stopServers)

/** With no GPU, Firefox has WebGL only if it has a screen. */
async function firefoxOnScreen() {
  const screen = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  })
  const [display] = await once(screen.stdout, 'data')
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findBrowser('firefox'),
    env: { ...process.env, DISPLAY: `:${parseInt(display, 10)}`, LIBGL_ALWAYS_SOFTWARE: '1' },
    extraPrefsFirefox: { 'webgl.force-enabled': true },
  })
  return browser.on('disconnected', () => screen.kill())
}

/** Tells where things are drawn, and puts the first ball and every pillar in a known place. */
function watchDrawing() {
  Math.random = () => 0.5
  const canvas = CanvasRenderingContext2D.prototype
  const { fillText, roundRect } = canvas
  canvas.fillText = function (text, ...rest) {
    if (/^\d+$/.test(text)) window.score = +text
    fillText.call(this, text, ...rest)
  }
  canvas.roundRect = function (x, y, width, ...rest) {
    if (width === 120) window.player = x + 60 - 400
    roundRect.call(this, x, y, width, ...rest)
  }
  const gl = WebGL2RenderingContext.prototype
  const { uniform3fv } = gl
  gl.uniform3fv = function (place, value) {
    if (value[1] === 0.6) [window.player, , window.score] = value
    uniform3fv.call(this, place, value)
  }
}

test('both build with no warning, to a zip of one file, and are listed', async () => {
  expect(server.output).not.toMatch(/warning|error/i)
  for (const zip of Object.values(zips)) expect([...(await filesIn(zip)).keys()]).toEqual(['index.html'])
  expect((await scrimp(root, ['new', '--list'])).stdout).toMatch(/^ {2}canvas .*\n {2}webgl /m)
})

describe.each(browserNames)('in %s', (name) => {
  let browser
  beforeAll(async () => {
    const needsScreen = name === 'firefox' && !spawnSync('Xvfb', ['-help']).error
    browser = await (needsScreen ? firefoxOnScreen() : launch(name))
  })
  afterAll(() => browser.close())
  const open = (url) => openPage(browser, url, { width: 320, height: 240, before: watchDrawing })
  const look = (page, value) => () => page.evaluate(`window.${value}`).catch(() => {})

  test.each([
    ['canvas', [160, 20], ([red, green, blue]) => blue > red && red > green && blue > 40],
    ['webgl', [160, 110], ([red, green]) => green > red],
  ])("the %s template's zip plays by keyboard and by pointer", async (game, [x, y], isItsColor) => {
    const { page, errors } = await open(await serveZip(zips[game]))
    await expect.poll(look(page, 'score')).toBe(0)
    expect((await pixels(page)).at(x, y + 5)).toSatisfy(isItsColor)
    await page.keyboard.down('ArrowRight')
    await expect.poll(look(page, 'player')).toBeGreaterThan(2)
    await page.keyboard.up('ArrowRight')
    await page.mouse.move(100, 120)
    await expect.poll(look(page, 'player')).toBeLessThan(-2)
    await (name === 'chromium' ? page.keyboard.press(' ') : page.mouse.click(100, 120))
    await expect.poll(look(page, 'score')).toBeGreaterThan(2)
    expect(errors).toEqual([])
    await page.close()
  })

  test.each(['canvas', 'webgl'])(
    'the %s template starts on the dev server, and reloads on save',
    async (game) => {
      const { page, errors } = await open(`${server.url}/${game}`)
      await expect.poll(look(page, 'score')).toBe(0)
      edit(`src/games/${game}/src/main.ts`, /$/, `Object.assign(window, { saved: '${name}' })\n`)
      await expect.poll(look(page, 'saved')).toBe(name)
      await expect.poll(look(page, 'score')).toBe(0)
      expect(errors).toEqual([])
      if (game === 'webgl') {
        const path = 'src/games/webgl/src/box.frag'
        const line = `${read(path)}`.split('\n').findIndex((text) => text.includes('color + 0.2')) + 1
        edit(path, 'color + 0.2', 'colour + 0.2')
        await expect
          .poll(() => toolTexts(page, '.problems h3, .problems p').catch(() => []))
          .toEqual([`${path}:${line}`, expect.stringMatching(/'colour' : undeclared identifier/)])
        edit(path, 'colour + 0.2', 'color + 0.2')
      }
      await page.close()
    },
  )
})
