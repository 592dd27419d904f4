import { beforeAll, describe, expect, test } from 'vitest'
import { pixels } from '../support/browser.ts'
import { quickBrowserNames } from '../support/long.ts'
import { exampleProject, releaseZip } from '../support/project.ts'
import { quickHtmlOf } from '../support/run-zip.ts'
import { useTabs } from '../support/tabs.ts'

// Each window is as wide as its layout, so that a virtual pixel is one on the screen.
const desktop = { width: 780, height: 500 }
const phone = { width: 376, height: 780, isMobile: true, hasTouch: true }
const hat = 3
const hatColor = [165, 230, 90]

const along = (step, size) => step * size + Math.floor(step / 4) * 6
const widePad = (voice, step) => [128 + along(step, 40), 102 + voice * 39]
const tallPad = (voice, step) => [30.5 + voice * 45, 106 + along(step, 33.5)]

let zip
let openTab

beforeAll(async () => {
  zip = await releaseZip(exampleProject('drum-machine'), 'drum-machine')
})

function useBrowser(name) {
  const inThisBrowser = useTabs(name)
  beforeAll(() => {
    openTab = inThisBrowser
  })
}

/** Listens to all that reaches the speakers. `onsets` are the times at which sound follows 30 ms of quiet. */
function tapOutput() {
  const processor = `registerProcessor('tap', class extends AudioWorkletProcessor {
    lastLoud = -Infinity
    peak = 0
    process([[samples = []]]) {
      samples.forEach((sample, index) => {
        if (Math.abs(sample) > this.peak) this.port.postMessage({ peak: (this.peak = Math.abs(sample)) })
        if (Math.abs(sample) < 0.01) return
        const time = (currentFrame + index) / sampleRate
        if (time - this.lastLoud > 0.03) this.port.postMessage({ time })
        this.lastLoud = time
      })
      return true
    }
  })`
  window.onsets = []
  window.AudioContext = class extends AudioContext {
    tap = this.createGain()
    constructor() {
      super()
      this.tap.connect(super.destination)
      this.audioWorklet
        .addModule(URL.createObjectURL(new Blob([processor], { type: 'text/javascript' })))
        .then(() => {
          const listener = new AudioWorkletNode(this, 'tap')
          listener.port.onmessage = ({ data }) =>
            data.time ? onsets.push(data.time * 1000) : Object.assign(window, data)
          this.tap.connect(listener).connect(super.destination)
          window.listening = this
        })
    }
    get destination() {
      return this.tap
    }
  }
}

async function open(device, before) {
  const { page } = await openTab({ '/': await quickHtmlOf(zip) }, { ...device, before })
  const state = () => page.evaluate(() => JSON.parse(localStorage.getItem('drum-machine:'))?.[1])
  await expect.poll(state).toBeTruthy()
  const steps = async (voice) => {
    const { grooves, slot } = await state()
    return grooves[slot].pattern[voice].flatMap((on, step) => (on ? [step] : []))
  }
  return { page, state, steps, colorAt: async (point) => (await pixels(page)).at(...point) }
}

/** The least, over every run of onsets, of its worst error in milliseconds. A starved machine may drop a beat. */
function timingError(onsets, expected) {
  const errors = onsets
    .slice(0, Math.max(onsets.length - expected.length + 1, 0))
    .map((first, start) =>
      Math.max(...expected.map((time, index) => Math.abs(onsets[start + index] - first - time))),
    )
  return Math.min(...errors)
}

test('it is within the budget', () => {
  expect(zip.length).toBeLessThanOrEqual(13312)
})

