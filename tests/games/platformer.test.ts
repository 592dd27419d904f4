import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { htmlOf, pixels } from '../support/browser.ts'
import { longTest, quickBrowserNames } from '../support/long.ts'
import { playInputs, storedState } from '../support/play-in-page.ts'
import { manualFrames } from '../support/probe.ts'
import { build, makeProject, scrimp } from '../support/project.ts'
import { useTabs } from '../support/tabs.ts'

const root = makeProject()
let made

/** From the template, under another name. */
function released() {
  made ??= scrimp(root, ['new', 'mine', '--template', 'platformer']).then(async () => {
    const [outcome] = await build(root)
    expect([...outcome.errors, ...outcome.warnings]).toEqual([])
    return readFileSync(join(root, outcome.zip))
  })
  return made
}

test('it fits the budget with 2 kB to spare, even at the least effort', async () => {
  expect((await released()).length).toBeLessThanOrEqual(13312 - 2048)
})

describe('the automatic player', () => {
  const openTab = useTabs('chromium')

  longTest(
    'finishes the first level with no hint, and its inputs finish it in the released zip',
    async () => {
      const html = await htmlOf(await released())
      const { code, stdout } = await scrimp(root, ['check', '--json', '--goal', 'hasWon()'])
      expect(code).toBe(0)
      const { page } = await openTab({ '/': html }, { width: 480, height: 270, before: manualFrames })
      await expect.poll(() => page.evaluate('framesWaiting()')).toBeGreaterThan(0)
      await playInputs(page, [...JSON.parse(stdout)[0].goal.inputs, { wait: 2000 }], 2)
      expect((await storedState(page, 'mine')).level).toBe(1)
    },
  )
})

describe.each(quickBrowserNames)('in %s', (browserName) => {
  const openTab = useTabs(browserName)

  test('recorded keys finish the first level of the released zip', async () => {
    const { page } = await openTab(
      { '/': await htmlOf(await released()) },
      { width: 480, height: 270, before: manualFrames },
    )
    const [route] = JSON.parse(readFileSync(join(root, 'src/games/mine/routes.json'), 'utf8'))
    // The grass and the flame's white heart.
    const start = () => pixels(page).then(({ at }) => [at(200, 223), at(80, 215)])
    await expect.poll(start).toEqual([
      [124, 200, 104],
      [255, 248, 232],
    ])
    await page.evaluate((letters) => {
      runFrames(1)
      for (const letter of `${letters}${'.'.repeat(14)}`) {
        const keys = { ArrowRight: /r/i, ArrowLeft: /l/i, Space: /[A-Z]/ }
        for (const [code, pattern] of Object.entries(keys))
          dispatchEvent(new KeyboardEvent(pattern.test(letter) ? 'keydown' : 'keyup', { code }))
        runFrames(2, 15)
      }
    }, route)
    expect((await storedState(page, 'mine')).level).toBe(1)
  })
})
