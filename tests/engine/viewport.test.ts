import { describe, expect, test } from 'vitest'
import { browserNames, freeze, pixels } from '../support/browser.ts'
import { ink, useProbe } from '../support/probe.ts'

const bounds = ({ left, top, right, bottom }) => [left, top, right, bottom]

/** The window, the viewport's arguments, and the window's pixels that the safe area and the whole scene cover. */
const layouts = [
  [
    [400, 300],
    [100, 100, 100, 100, 0, 0],
    [50, 0, 350, 300],
    [50, 0, 350, 300],
  ],
  [
    [400, 300],
    [100, 100, 120, 500, 0, 0],
    [50, 0, 350, 300],
    [20, 0, 380, 300],
  ],
  [
    [400, 300],
    [100, 100, 120, 100, -1, 1],
    [0, 0, 300, 300],
    [0, 0, 330, 300],
  ],
  [
    [400, 300],
    [100, 100, 900, 900, 1, 0],
    [100, 0, 400, 300],
    [0, 0, 400, 300],
  ],
  [
    [400, 300],
    [100, 100, 110, 100, 0.5, 0],
    [75, 0, 375, 300],
    [60, 0, 390, 300],
  ],
  [
    [400, 300],
    [200, 50, 200, 70, 0, -1],
    [0, 0, 400, 100],
    [0, 0, 400, 120],
  ],
  [
    [400, 300],
    [200, 50, 200, 70, 1, 1],
    [0, 200, 400, 300],
    [0, 180, 400, 300],
  ],
  [
    [400, 300],
    [800, 200, 800, 400, 0, -0.2],
    [0, 80, 400, 180],
    [0, 30, 400, 230],
  ],
  [
    [300, 500],
    [100, 100, 100, 140, 0, 0.5],
    [0, 150, 300, 450],
    [0, 90, 300, 500],
  ],
]

describe.each(browserNames)('%s', (name) => {
  const open = useProbe(name)

  test('the safe area is scaled and placed, spare room is cut off, and hitboxes agree', async () => {
    const { page, draw, log } = await open('() => {}')
    for (const [[width, height], view, safe, whole] of layouts) {
      await page.setViewport({ width, height })
      await draw(`() => {
        const view = viewport(${view})
        sprite(view, huge_svg)
        scale(sprite(view, white_svg), ${view[0] / 40}, ${view[1] / 40})
        hitbox(view, 0, 0, 9000, 9000, () => game.log.push('scene'))
        hitbox(view, 0, 0, ${view[0]}, ${view[1]}, () => game.log.push('safe'))
      }`)
      const { red, green } = await ink(page)
      expect.soft([bounds(green), bounds(red)], `viewport(${view})`).toEqual([safe, whole])

      const within = ([left, top, right, bottom], x, y) => x > left && x < right && y > top && y < bottom
      const points = [safe, whole]
        .flatMap(([left, top, right, bottom]) => [
          [left + 2, top + 2],
          [left - 2, top + 2],
          [right - 2, bottom - 2],
          [right - 2, bottom + 2],
        ])
        .filter(([x, y]) => within([0, 0, width, height], x, y))
      await page.evaluate('game.log = []')
      for (const [x, y] of points) await page.mouse.click(x, y)
      const hits = points.flatMap((point) =>
        within(safe, ...point) ? 'safe' : within(whole, ...point) ? 'scene' : [],
      )
      expect.soft(await log(), `viewport(${view})`).toEqual(hits)
    }
  })

  test('a viewport follows the window with no render', async () => {
    const { page } = await open(() => void sprite(viewport(100, 100, 100, 100, 1, 1), huge_svg))
    await page.setViewport({ width: 200, height: 320 })
    expect(bounds((await ink(page)).red)).toEqual([0, 120, 200, 320])
    expect(await page.evaluate('renders')).toBe(1)
  })

  test('a viewport made late is there from the start', async () => {
    const { page } = await open(() => {
      elapse(1000)
      hitbox(viewport(4, 3, 4, 3, 0, 0), 0, 0, 4, 3, () => game.n++)
      elapse(1000)
    })
    await freeze(page, 0)
    await page.mouse.click(200, 150)
    expect(await page.evaluate('game.n')).toBe(1)
  })

  test('later viewports and later nodes draw over earlier ones', async () => {
    const { page } = await open(() => {
      const [below, above] = [viewport(400, 300, 400, 300, 0, 0), viewport(400, 300, 400, 300, 0, 0)]
      translateX(sprite(above, white_svg), 100)
      const early = group(below)
      sprite(below, huge_svg)
      sprite(below, white_svg)
      translateX(sprite(early, white_svg), -100)
    })
    const { at } = await pixels(page)
    expect([at(100, 150), at(200, 150), at(300, 150)]).toEqual([
      [255, 0, 0],
      [255, 255, 255],
      [255, 255, 255],
    ])
  })

  test('a sprite is centred on its canvas and cut off at it', async () => {
    const { page } = await open(() => void sprite(viewport(400, 300, 400, 300, 0, 0), spill_svg))
    expect(bounds((await ink(page)).red)).toEqual([180, 140, 220, 160])
    expect(await page.evaluate('spill_svg.slice(0, 2)')).toEqual([40, 20])
  })
})
