import { renameSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { pixels } from '../support/browser.ts'
import { quickBrowserNames } from '../support/long.ts'
import { manualFrames } from '../support/probe.ts'
import { exampleProject, releaseZip } from '../support/project.ts'
import { quickHtmlOf } from '../support/run-zip.ts'
import { useTabs } from '../support/tabs.ts'

const desktop = { width: 1024, height: 600 }
const phone = { width: 360, height: 740, isMobile: true, hasTouch: true }
const cornflower = [100, 149, 237]
const konami = ['Up', 'Up', 'Down', 'Down', 'Left', 'Right', 'Left', 'Right'].map((way) => `Arrow${way}`)

let zip
let openTab

// Under another name, as it is the example that people copy.
beforeAll(async () => {
  const root = exampleProject('jam-starter')
  renameSync(join(root, 'src/games/jam-starter'), join(root, 'src/games/my-entry'))
  zip = await releaseZip(root, 'my-entry')
})

function useBrowser(name) {
  const inThisBrowser = useTabs(name)
  beforeAll(() => {
    openTab = inThisBrowser
  })
}

async function open(device, before) {
  const { page, site } = await openTab(
    { '/': await quickHtmlOf(zip), '/blank': '<p>' },
    { ...device, before },
  )
  // A phone lays the page out wider than its screen.
  const [width, height] = await page.evaluate(() => [innerWidth, innerHeight])
  const zoom = Math.min(width / 208, height / 240)
  const state = () => page.evaluate(() => JSON.parse(localStorage.getItem('my-entry:'))?.[1])
  await expect.poll(state).toBeTruthy()
  return {
    page,
    state,
    /** Where a point of the game is in the window. */
    at: (x, y) => [width / 2 + x * zoom, height / 2 + y * zoom],
    until: (read) => expect.poll(async () => read(await state())),
    /** Opens the game again with its stored state edited. */
    async resume(edit) {
      await page.goto(`${site.url}/blank`)
      const stored = JSON.parse(await page.evaluate(() => localStorage.getItem('my-entry:')))
      Object.assign(stored[1], { screen: 'play', paused: false })
      edit?.(stored[1])
      await page.evaluate((json) => localStorage.setItem('my-entry:', json), JSON.stringify(stored))
      await page.goto(site.url)
    },
  }
}

test('it is within the budget', () => {
  expect(zip.length).toBeLessThanOrEqual(13312)
})

describe('in Chromium', () => {
  useBrowser('chromium')

  test('the title is white on cornflower blue, over an instruction that pulses two seconds each way', async () => {
    const { page, at } = await open(desktop, manualFrames)
    async function commonest(top, bottom) {
      const shot = await pixels(page)
      const counts = new Map()
      for (let y = top; y < bottom; y++) {
        for (let x = -100; x < 100; x++) {
          const color = `${shot.at(...at(x, y))}`
          if (color !== `${cornflower}`) counts.set(color, (counts.get(color) ?? 0) + 1)
        }
      }
      expect([shot.at(1, 1), shot.at(shot.width - 1, shot.height - 1)]).toEqual([cornflower, cornflower])
      return [...counts]
        .sort((a, b) => b[1] - a[1])[0][0]
        .split(',')
        .map(Number)
    }
    expect(await commonest(-96, -36)).toEqual([255, 255, 255])
    await page.evaluate('runFrames(1)')
    for (const expected of [255, 128, 0, 128, 255, 128]) {
      const [red, green, blue] = await commonest(-22, -10)
      expect(Math.abs(red - expected) + green + blue).toBeLessThan(5)
      await page.evaluate('runFrames(60)')
    }
  })

  test('a click starts the game on release, and clicks during the transition do nothing', async () => {
    const { page, state, until } = await open(desktop, () => {
      // The transition lasts until the test ends it, however slow the machine.
      window.timers = []
      window.setTimeout = (callback, _, argument) => timers.push(() => callback(argument))
      window.stores = 0
      const setItem = Storage.prototype.setItem
      Storage.prototype.setItem = function (...pair) {
        window.stores++
        setItem.apply(this, pair)
      }
    })
    await page.mouse.move(50, 50)
    await page.mouse.down()
    const stores = await page.evaluate('stores')
    await expect.poll(() => page.evaluate('stores')).toBeGreaterThan(stores)
    expect((await state()).screen).toBe('title')
    await page.mouse.up()
    await until((now) => now.screen).toBe('starting')

    const before = await page.evaluate('[stores, timers.length]')
    for (const x of [50, 500, 900]) await page.mouse.click(x, 300)
    expect(await page.evaluate('[stores, timers.length]')).toEqual(before)
    await page.evaluate('timers.pop()()')
    expect((await state()).screen).toBe('dawn')
  })

  test('on a desktop, keys enter the Konami code, start, run to the fence and pause', async () => {
    const { page, until } = await open(desktop)
    for (const key of [...konami, 'b', 'a', 'Enter']) await page.keyboard.press(key)
    await until(({ screen, turbo }) => [screen, turbo]).toEqual(['play', true])
    await page.keyboard.down('ArrowLeft')
    await until(({ world }) => Math.round(world.dog.x)).toBe(-88)
    await page.keyboard.press('p')
    await until((now) => now.paused).toBe(true)
  })

  test('on a phone, taps start the game, send the dog and pause', async () => {
    const { page, at, until } = await open(phone)
    await page.touchscreen.tap(20, 20)
    await until((now) => now.screen).toBe('play')
    await page.touchscreen.tap(...at(-70, 92))
    await until(({ world: { dog } }) => Math.hypot(dog.x + 70, dog.y - 92)).toBeLessThan(10)
    await page.touchscreen.tap(...at(90, -96))
    await until((now) => now.paused).toBe(true)
  })

  test('another tab in front pauses the game, until a click', async () => {
    const { page, resume, state, until } = await open(desktop)
    await resume()
    const other = await page.browser().newPage()
    await other.bringToFront()
    await until((now) => now.paused).toBe(true)
    const { world } = await state()
    await other.close()
    await page.bringToFront()
    await page.reload()
    expect(await state()).toMatchObject({ paused: true, world })
    await page.mouse.click(500, 300)
    await until((now) => now.world.secondsLeft).toBeLessThan(world.secondsLeft)
  })

  test('a gamepad starts the game, steers by stick and D-pad, and pauses', async () => {
    const { page, until } = await open(desktop, () => {
      window.pad = { held: -1, axes: [0, 0] }
      const buttons = () => Array.from({ length: 16 }, (_, index) => ({ pressed: index === pad.held }))
      navigator.getGamepads = () => [null, { axes: pad.axes, buttons: buttons() }]
    })
    await page.evaluate('pad.held = 0')
    await until((now) => now.screen).not.toBe('title')
    await page.evaluate('pad = { held: -1, axes: [0.8, 0.05] }')
    await until(({ world }) => world.dog.x).toBeGreaterThan(10)
    await page.evaluate('pad = { held: 14, axes: [0, 0] }')
    await until(({ world }) => world.dog.scaleX).toBe(-1)
    await page.evaluate('pad.held = 9')
    await until((now) => now.paused).toBe(true)
  })

  test('a sheep driven home plays a sound and sets a high score, which outlives the stored state', async () => {
    const { page, resume, state, until } = await open(desktop, () => {
      window.peaks = []
      const start = AudioBufferSourceNode.prototype.start
      AudioBufferSourceNode.prototype.start = function (time) {
        const peak = this.buffer.getChannelData(0).reduce((most, sample) => Math.max(most, sample), 0)
        // The music is in stereo.
        if (this.buffer.numberOfChannels === 1) peaks.push(peak)
        start.call(this, time)
      }
    })
    await resume((now) => {
      now.paused = true
      now.world.secondsLeft = 1.2
      Object.assign(now.world.sheep[0], { x: 0, y: -34 })
      Object.assign(now.world.dog, { x: 0, y: -14 })
    })
    await page.keyboard.down('ArrowUp')
    await page.keyboard.press('Enter')
    await until(({ screen, score }) => [screen, score]).toEqual(['end', 10])
    expect(Math.max(...(await page.evaluate('peaks')))).toBeGreaterThan(0.1)
    await page.mouse.click(500, 300)
    await until((now) => now.screen).toBe('title')

    await page.evaluateOnNewDocument(() => localStorage.removeItem('my-entry:'))
    await page.reload()
    await expect.poll(state).toMatchObject({ score: 0, best: 10 })
  })

  test('Web Monetization gives the dog a crown', async () => {
    const { page, at } = await open(desktop, manualFrames)
    const overHead = async () => (await pixels(page)).at(...at(-57, 11))
    expect(await overHead()).toEqual(cornflower)
    await page.evaluate(() => {
      document
        .querySelector('link[rel=monetization]')
        .dispatchEvent(new Event('monetization', { bubbles: true }))
      runFrames(1)
    })
    await expect.poll(overHead).toEqual([255, 214, 80])
  })
})

describe.runIf(quickBrowserNames.includes('firefox'))('in Firefox', () => {
  useBrowser('firefox')

  test('a click starts the game, and a key moves the dog', async () => {
    const { page, at, until } = await open(desktop)
    await expect.poll(async () => (await pixels(page)).at(1, 1)).toEqual(cornflower)
    await page.mouse.click(500, 300)
    await until((now) => now.screen).toBe('play')
    await page.keyboard.down('ArrowRight')
    await until(({ world }) => world.dog.x).toBeGreaterThan(10)
    expect((await pixels(page)).at(...at(-21.5, -76))).toEqual([214, 62, 66])
  })
})
