import { describe, expect, test } from 'vitest'
import { allBrowserNames } from '../support/browser.ts'
import { looksSamples, looksScene } from '../support/looks.ts'
import { colour, useStudio } from '../support/studio.ts'

describe.each(allBrowserNames)('%s', (name) => {
  const openStudio = useStudio(name)

  test.each([false, true])('every look, with everyFrame: %s', async (stepping) => {
    const { page, show, change, pass, look } = await openStudio(stepping)
    await show(looksScene)
    const at = await look()
    for (const [what, x, y, wanted] of looksSamples) expect.soft(at(x, y), what).toEqual(colour(wanted, 16))

    // A tint is keyframed, and looks come and go from one render to the next.
    await show((view) => {
      const hero = rectangle(view, 40, 40, game.n ? linearGradient(0, 'lime', 'lime') : 'blue')
      if (!game.n) {
        timeline(game.at, () => {
          setTint(hero, 'red', 1)
          linear(hero)
          elapse(1000)
          setTint(hero, 'red', 0)
        })
      } else if (game.n === 1) clip(hero, 10, 10)
    })
    await pass(250)
    expect((await look())(15, 0)).toEqual(colour([191, 0, 64]))
    await change(() => game.n++)
    const clipped = await look()
    expect([clipped(0, 0), clipped(15, 0)]).toEqual([colour([0, 255, 0]), colour([0, 0, 0])])
    await change(() => game.n++)
    expect((await look())(15, 0)).toEqual(colour([0, 255, 0]))

    await page.evaluate('document.body.style.background = "#f80"')
    await show((view) => setBlend(rectangle(view, 40, 40, '#0ff'), 'multiply'))
    expect((await look())(0, 0)).toEqual(colour([0, 136, 0]))
  })
})
