import { expect, test } from 'vitest'
import { htmlOf } from '../support/browser.ts'
import { longTest } from '../support/long.ts'
import { playInputs, storedState } from '../support/play-in-page.ts'
import { manualFrames } from '../support/probe.ts'
import { exampleProject, releaseZip, scrimp } from '../support/project.ts'
import { useTabs } from '../support/tabs.ts'

const name = 'three-peaks'
const openTab = useTabs('chromium')

const root = exampleProject(name)

test('it fits the budget with 4 kB to spare, even at the least effort', async () => {
  expect((await releaseZip(root, name)).length).toBeLessThanOrEqual(13312 - 4096)
})

longTest('the inputs with which check wins a deal win the released zip', async () => {
  const [zip, { code, stdout }] = await Promise.all([
    releaseZip(root, name),
    scrimp(root, ['check', '--json', '--goal', 'state.won']),
  ])
  expect(code).toBe(0)

  const { page } = await openTab(
    { '/': await htmlOf(zip) },
    { width: 1280, height: 720, before: manualFrames },
  )
  await page.waitForSelector('svg')
  // The safe area is 320 high.
  await playInputs(page, [...JSON.parse(stdout)[0].goal.inputs, { wait: 2000 }], 2.25)
  await page.waitForSelector('input')
  await page.keyboard.type('Ann\n')
  expect(await storedState(page, name)).toMatchObject({ won: true, signing: false })
  expect(await page.evaluate(`JSON.parse(localStorage['${name}-custom-best']).name`)).toBe('Ann')
})
