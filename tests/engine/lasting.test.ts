import { describe, expect, test } from 'vitest'
import { allBrowserNames } from '../support/browser.ts'
import { setHidden } from '../support/probe.ts'
import { colour, near, useStudio, useStudioProbe } from '../support/studio.ts'

const [black, red, white] = [
  [0, 0, 0],
  [255, 0, 0],
  [255, 255, 255],
].map((parts) => colour(parts))

describe.each(allBrowserNames)('%s', (name) => {
  const openStudio = useStudio(name)
  const open = useStudioProbe(name)

  test.each([false, true])('timelines, transitions and easings, with everyFrame: %s', async (stepping) => {
    const { page, show, change, pass, shapes, look, log, click, changed } = await openStudio(stepping)

    await show((view) => {
      const [loop, once, later] = [-100, 0, 100].map((y) => {
        const dot = circle(view, 8, 'red')
        translate(dot, -150, y)
        return dot
      })
      const slide = (dot) => () => {
        linear(dot)
        elapse(1000)
        translateX(dot, 100)
      }
      window.playing = [
        timeline(game.at, slide(loop), true),
        timeline(game.at, slide(once)),
        timeline(game.at + 1000, slide(later)),
      ]
      hitbox(view, 0, 0, 400, 300, () => game.log.push(now() - game.at))
    })
    await pass(500)
    await click(0, 0)
    await changed()
    await pass(250)
    expect((await shapes()).map(({ x }) => x)).toEqual([near(-75), near(-75), near(-150)])
    expect(await page.evaluate('playing')).toEqual([true, true, true])
    await pass(750)
    await click(0, 0)
    await changed()
    const at = await look()
    expect([at(-100, -100), at(-50, 0), at(-100, 100), at(-150, 0)]).toEqual([red, red, red, black])
    expect(await page.evaluate('playing')).toEqual([true, false, true])
    expect(await log()).toEqual([near(500, 0.5), near(1500, 0.5)])

    // One node's timelines act in the order of the calls, whichever began first. Colours and flipbooks last too.
    await show((view) => {
      const bar = rectangle(view, 40, 10, 'black')
      timeline(game.at - 200, () => {
        linear(bar)
        elapse(100)
        translateX(bar, 100)
        setColor(bar, 'white')
      })
      timeline(game.at - 5000, () => {
        linear(bar)
        elapse(1)
        rotate(bar, 90)
      })
      timeline(game.at - 100, () =>
        translateY(flipbook(view, [white_svg, cell(strip_svg, 0, 0, 10, 10)], 20, false), 100),
      )
    })
    const ordered = await look()
    expect([ordered(100, 15), ordered(115, 0), ordered(0, 100), ordered(15, 100)]).toEqual([
      white,
      black,
      red,
      black,
    ])

    await show((view) => {
      const tray = group(view)
      translate(tray, 100, 50)
      scaleUniform(tray, 2)
      const card = rectangle(game.n === 2 ? tray : view, 40, 20, 'red')
      if (game.n === 0) translateX(card, -100)
      if (game.n === 1) {
        translateX(card, 100)
        rotate(card, 90)
        setOpacity(card, 0.2)
      }
      if (game.n === 3) scaleUniform(card, 0)
      transition(card, 'card', 1000)
    })
    expect(await shapes()).toMatchObject([{ x: near(-100), width: near(40) }])
    await change(() => game.n++)
    await pass(500)
    const [midway] = await shapes()
    expect(midway).toMatchObject({ x: near(75, 2), y: near(0), height: near(43), opacity: near(0.3, 0.02) })
    // A render that leaves it bound for the same place changes nothing, and one that does not turns it where it is.
    await change(() => {})
    expect(await shapes()).toMatchObject([{ x: near(midway.x, 0.5) }])
    await change(() => game.n++)
    const slack = stepping ? 3 : 0.5
    expect(await shapes()).toMatchObject([
      {
        x: near(midway.x, slack),
        y: near(0, slack),
        height: near(midway.height, slack),
        opacity: near(midway.opacity, 0.04),
      },
    ])
    await pass(500)
    await change(() => {})
    await pass(500)
    expect(await shapes()).toMatchObject([
      { x: near(100, 0.1), y: near(50, 0.1), width: near(80, 0.1), opacity: 1 },
    ])
    await change(() => game.n++)
    await pass(200)
    expect(await shapes()).toMatchObject([{ x: near(51, 2), width: near(41, 2) }])

    await show((view) => {
      for (const easing of [easeOutBack, easeOutBounce, easeOutElastic]) {
        const dot = circle(view, 4, 'red')
        timeline(game.at, () => {
          easing(dot)
          elapse(11000)
          translateX(dot, 100)
        })
      }
    })
    const places = async (age) => {
      await change(`() => (game.at = now() - ${age})`)
      return (await shapes()).map(({ x }) => x)
    }
    expect(await places(1650)).toEqual([near(56.8), near(17), near(135.4)])
    expect(await places(6000)).toEqual([near(109.8), near(75), near(99)])
    expect(await places(11000)).toEqual([100, 100, 100].map((x) => near(x, 0.01)))

    // The clock stands still while the page is hidden. A callback waits for it, through other renders.
    await show(() => {
      if (!game.log.length) onTime(game.at + 100, () => game.log.push(now() - game.at))
    })
    await setHidden(page, true)
    await pass(5000)
    await setHidden(page, false)
    await pass(50)
    await change(() => game.n++)
    expect(await page.evaluate('[now() - game.at, game.log]')).toEqual([near(50, 0.5), []])
    await pass(50)
    await page.evaluate('runFrames(1)')
    await expect.poll(log).toEqual([near(108, 10)])
  })

  test('a loop goes through a hundred clicks and a reload with no jump, and with no script between', async () => {
    const { page } = await open(
      () => {
        const view = viewport(400, 300, 400, 300, 0, 0)
        const cloud = circle(view, 8, 'white')
        timeline(
          0,
          () => {
            linear(cloud)
            elapse(20000)
            translateX(cloud, 2000)
          },
          true,
        )
        hitbox(view, 0, 0, 400, 300, () => game.n++)
      },
      {
        before: () => {
          window.calls = 0
          for (const name of ['setTimeout', 'setInterval']) {
            const real = window[name]
            window[name] = (...values) => {
              window.calls++
              return real(...values)
            }
          }
          window.painted = () =>
            new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))
          // How far the cloud is from where the clock puts it, in milliseconds.
          window.lag = () => {
            const shown = (document.querySelector('circle').getBoundingClientRect().x + 8 - 200) * 10
            return ((now() - shown + 30000) % 20000) - 10000
          }
          window.lags = []
          addEventListener('pointerup', () => requestAnimationFrame(() => window.lags.push(window.lag())))
        },
      },
    )
    for (let click = 0; click < 100; click++) await page.mouse.click(10, 10)
    await page.evaluate('painted()')
    const [clicks, lags, renders, calls] = await page.evaluate('[game.n, lags, renders, calls]')
    expect([clicks, renders]).toEqual([100, 101])
    // A frame is some milliseconds old when it is read, and more on a busy machine. A restart would be seconds.
    const late = lags.map(Math.abs).sort((a, b) => a - b)
    expect(late[50]).toBeLessThan(100)
    expect(await page.evaluate('painted().then(painted).then(() => [renders, calls])')).toEqual([
      renders,
      calls,
    ])

    const [before, wallBefore] = await page.evaluate('[now(), Date.now()]')
    await page.reload()
    const [after, wallAfter] = await page.evaluate('[now(), Date.now()]')
    expect(after).toBeGreaterThanOrEqual(before)
    expect(after - before).toBeLessThanOrEqual(wallAfter - wallBefore + 2)
    await expect.poll(() => page.evaluate('painted().then(lag).then(Math.abs)')).toBeLessThan(100)
  })

  test('the clock is stored fifth, and what has none opens whole at 0', async () => {
    const { page } = await open(
      () => {
        window.first ??= now()
      },
      {
        before: () => window.name && localStorage.setItem('probe:', window.name),
      },
    )
    const cases = {
      '[7,{"n":5,"log":["é"]},3,-99]': [5, 0],
      '[7,{"n":5,"log":[]}]': [5, 0],
      '[7,{"n":5,"log":[]},null,null,1234.5]': [5, 1234.5],
      '[6,{"n":5,"log":[]},0,0,1234]': [0, 0],
    }
    for (const [text, wanted] of Object.entries(cases)) {
      await page.evaluate((value) => (window.name = value), text)
      await page.reload()
      expect.soft(await page.evaluate('[game.n, first]'), text).toEqual(wanted)
    }
    expect(await page.evaluate(() => JSON.parse(localStorage.getItem('probe:')))).toEqual([
      7,
      { n: 0, log: [] },
      0,
      0,
      expect.any(Number),
    ])
  })
})
