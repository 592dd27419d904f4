import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { browserNames, htmlOf, launch, openPage, serve } from '../support/browser.ts'
import { setHidden } from '../support/probe.ts'
import { gameSource, makeProject, releaseZip } from '../support/project.ts'

const note = 'function note(...parts: Json[]) { console.log(JSON.stringify(parts)) }'
const tap = (callback) => `hitbox(viewport(4, 3, 4, 3, 0, 0), 0, 0, 4, 3, () => { ${callback} })`

const root = makeProject({
  'src/games/beats/src/game.ts': gameSource(
    `${tap("note('tap')")}; mapKey('KeyA', () => note('key'))`,
    `${note}
    const beatsPerMinute = 200
    function audioReady() { const typed: AudioContext = audioContext; Object.assign(window, { context: typed }); note('ready') }
    function renderBeat() { note('beat', beat, beatTime(0), beatTime(0.25), audioContext.currentTime) }`,
  ),
  'src/games/sounds/src/game.ts': gameSource(
    `const heard = (where: string) => sound((time) => note(where, time - audioContext.currentTime))
    ${tap("heard('tap'); zzfx(1, 0, 440, 0, 0.1, 0.1)")}
    elapse(500); heard('render'); elapse(2000)`,
    note,
  ),
  'src/games/empty-hooks/src/game.ts': gameSource(
    '',
    'const beatsPerMinute = 80\nfunction audioReady() { /* later */ }\nconst renderBeat = () => {}',
  ),
  'src/games/silent/src/game.ts': gameSource(),
})

test('empty hooks count as absent, and a game without audio carries none', async () => {
  const [empty, silent] = [
    await htmlOf(await releaseZip(root, 'empty-hooks')),
    await htmlOf(await releaseZip(root, 'silent')),
  ]
  expect(`${empty}${silent}`).not.toMatch(/Audio|setInterval/)
  expect(`${await htmlOf(await releaseZip(root, 'sounds'))}`.length).toBeGreaterThan(silent.length)
})

describe.each(browserNames)('%s', (name) => {
  let browser
  beforeAll(async () => {
    browser = await launch(
      name,
      name === 'chromium' ? ['--autoplay-policy=document-user-activation-required'] : [],
    )
  })
  afterAll(() => browser?.close())

  async function open(game, options) {
    const server = await serve({ '/': await htmlOf(await releaseZip(root, game)) })
    const tab = await openPage(browser, server.url, options)
    const notes = (kind) =>
      tab.logs
        .filter((line) => line[0] === '[')
        .map((line) => JSON.parse(line))
        .filter(([first]) => !kind || first === kind)
    const order = () =>
      notes()
        .map(([first]) => first)
        .filter((first) => first !== 'beat')
    return { ...tab, notes, order }
  }

  test.each(['tap', 'key'])(
    'audioReady runs once, before the callback of the first %s, with no warning',
    async (input) => {
      const { page, order, errors, warnings } = await open('beats')
      const act = () => (input === 'tap' ? page.mouse.click(200, 150) : page.keyboard.press('a'))
      expect(order()).toEqual([])
      await act()
      await act()
      await expect.poll(order).toEqual(['ready', input, input])
      expect([...errors, ...warnings]).toEqual([])
      await page.close()
    },
  )

  test('sound calls back only while audio runs, with the time of the scene or with now', async () => {
    const { page, notes, errors } = await open('sounds')
    await page.mouse.click(200, 150)
    await expect.poll(() => notes().length).toBe(2)
    expect(notes()).toEqual([
      ['tap', expect.closeTo(0, 1)],
      ['render', expect.closeTo(0.5, 1)],
    ])
    await setHidden(page, true)
    await page.mouse.click(200, 150)
    await page.evaluate('console.log("[0]")')
    await expect.poll(() => notes().at(-1)).toEqual([0])
    expect([notes().length, errors]).toEqual([3, []])
    await page.close()
  })

  // Firefox's audio clock does not run on a machine with no sound device.
  if (name !== 'chromium') return

  test('the first touch waits for its end, when audio is allowed, and later ones fire as they land', async () => {
    const { page, order, warnings } = await open('beats', { hasTouch: true })
    await page.touchscreen.tap(200, 150)
    await page.touchscreen.touchStart(200, 150)
    await expect.poll(order).toEqual(['ready', 'tap', 'tap'])
    expect(warnings).toEqual([])
    await page.close()
  })

  test('beats count from 0 on a steady grid, ahead of time, pause with the page, and are stored', async () => {
    const { page, notes } = await open('beats')
    const waitForMore = (count) => {
      const wanted = notes('beat').length + count
      return expect.poll(() => notes('beat').length).toBeGreaterThanOrEqual(wanted)
    }
    await page.mouse.click(200, 150)
    await waitForMore(3)
    const pauses = [
      [
        () => page.evaluate('dispatchEvent(new Event("blur"))'),
        () => page.evaluate('dispatchEvent(new Event("focus"))'),
      ],
      [() => setHidden(page, true), () => setHidden(page, false)],
    ]
    for (const [pause, resume] of pauses) {
      await pause()
      await expect.poll(() => page.evaluate('context.state')).toBe('suspended')
      const before = notes('beat').length
      await page.evaluate('new Promise((resolve) => setTimeout(resolve, 700))')
      expect(notes('beat').length).toBe(before)
      await resume()
      await waitForMore(2)
    }
    await page.evaluate('for (const until = Date.now() + 1000; Date.now() < until; );')
    await waitForMore(2)
    await setHidden(page, true)

    const beats = notes('beat')
    beats.forEach(([, count, start, quarter, now], index) => {
      const place = (start - beats[0][2]) / 0.3
      expect([count, place, quarter - start]).toEqual([
        index,
        expect.closeTo(Math.round(place), 6),
        expect.closeTo(0.075, 6),
      ])
      expect(start - now).toBeGreaterThan(-0.03)
      expect(start - now).toBeLessThan(0.151)
      if (index) expect(start - beats[index - 1][2]).toBeGreaterThan(0.299)
    })

    const stored = await page.evaluate('JSON.parse(localStorage["beats:"])[2]')
    await page.reload()
    await page.mouse.click(200, 150)
    await waitForMore(1)
    expect(stored).toBeGreaterThanOrEqual(9)
    expect(notes('beat')[stored][1]).toBe(stored)
    await page.close()
  })
})
