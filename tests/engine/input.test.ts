import { describe, expect, test } from 'vitest'
import { allBrowserNames } from '../support/browser.ts'
import { useProbe } from '../support/probe.ts'

describe.each(allBrowserNames)('%s', (name) => {
  const open = useProbe(name)

  test('a hitbox is centred on its point, fires on pointer down, and a render follows', async () => {
    const { page, log } = await open(() => {
      hitbox(viewport(400, 300, 400, 300, 0, 0), 100, -50, 40, 20, () => game.log.push(renders))
    })
    for (const [x, y] of [
      [278, 100],
      [322, 100],
      [300, 88],
      [300, 112],
    ])
      await page.mouse.click(x, y)
    expect(await log()).toEqual([])
    await page.mouse.move(282, 92)
    await page.mouse.down()
    expect([await log(), await page.evaluate('renders')]).toEqual([[1], 2])
    await page.mouse.up()
    await page.mouse.click(318, 108)
    expect(await log()).toEqual([1, 2])
  })

  test('the last hitbox of the last viewport wins, and nothing drawn blocks one', async () => {
    const { page, log } = await open(() => {
      const [below, above, top] = [1, 2, 3].map(() => viewport(400, 300, 400, 300, 0, 0))
      hitbox(above, -100, 0, 50, 50, () => game.log.push('above'))
      hitbox(below, 0, 0, 400, 300, () => game.log.push('first'))
      hitbox(below, -50, 0, 200, 50, () => game.log.push('second'))
      sprite(below, huge_svg)
      sprite(top, huge_svg)
      text(top, 'MMMMMMMM', 200, 'white')
    })
    for (const x of [100, 200, 300]) await page.mouse.click(x, 150)
    expect(await log()).toEqual(['above', 'second', 'first'])
  })

  // WebKit's driver cannot make a key repeat.
  test.skipIf(name === 'webkit')(
    'the last mapping of a key wins, repeats fire, and only mapped keys lose their default',
    async () => {
      const { page, log } = await open(() => {
        mapKey('KeyA', () => game.log.push('first'))
        mapKey('KeyA', () => game.log.push('last'))
      })
      await page.evaluate(
        'seen = []; addEventListener("keydown", (event) => seen.push([event.repeat, event.defaultPrevented]))',
      )
      await page.keyboard.down('a')
      await page.keyboard.down('a')
      await page.keyboard.up('a')
      await page.keyboard.press('b')
      expect(await log()).toEqual(['last', 'last'])
      expect(await page.evaluate('seen')).toEqual([
        [false, true],
        [true, true],
        [false, false],
      ])
    },
  )

  test('a mapping lasts for its own scene only', async () => {
    const { page } = await open(() => void (game.n || mapKey('KeyA', () => game.n++)))
    await page.keyboard.press('a')
    await page.keyboard.press('a')
    expect(await page.evaluate('game.n')).toBe(1)
  })

  test('a release hitbox needs the press and the release, and gets the point', async () => {
    const { page, log } = await open(() => {
      releaseHitbox(viewport(200, 150, 200, 150, 0, 0), 0, 0, 50, 50, ({ x, y }) => game.log.push([x, y]))
    })
    for (const [from, to] of [
      [200, 20],
      [20, 200],
      [190, 220],
    ]) {
      await page.mouse.move(from, 160)
      await page.mouse.down()
      await page.mouse.move(to, 160)
      expect(await log()).toEqual([])
      await page.mouse.up()
    }
    expect(await log()).toEqual([[10, 5]])
  })

  const panning = () => {
    const view = viewport(200, 150, 200, 150, 0, 0)
    window.camera ??= { x: 0, y: 0, zoom: 1 }
    onGesture(view, (gesture) => moveCamera(camera, gesture, 0.5, 3))
    releaseHitbox(view, 0, 0, 200, 150, () => game.log.push('tap'))
    hitbox(view, -90, -65, 20, 20, () => game.log.push('button'))
  }

  test('a drag pans and is no tap, unless it starts on a hitbox; the wheel zooms about the pointer', async () => {
    const { page, log } = await open(panning)
    for (const [x, y] of [
      [200, 150],
      [20, 20],
    ]) {
      await page.mouse.move(x, y)
      await page.mouse.down()
      await page.mouse.move(x + 80, y + 40, { steps: 4 })
      await page.mouse.up()
    }
    expect([await page.evaluate('camera'), await log()]).toEqual([{ x: -40, y: -20, zoom: 1 }, ['button']])
    await page.mouse.move(300, 150)
    await page.mouse.wheel({ deltaY: -500 })
    await expect.poll(() => page.evaluate('camera.zoom')).toBeGreaterThan(1.2)
    const under = await page.evaluate('toWorld(camera, { x: 50, y: 0 })')
    expect(under).toEqual({ x: expect.closeTo(10), y: expect.closeTo(-20) })
  })

  test('a key sequence fires after a false start, and not with a key between', async () => {
    const { page } = await open(() => keySequence(konamiCode, () => game.n++))
    const code = await page.evaluate('konamiCode')
    for (const key of [...code.slice(0, 9), 'KeyX', 'KeyA', 'ArrowUp', ...code])
      await page.keyboard.press(key)
    expect(await page.evaluate('game.n')).toBe(1)
  })

  if (name !== 'chromium') return

  test('a touch or a pen fires a hitbox once, as it lands', async () => {
    const { page } = await open(() => hitbox(viewport(4, 3, 4, 3, 0, 0), 0, 0, 1, 1, () => game.n++), {
      hasTouch: true,
    })
    await page.touchscreen.touchStart(200, 150)
    expect(await page.evaluate('game.n')).toBe(1)
    await page.touchscreen.touchEnd()
    const client = await page.createCDPSession()
    await client.send('Input.dispatchMouseEvent', {
      type: 'mousePressed',
      x: 200,
      y: 150,
      button: 'left',
      pointerType: 'pen',
    })
    expect(await page.evaluate('game.n')).toBe(2)
  })

  test('a pinch zooms by how far the fingers spread', async () => {
    const { page, log } = await open(panning, { hasTouch: true })
    const [left, right] = [
      await page.touchscreen.touchStart(180, 150),
      await page.touchscreen.touchStart(220, 150),
    ]
    await left.move(160, 150)
    await right.move(240, 150)
    await left.end()
    await right.end()
    expect(await page.evaluate('camera')).toEqual({
      x: expect.closeTo(0),
      y: expect.closeTo(0),
      zoom: expect.closeTo(2),
    })
    expect(await log()).toEqual([])
  })
})