describe('in Chromium', () => {
  useBrowser('chromium')

  test('the rendered audio has every note within a millisecond for two bars, and none after Stop', async () => {
    const { page, state } = await open(desktop, tapOutput)
    await page.keyboard.press('4')
    for (const step of [0, 3, 4, 10]) await page.mouse.click(...widePad(hat, step))
    for (let press = 0; press < 6; press++) await page.keyboard.press('=')
    await page.mouse.click(320, 426)
    await page.mouse.click(60, 426)
    // At 150 beats a minute a step is 100 ms, and swing makes step 3 a fifth of that late.
    const expected = [0, 320, 400, 1000, 1600, 1920, 2000, 2600, 3200]
    await expect.poll(async () => timingError(await page.evaluate('onsets'), expected)).toBeLessThan(1)
    expect((await state()).heard).not.toBeNull()

    await page.mouse.click(60, 426)
    const stopped = await page.evaluate('listening.currentTime')
    await expect.poll(() => page.evaluate('listening.currentTime')).toBeGreaterThan(stopped + 1)
    expect(await page.evaluate('onsets.at(-1)')).toBeLessThan(stopped * 1000 + 100)
  })

  test('every member of the band can be heard when clicked', async () => {
    const { page } = await open(desktop, tapOutput)
    await page.keyboard.press('4')
    await expect.poll(() => page.evaluate('!!window.listening')).toBe(true)
    for (let voice = 0; voice < 8; voice++) {
      const before = await page.evaluate('onsets.length')
      await page.mouse.click(34, 102 + voice * 39)
      const clicked = await page.evaluate('listening.currentTime')
      await expect.poll(() => page.evaluate('onsets.length')).toBeGreaterThan(before)
      await expect.poll(() => page.evaluate('listening.currentTime')).toBeGreaterThan(clicked + 0.6)
    }
  })

  test('the whole band at once does not clip', async () => {
    const { page } = await open(desktop, tapOutput)
    await page.keyboard.press('4')
    await expect.poll(() => page.evaluate('!!window.listening')).toBe(true)
    await page.keyboard.press(' ')
    for (let voice = 0; voice < 8; voice++) await page.mouse.click(...widePad(voice, 4))
    const set = await page.evaluate('listening.currentTime')
    await expect.poll(() => page.evaluate('listening.currentTime')).toBeGreaterThan(set + 3)
    const peak = await page.evaluate('peak')
    expect(peak).toBeGreaterThan(0.3)
    expect(peak).toBeLessThan(1)
  })

  test('on a desktop, a pattern made with keys and clicks survives a reload', async () => {
    const { page, steps, colorAt } = await open(desktop)
    for (const key of ['4', 'ArrowDown', 'ArrowUp', 'ArrowLeft', 'Enter']) await page.keyboard.press(key)
    await page.mouse.click(...widePad(hat, 6))
    await page.reload()
    await expect.poll(() => colorAt(widePad(hat, 6))).toEqual(hatColor)
    expect([await steps(hat), await steps(7)]).toEqual([[6], [15]])
  })

  test('on a phone, taps edit and play, and the grid turns with the screen', async () => {
    const { page, state, steps, colorAt } = await open(phone)
    // A phone lays the page out wider than its screen.
    const zoom = (await page.evaluate('innerWidth')) / phone.width
    const tap = (x, y) => page.touchscreen.tap(x * zoom, y * zoom)
    await tap(164, 724)
    await tap(...tallPad(hat, 9))
    await tap(56, 674)
    await expect.poll(async () => (await state()).heard).toBeTruthy()
    expect(await steps(hat)).toEqual([9])
    await tap(56, 674)
    await expect.poll(() => colorAt(tallPad(hat, 9))).toEqual(hatColor)
    await page.setViewport({ ...phone, ...desktop })
    await expect.poll(() => colorAt(widePad(hat, 9))).toEqual(hatColor)
  })
})

describe.runIf(quickBrowserNames.includes('firefox'))('in Firefox', () => {
  useBrowser('firefox')

  test('a click sets a pad and Space plays, and the pattern survives a reload', async () => {
    const { page, state, steps, colorAt } = await open(desktop)
    await page.mouse.click(564, 426)
    await page.mouse.click(...widePad(hat, 2))
    await page.keyboard.press(' ')
    await expect.poll(state).toMatchObject({ slot: 3, playing: true })
    await page.reload()
    await expect.poll(() => colorAt(widePad(hat, 2))).toEqual(hatColor)
    expect(await steps(hat)).toEqual([2])
  })
})
