import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { htmlOf, launch, openPage, serve } from '../support/browser.ts'
import { quickBrowserNames } from '../support/long.ts'
import { exampleProject, releaseZip } from '../support/project.ts'

const name = 'asteroid-defence'
const desktop = { width: 800, height: 500 }
const phone = { width: 400, height: 800, hasTouch: true, isMobile: true }

let zip
beforeAll(async () => {
  zip = await releaseZip(exampleProject(name), name)
})

async function open(browser, device) {
  const { url } = await serve({ '/': await htmlOf(zip) })
  const { page, errors } = await openPage(browser, url, device)
  // A phone lays the page out wider than its screen, and input is in the page's pixels.
  const [width, height] = await page.evaluate(() => [innerWidth, innerHeight])
  const scale = Math.min(width, height) / 400
  const state = () => page.evaluate((key) => JSON.parse(localStorage[key])[1], `${name}:`)
  return {
    page,
    errors,
    state,
    // Where points in the 400 by 400 viewports are in the window.
    middle: (x, y) => [width / 2 + x * scale, height / 2 + y * scale],
    toolbar: (x) => [width / 2 + x * scale, height - 33 * scale],
    minimap: (x, y) => [width + (x - 52) * scale, (y + 52) * scale],
    kinds: async () => (await state()).structures.map(({ kind }) => kind),
    camera: async () => (await state()).camera,
    words: () => page.evaluate(() => document.querySelector('svg').textContent),
  }
}

/** Within half a pixel, as a browser may round where a pointer is. */
const near = (value) => expect.closeTo(value, 0)

test('the release is within the budget', () => {
  expect(zip.length).toBeLessThanOrEqual(13312)
})

describe.each(quickBrowserNames)('in %s', (browserName) => {
  let browser
  beforeAll(async () => {
    browser = await launch(browserName)
  })
  afterAll(() => browser?.close())

  test('a mouse and keys build, pan, zoom and set the speed on a desktop', async () => {
    const { page, errors, state, middle, minimap, kinds, camera, words } = await open(browser, desktop)
    await page.mouse.click(...middle(0, 114))
    await page.keyboard.press(' ')
    await expect.poll(words).toContain('tap an asteroid')

    await page.mouse.click(...middle(-100, -35))
    await page.keyboard.press('Digit3')
    await page.mouse.click(...middle(20, 70))
    await expect.poll(kinds).toEqual(['base', 'solar', 'miner', 'turret'])

    await page.mouse.move(...middle(100, 0))
    await page.mouse.down()
    await page.mouse.move(...middle(20, 40), { steps: 4 })
    await page.mouse.up()
    await page.keyboard.press('ArrowRight')
    await expect.poll(camera).toEqual({ x: near(120), y: near(-40), zoom: 1 })

    await page.mouse.wheel({ deltaY: -200 })
    await expect.poll(async () => (await camera()).zoom).toBeGreaterThan(1.1)

    // The minimap shows 1,200 of the world's pixels in 88 of its own.
    await page.mouse.click(...minimap(-17.6, 8.8).map(Math.round))
    await expect.poll(camera).toMatchObject({ x: near(-240), y: near(120) })

    await page.keyboard.press('KeyF')
    await expect.poll(state).toMatchObject({ speed: 2, paused: false })
    await expect.poll(async () => (await state()).asteroids[0].minerals).toBeLessThan(219)
    expect(await kinds()).toHaveLength(4)
    expect(errors).toEqual([])
    await page.close()
  })

  if (browserName !== 'chromium') return

  test('fingers build, drag and pinch on a phone, and the game survives a reload', async () => {
    const { page, errors, state, middle, toolbar, kinds, camera, words } = await open(browser, phone)
    const tap = (point) => page.touchscreen.tap(...point)
    await tap(middle(0, 114))
    await tap(toolbar(112))
    await tap(middle(-55, 92))
    await tap(toolbar(-57))
    await tap(middle(80, -60))
    await expect.poll(kinds).toEqual(['base', 'solar', 'miner', 'solar'])

    const finger = await page.touchscreen.touchStart(...middle(0, -100))
    await finger.move(...middle(-60, -20))
    await finger.end()
    await expect.poll(camera).toEqual({ x: near(60), y: near(-80), zoom: 1 })

    const left = await page.touchscreen.touchStart(...middle(-40, 0))
    const right = await page.touchscreen.touchStart(...middle(40, 0))
    await left.move(...middle(-80, 0))
    await right.move(...middle(80, 0))
    await left.end()
    await right.end()
    await expect.poll(camera).toEqual({ x: near(60), y: near(-80), zoom: expect.closeTo(2, 1) })

    const before = await state()
    expect(before.paused).toBe(true)
    expect(before.structures).toHaveLength(4)
    await page.reload()
    await expect.poll(words).toContain('Choose Turret')
    expect(await state()).toEqual(before)

    await tap(toolbar(168))
    await expect.poll(state).toMatchObject({ speed: 2, paused: false })
    expect(errors).toEqual([])
    await page.close()
  })
})
