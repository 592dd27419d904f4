import { describe, expect, test } from 'vitest'
import { browserNames, freeze, pixels } from '../support/browser.ts'
import { ink, useProbe } from '../support/probe.ts'

const [red, green, blue, black] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [0, 0, 0],
]
const scene = (script) => `() => { const view = viewport(400, 300, 400, 300, 0, 0); ${script} }`
const frames = '[0, 10, 20].map((x) => cell(strip_svg, x, 0, 10, 10))'

describe.each(browserNames)('%s', (name) => {
  const open = useProbe(name)

  async function colorsAt(page, times) {
    const colors = []
    for (const time of times) {
      await freeze(page, time)
      colors.push((await pixels(page)).at(200, 150))
    }
    return colors
  }

  test('shapes are centred on their origins and take transforms', async () => {
    const { page } = await open(
      scene(`translateX(rectangle(view, 60, 20, '#f00'), -100); circle(view, 30, 'lime'); rectangle(view, -5, 5, 'red')
        translateX(path(view, [0, -40, 0, 40], 'rgb(0, 0, 255)', 10), 100)`),
    )
    const found = await ink(page)
    expect(found.red).toMatchObject({ left: 70, right: 130, top: 140, bottom: 160 })
    expect(found.green).toMatchObject({
      x: expect.closeTo(200, 0),
      y: expect.closeTo(150, 0),
      left: 170,
      bottom: 180,
    })
    expect(found.green.area / (Math.PI * 900)).toBeCloseTo(1, 1)
    expect(found.blue).toMatchObject({ left: 295, right: 305, top: 105, bottom: 195 })
  })

  test('text shows <b>& as typed', async () => {
    const { page } = await open(
      scene(`text(view, '<b>&amp; "a"  </text>&', 20, 'red', 0, '"Liberation Mono", monospace')`),
    )
    expect(
      await page.evaluate(() => [...document.querySelectorAll('text')].map((each) => each.textContent)),
    ).toEqual(['<b>&amp; "a"  </text>&'])
    expect(await page.$('b')).toBeNull()
  })

  test('text is aligned about its origin, and is as wide as it measures', async () => {
    const { page } = await open(
      scene(
        `translateY(text(view, 'HHHH', 40, '#f00', -1), -80); text(view, 'HHHH', 40, '#0f0'); translateY(text(view, 'HHHH', 40, '#00f', 1), 80)`,
      ),
    )
    const [found, width] = [await ink(page), await page.evaluate('measureText("H\\nHHHH", 40)')]
    const offsets = [
      found.red.x - 200 - width / 2,
      found.green.x - 200,
      found.blue.x - 200 + width / 2,
      found.green.y - 150,
    ]
    for (const offset of offsets) expect(Math.abs(offset)).toBeLessThan(4)
  })

  test('colour is keyframed and eased like opacity', async () => {
    const { page } = await open(
      scene(`const n = rectangle(view, 9, 9, 'blue'); setColor(n, 'red'); linear(n); elapse(1000); setColor(n, 'white'); setColor(n, '#000')
        stepEnd(n); setColor(n, '#0f0'); elapse(500); setColor(n, 'rgb(0, 0, 255)'); elapse(500)`),
    )
    expect(await colorsAt(page, [0, 600, 1400, 1600, 2000])).toEqual([
      red,
      [expect.closeTo(102, -0.5), 0, 0],
      green,
      blue,
      red,
    ])
  })

  test('a cell is cut from its sheet and centred', async () => {
    const { page } = await open(scene('scaleUniform(sprite(view, cell(strip_svg, 10, 0, 10, 10)), 4)'))
    const found = await ink(page)
    expect(found.green).toMatchObject({ left: 180, right: 220, top: 130, bottom: 170 })
    expect(found.red.area + found.blue.area).toBe(0)
  })

  test('a flipbook loops, or plays once and holds, or replays with a looping scene', async () => {
    const { page, draw } = await open(scene(`flipbook(view, ${frames}, 10)`))
    expect(await colorsAt(page, [0, 150, 250, 350, 3150])).toEqual([red, green, blue, red, green])
    await draw(scene(`flipbook(view, ${frames}, 10, false)`))
    expect(await colorsAt(page, [50, 150, 250, 5000])).toEqual([red, green, blue, blue])
    await draw(scene(`elapse(500); flipbook(view, ${frames}, 10, false); elapse(500)`))
    expect(await colorsAt(page, [450, 550, 650, 950, 1450, 1650])).toEqual([
      black,
      red,
      green,
      blue,
      black,
      green,
    ])
  })

  test('crisp raster art keeps square pixels when scaled', async () => {
    const { page, draw } = await open('() => {}')
    await page.evaluate(() => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 2, height: 1 })
      canvas
        .getContext('2d')
        .putImageData(new ImageData(Uint8ClampedArray.of(255, 0, 0, 255, 0, 0, 255, 255), 2), 0, 0)
      window.pair = [2, 1, `<image x=-1 y=-.5 width=2 height=1 href="${canvas.toDataURL()}" />`]
    })
    const nearEdge = async () => (await pixels(page)).at(197, 150)
    await draw(scene('scaleUniform(sprite(view, crisp(pair)), 50)'))
    await expect.poll(nearEdge).toEqual(red)
    await draw(scene('scaleUniform(sprite(view, pair), 50)'))
    await expect.poll(async () => (await nearEdge())[2]).toBeGreaterThan(60)
  })
})
