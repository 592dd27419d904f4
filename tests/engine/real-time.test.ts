import { describe, expect, test } from 'vitest'
import { allBrowserNames, pixels } from '../support/browser.ts'
import { ink, manualFrames, setHidden, useProbe } from '../support/probe.ts'

describe.each(allBrowserNames)('%s', (name) => {
  const probe = useProbe(name)
  const open = async (scene, options) => {
    const opened = await probe(scene, { before: manualFrames, ...options })
    // The first frame only starts the clock.
    await opened.page.evaluate('runFrames(1)')
    return {
      ...opened,
      run: (count, rate = 60) => opened.page.evaluate(`runFrames(${count}, ${rate}); game.n`),
    }
  }
  const counting = () => everyFrame(() => game.n++, window.speed ?? 1)

  test('the same inputs give the same state at 30, 60 and 144 frames a second', async () => {
    const states = []
    for (const rate of [30, 60, 144]) {
      const { page, run } = await open(() =>
        everyFrame((seconds) => {
          game.n += keyHeld('KeyA') ? seconds * 100 : random()
          game.log.push(seconds)
        }),
      )
      await run(rate / 2, rate)
      await page.keyboard.down('a')
      await run(rate, rate)
      await page.keyboard.up('a')
      await run(rate / 2, rate)
      states.push(await page.evaluate('game'))
    }
    expect(states[0].log).toEqual(Array(120).fill(1 / 60))
    expect(states[0].n).toBeGreaterThan(100)
    expect(states).toEqual([states[0], states[0], states[0]])
  })

  test('each step is followed by a render, so a step that ends the game is the last, and then no loop runs', async () => {
    const { page, run } = await open(() => void (game.n < 4 && everyFrame(() => game.n++)))
    expect(await run(1, 10)).toBe(4)
    expect(await page.evaluate('[renders, framesWaiting()]')).toEqual([5, 0])
  })

  test('only the latest scene of a frame is drawn', async () => {
    const { page, run } = await open(() => {
      translateX(sprite(viewport(400, 300, 400, 300, 0, 0), white_svg), game.n)
      everyFrame(() => game.n++)
    })
    await page.evaluate(() => {
      window.changes = []
      new MutationObserver((records) => changes.push(...records.map((each) => each.attributeName))).observe(
        document.body,
        { subtree: true, attributes: true, childList: true },
      )
    })
    await run(1, 15)
    expect(await page.evaluate('changes')).toEqual(['transform'])
    expect((await ink(page)).red.x).toBeCloseTo(204)
  })

  test('catching up is capped, a hidden page pauses, and the game sets the speed', async () => {
    const { page, run } = await open(counting)
    expect(await run(1, 0.1)).toBe(6)
    await setHidden(page, true)
    expect(await run(30)).toBe(6)
    await setHidden(page, false)
    await page.evaluate('speed = 3; redraw()')
    expect(await run(10)).toBe(36)
    await page.evaluate('speed = 0; redraw()')
    expect(await run(10)).toBe(36)
  })

  test('state is stored at most once a second', async () => {
    const { page, run } = await open(counting)
    await page.evaluate('writes = 0; Storage.prototype.setItem = () => writes++')
    await run(210)
    expect(await page.evaluate('writes')).toBe(3)
  })

  test('eased animations and flipbooks keep running through the renders', async () => {
    const { page, run } = await open(() => {
      const view = viewport(400, 300, 400, 300, 0, 0)
      translateY(
        flipbook(
          view,
          [0, 10, 20].map((x) => cell(strip_svg, x, 0, 10, 10)),
          3,
        ),
        100,
      )
      const mover = rectangle(view, 10, 10, 'red')
      translateY(mover, -game.n)
      linear(mover)
      elapse(1000)
      translateX(mover, 120)
      everyFrame(() => game.n++)
    })
    await run(90)
    const { red } = await ink(page)
    // The timeline stands half a step past the last whole one.
    expect([red.x, red.y]).toEqual([expect.closeTo(261, 0), expect.closeTo(60, 0)])
    expect((await pixels(page)).at(200, 250)).toEqual([0, 255, 0])
  })

  test('a returned callback runs when the clock reaches the length, and restarts it', async () => {
    const { run, log } = await open(() => {
      everyFrame(() => game.n++)
      elapse(500)
      return () => game.log.push(game.n)
    })
    await run(100)
    expect(await log()).toEqual([30, 60, 90])
  })

  test('a tap shorter than a step is seen for one step, and nothing stays held after a blur', async () => {
    const { page, run, log } = await open(() => {
      const view = viewport(200, 150, 200, 150, 0, 0)
      everyFrame(() =>
        game.log.push(
          [keyHeld('KeyA'), keyPressed('KeyA'), pointer(view).down, pointer(view).x].map(Number).join(),
        ),
      )
    })
    await page.keyboard.press('a')
    await page.mouse.click(300, 150)
    await run(2)
    await page.keyboard.down('a')
    await page.mouse.down()
    await run(2)
    await page.evaluate('dispatchEvent(new Event("blur"))')
    await run(1)
    expect(await log()).toEqual(['1,1,1,50', '0,0,0,50', '1,1,1,50', '1,0,1,50', '0,0,0,50'])
  })

  test('a press that leaves real time is not seen when it comes back', async () => {
    const { page, run, log } = await open(() => {
      mapKey(game.n ? 'KeyB' : 'KeyA', () => (game.n = 1 - game.n))
      if (!game.n) everyFrame(() => game.log.push(keyHeld('KeyA')))
    })
    await page.keyboard.press('a')
    await page.keyboard.press('b')
    await run(1)
    expect(await log()).toEqual([false])
  })

  test('a gamepad is read once a step, with a dead zone', async () => {
    const { page, run, log } = await open(() =>
      everyFrame(() =>
        game.log.push([gamepadHeld(0), gamepadPressed(0), gamepadAxis(0), gamepadAxis(1)].map(Number).join()),
      ),
    )
    await page.evaluate(
      'navigator.getGamepads = () => [null, { buttons: [{ pressed: true }], axes: [-0.5, 0.05] }]',
    )
    await run(2)
    await page.evaluate('dispatchEvent(new Event("blur"))')
    await run(1)
    expect(await log()).toEqual(['1,1,-0.5,0', '1,0,-0.5,0', '0,0,0,0'])
  })

  test('a throw stops the loop after one error', async () => {
    const { page, run } = await open(() => everyFrame(() => game.missing.field))
    await expect(run(1)).rejects.toThrow()
    expect(await page.evaluate('framesWaiting()')).toBe(0)
  })

  test('the game hears when the page is hidden and when it is paid', async () => {
    const { page, log } = await open(() => {
      game.n = +isMonetized()
      onHidden(() => game.log.push('hidden'))
    })
    await setHidden(page, true)
    await page.evaluate('document.head.dispatchEvent(new Event("monetization"))')
    expect([await log(), await page.evaluate('game.n')]).toEqual([['hidden'], 1])
  })
})
