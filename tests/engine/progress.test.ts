// A player is never trapped by what is stored, and never loses it.
import { beforeAll, describe, expect, test } from 'vitest'
import { allBrowserNames, htmlOf, launch, openPage } from '../support/browser.ts'
import { sceneText } from '../support/dev.ts'
import { manualFrames, setHidden, useProbe } from '../support/probe.ts'
import { gameSource, makeProject, releaseZip } from '../support/project.ts'
import { useTabs } from '../support/tabs.ts'

const counter = `text(viewport(100, 100, 100, 100, 0, 0), state.n, 20, 'white'); mapKey('KeyA', () => state.n++)`
const root = makeProject({
  'src/games/ending/src/game.ts': gameSource(
    `${counter}; elapse(30); if (state.n === 2) return () => { throw new Error('stuck') }`,
  ),
  'src/games/titled/src/game.ts': gameSource(`${counter}; mapKey('KeyS', () => save('best', state.n))`),
  'src/games/titled/game.json': '{ "storeState": false }',
})
const html = {}
beforeAll(async () => {
  for (const game of ['ending', 'titled']) html[game] = await htmlOf(await releaseZip(root, game))
})

const storedN = (page) => page.evaluate('JSON.parse(localStorage["probe:"])[1].n')

/** Runs frames, and gives `game.n` or what was thrown. */
const run = (page, count) =>
  page.evaluate(`try { runFrames(${count}); game.n } catch (error) { error.message }`)

describe.each(allBrowserNames)('%s', (name) => {
  const openTab = useTabs(name)
  const probe = useProbe(name)
  const open = (scene) => probe(scene, { before: manualFrames })

  test('a state whose end callback throws starts over on the next visit', async () => {
    const { page, errors } = await openTab({ '/': html.ending })
    await page.keyboard.type('aa')
    await expect.poll(() => errors.splice(0).join()).toContain('stuck')
    await page.reload()
    await expect.poll(() => sceneText(page)).toBe('0')
    expect(await page.evaluate('localStorage["ending:"]')).toBe('[1,{"n":0}]')
  })

  test('a state that a step throws on starts over, with the saves kept, however it was reached', async () => {
    const { page } = await open(() => {
      mapKey('KeyA', () => save('best', 5))
      everyFrame(() => {
        // It moves on before it throws, so only the state from before can show that it is stuck.
        if (++game.n % 100 === 0) throw new Error('stuck')
      })
    })
    expect(await run(page, 200)).toBe('stuck')
    await page.reload()
    expect(await page.evaluate('game.n')).toBe(0)
    await page.keyboard.press('a')
    await page.evaluate('game.n = 300')
    expect(await run(page, 120)).toBeLessThan(30)
    await page.keyboard.press('a')
    await page.evaluate('game.n = 510')
    expect(await run(page, 200)).toBe('stuck')
    await page.reload()
    expect(await run(page, 1)).toBeGreaterThan(530)
    expect(await run(page, 70)).toBeLessThan(70)
    expect(await page.evaluate('load("best")')).toBe(5)
  })

  test('a tab with no input since another stored never writes over it', async () => {
    const scene = () => {
      mapKey('KeyA', () => (game.n += 1000))
      onHidden(() => game.n++)
      everyFrame(() => game.n++)
    }
    const { page: first, site } = await open(scene)
    await first.keyboard.press('a')
    await run(first, 70)
    const before = `(${manualFrames})(); window.describeScene = ${scene}`
    const { page: second } = await openPage(await launch(name), site.url, { before })
    await second.keyboard.type('aa')
    await setHidden(second, true)
    await second.close()
    await first.bringToFront()
    const isSecond = () => expect.poll(() => storedN(first)).toBeGreaterThan(3000)
    await isSecond()
    await first.keyboard.press('Control')
    await run(first, 130)
    await setHidden(first, true)
    await isSecond()
    await first.keyboard.press('a')
    await setHidden(first, true)
    expect(await storedN(first)).toBe(await first.evaluate('game.n'))
  })

  if (name !== 'chromium') return

  test('a throw that the state does not cause costs no progress', async () => {
    const { page } = await open(() =>
      everyFrame(() => {
        if (keyPressed('KeyX')) throw new Error('once')
        game.n++
      }),
    )
    for (const least of [340, 680]) {
      await run(page, 400)
      await page.keyboard.press('x')
      expect(await run(page, 1)).toBe('once')
      await page.reload()
      expect(await run(page, 1)).toBeGreaterThan(least)
    }
  })

  test('an end callback under everyFrame starts over too, however long its scene', async () => {
    const { page } = await open(() => {
      mapKey('KeyA', () => game.n++)
      everyFrame(() => {})
      elapse(10_000)
      return () => game.n && game.missing.field
    })
    await page.keyboard.press('a')
    expect(await run(page, 610)).toMatch(/undefined/)
    await page.reload()
    expect([await run(page, 1), await run(page, 610)]).toEqual([1, 0])
  })

  test('with "storeState": false a game opens at its start, and only its saves are stored', async () => {
    const { page } = await openTab({ '/': html.titled })
    await page.keyboard.type('aas')
    await page.reload()
    expect([await sceneText(page), await page.evaluate('({ ...localStorage })')]).toEqual([
      '0',
      { 'titled-custom-best': '2' },
    ])
    expect(`${html.titled}`).not.toContain('getItem')
  })
})
