import { afterAll, expect, test } from 'vitest'
import { launch, openPage, pixels } from '../support/browser.ts'
import { findTool, press, startDev, stopServers } from '../support/dev.ts'
import { tiledMap, tileLayer, tileSheet, tmj, tsx } from '../support/editors.ts'
import { gameSource, makeProject, writeFiles } from '../support/project.ts'

const [red, green, blue, white] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
]
const at = 'src/games/g/src'
const map = (row) => tmj(tiledMap([tileLayer('ground', [[0, 0], row])], [{ firstgid: 1, source: 'set.tsx' }]))
const set = (image) => tsx({ name: 'set', image, tilewidth: 8, tileheight: 8 })
const sheet = (...colors) => tileSheet(2, 8, (tile) => colors[tile])

afterAll(stopServers)

test('saving a map, its tile set or its picture keeps the state; the tools outline solids and travel in time', async () => {
  const root = makeProject({
    [`${at}/level.tmj`]: map([1, 1]),
    [`${at}/set.tsx`]: set('one.png'),
    [`${at}/one.png`]: sheet(red, green),
    [`${at}/two.png`]: sheet(red, blue),
    [`${at}/game.ts`]: gameSource(`const view = viewport(40, 40, 40, 40, 0, 0)
      const world = cameraGroup(view, { x: 8, y: 8, zoom: 2 })
      const hero = { x: 4, y: 2, width: 2, height: 4, dy: 999 }
      tileMap(world, level_tmj)
      if (state.n) translate(particles(world, state.n, { count: 1, life: 1e9, speed: 0, size: 4, colors: ['white'] }), 12, 4)
      mapKey('Space', () => { state.n = now() })
      everyFrame((seconds) => moveAmong(hero, level_tmj, seconds))`),
  })
  const [browser, server] = await Promise.all([launch(), startDev(root)])
  const { page, errors } = await openPage(browser, `${server.url}/g?tools=history`, {
    width: 800,
    height: 700,
  })
  // The game has 800 by 400 pixels, so 20 to each of the world's.
  const colors = () =>
    expect.poll(() => pixels(page).then((shot) => [shot.at(480, 280), shot.at(480, 120)[0] > 200]))
  await colors().toEqual([red, false])
  await page.keyboard.press('Space')
  const saves = [
    [{ [`${at}/level.tmj`]: map([1, 2]) }, green],
    [{ [`${at}/set.tsx`]: set('two.png') }, blue],
    [{ [`${at}/two.png`]: sheet(red, white) }, white],
  ]
  for (const [files, color] of saves) {
    writeFiles(root, files)
    await colors().toEqual([color, true])
  }

  await press(page, 'Outlines')
  const boxOf = async (name) => {
    await findTool(page, `.outlines .${name}`)
    return page.evaluate((query) => {
      const shape = document.querySelector('scrimp-tools').shadowRoot.querySelector(query)
      const { x, y, width, height } = shape.getBBox()
      const { a, e, f } = shape.getScreenCTM()
      return [x * a + e, y * a + f, width * a, height * a].map(Math.round)
    }, `.outlines .${name}`)
  }
  await expect.poll(() => boxOf('solid')).toEqual([240, 200, 320, 160])
  await expect.poll(() => boxOf('body')).toEqual([300, 120, 40, 80])
  await press(page, 'Outlines')

  await press(page, 'Page opened')
  await colors().toEqual([white, false])

  await press(page, 'Screens')
  const copied = () =>
    page.evaluate(() => {
      const picture = document.querySelector('scrimp-tools').shadowRoot.querySelector('.picture')
      return picture?.shadowRoot.querySelector('image[transform]')?.getAttribute('width')
    })
  await expect.poll(copied).toBe('16')
  await browser.close()
  expect(errors).toEqual([])
})
