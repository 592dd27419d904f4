import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { allBrowserNames, freeze, htmlOf, launch, openPage, pixels, serve } from '../support/browser.ts'
import { exampleProject, releaseZip } from '../support/project.ts'

const name = 'basic-tower-of-hanoi'
const desktop = { width: 960, height: 480 }
const phone = { width: 360, height: 720, hasTouch: true, isMobile: true }

let html
beforeAll(async () => {
  html = await htmlOf(await releaseZip(exampleProject(name), name))
})

/** The pegs to choose, two for each move, that take a tower from one peg to another. */
function solution(discs, from = 0, to = 2, spare = 1) {
  if (!discs) return []
  return [...solution(discs - 1, from, spare, to), from, to, ...solution(discs - 1, spare, to, from)]
}

async function open(browser, device) {
  const { url } = await serve({ '/': html })
  const { page, errors } = await openPage(browser, url, device)
  // A phone lays the page out wider than its screen, and input is in the page's pixels.
  const [width, height] = await page.evaluate(() => [innerWidth, innerHeight])
  const scale = Math.min(width / 360, height / 240)
  return {
    page,
    errors,
    /** Where a point in the 360 by 240 safe area is in the window. */
    at: (x, y) => [width / 2 + x * scale, height / 2 + y * scale],
    state: () => page.evaluate((key) => JSON.parse(localStorage[key])[1], `${name}:`),
    words: () => page.evaluate(() => document.querySelector('svg').textContent),
  }
}

const solved = { pegs: [[], [], [4, 3, 2, 1, 0]], moves: 31, won: true }
const fresh = { pegs: [[4, 3, 2, 1, 0], [], []], moves: 0, won: false }

describe.each(allBrowserNames)('in %s', (browserName) => {
  let browser
  beforeAll(async () => {
    browser = await launch(browserName)
  })
  afterAll(() => browser?.close())

  test('the released game is won by 62 clicks that wait for no animation, and restarts', async () => {
    const { page, errors, at, state, words } = await open(browser, desktop)
    for (const peg of solution(5)) await page.mouse.click(...at((peg - 1) * 120, 0))
    await expect.poll(state).toMatchObject(solved)
    expect(await words()).toContain('Perfect!')

    await page.mouse.click(...at(-58, 18))
    await expect.poll(state).toMatchObject(fresh)
    expect(errors).toEqual([])
    await page.close()
  })

  if (browserName !== 'chromium') return

  test('it is won by touch on a phone', async () => {
    const { page, errors, at, state } = await open(browser, phone)
    for (const peg of solution(5)) await page.touchscreen.tap(...at((peg - 1) * 120, 100))
    await expect.poll(state).toMatchObject(solved)
    expect(errors).toEqual([])
    await page.close()
  })

  test('digits lift and arrows drop, and Enter starts again after a win', async () => {
    const { page, errors, state } = await open(browser, desktop)
    for (const [index, peg] of solution(5).entries()) {
      await page.keyboard.press(index % 2 ? ['ArrowLeft', 'ArrowDown', 'ArrowRight'][peg] : `Digit${peg + 1}`)
    }
    await expect.poll(state).toMatchObject(solved)
    await page.keyboard.press('Enter')
    await expect.poll(state).toMatchObject(fresh)
    expect(errors).toEqual([])
    await page.close()
  })

  test('a disc that is refused shakes sideways and stays in the air', async () => {
    const { page, at, state, words } = await open(browser, desktop)
    // With no timers the scene never ends, so it can be held at any time.
    await page.evaluate(() => {
      window.setTimeout = () => 0
    })
    for (const key of ['Digit1', 'Digit2', 'Digit1', 'Digit2']) await page.keyboard.press(key)
    await expect.poll(words).toContain('cannot rest on a smaller one')
    expect(await state()).toMatchObject({ pegs: [[4, 3, 2, 1], [0], []], lifted: 0, moves: 1 })

    // The orange disc is 56 wide, so this point is 3 beyond its right end.
    const besideDisc = async (time) => {
      await freeze(page, time)
      return (await pixels(page)).at(...at(-120 + 31, -56))
    }
    const orange = [0xff, 0x9d, 0x5c]
    await expect.poll(() => besideDisc(70)).toEqual(orange)
    await expect.poll(() => besideDisc(400)).not.toEqual(orange)
    await page.close()
  })
})
