import { describe, expect, test } from 'vitest'
import { allBrowserNames } from '../support/browser.ts'
import { colour, near, useStudio, useStudioProbe } from '../support/studio.ts'

const [red, lime, blue, white] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
].map((parts) => colour(parts))

describe.each(allBrowserNames)('%s', (name) => {
  const openStudio = useStudio(name)
  const open = useStudioProbe(name)

  test.each([false, true])('boxes in nodes, hovering and dragging, with everyFrame: %s', async (stepping) => {
    const { page, show, pass, look, log, click, moveTo, finger, shapes, changed } = await openStudio(stepping)

    await show((view) => {
      const note = (what) => (point) => game.log.push(point ? [what, point.x, point.y] : what)
      hitbox(view, 0, 0, 400, 300, note('miss'))
      const mover = group(view)
      timeline(game.at, () => {
        linear(mover)
        elapse(1000)
        translateX(mover, 200)
      })
      rotate(mover, 90)
      hitbox(mover, 50, 0, 60, 10, note('mover'))
      const ghost = group(view)
      hide(ghost)
      hitbox(group(ghost), 0, 0, 400, 300, note('ghost'))
      const porthole = group(view)
      translate(porthole, -100, -100)
      clip(porthole, 20, 20)
      releaseHitbox(group(porthole), 0, 0, 90, 90, note('porthole'))
    })
    await pass(500)
    for (const point of [
      [0, 50],
      [100, 75],
      [115, 50],
      [-105, -100],
      [-120, -100],
    ])
      await click(...point)
    expect(await log()).toEqual(['miss', 'mover', 'miss', ['porthole', near(-105), near(-100)], 'miss'])

    await show((view) => {
      const pad = group(view)
      const [isOver, isHeld] = [hovered(pad, 0, 0, 40, 40), held(pad, 0, 0, 40, 40)]
      // Its place is given after it is asked about.
      translateX(pad, 100)
      rectangle(pad, 40, 40, isHeld ? 'blue' : isOver ? 'lime' : 'red')
      if (isOver) setCursor('grab')
      window.seen = [pointers(view).map(({ id, x, y }) => [id, Math.round(x), Math.round(y)]), usesTouch()]
    })
    const pad = async () => [
      (await look())(100, 0),
      await page.evaluate('getComputedStyle(document.querySelector("rect")).cursor'),
    ]
    await moveTo(110, 10)
    expect(await pad()).toEqual([lime, 'grab'])
    const renders = await page.evaluate('renders')
    await moveTo(105, 5)
    expect(await page.evaluate('renders')).toBe(renders)
    await page.mouse.down()
    expect(await pad()).toEqual([blue, 'grab'])
    await page.mouse.up()
    await moveTo(0, 0)
    await pass(50)
    expect(await pad()).toEqual([red, 'default'])
    await finger('down', 7, -50, 0)
    await finger('down', 8, 100, 0)
    expect(await page.evaluate('seen')).toEqual([
      [
        [7, -50, 0],
        [8, 100, 0],
      ],
      true,
    ])
    expect(await pad()).toEqual([blue, 'default'])
    await finger('up', 7, -50, 0)
    await finger('up', 8, 100, 0)

    const cards = [
      { x: -100, y: 0 },
      { x: 100, y: 0 },
    ]
    await show(
      (view) => {
        // The one that is held is drawn last, so boxes change places under the drag.
        for (const index of game.n ? [1, 0] : [0, 1]) {
          const card = rectangle(view, 40, 40, index ? 'blue' : 'red')
          translate(card, game.cards[index].x, game.cards[index].y)
          const move = (point) => {
            game.cards[index] = point
            game.n = 1 - index
          }
          draggable(card, 0, 0, 40, 40, move, (point) =>
            game.log.push([index, Math.round(point.x), Math.round(point.y)]),
          )
        }
        window.stick = touchStick(view, 0, 100, 30)
        onGesture(view, () => game.log.push('gesture'))
      },
      { cards },
    )
    await moveTo(-100, 0)
    await page.mouse.down()
    await moveTo(-50, -50)
    await moveTo(100, -100)
    expect((await look())(100, -100)).toEqual(red)
    await page.mouse.up()
    await moveTo(0, 0)
    for (const event of [
      ['down', 1, 100, -100],
      ['down', 2, 100, 0],
      ['down', 3, 0, 100],
      ['move', 1, -150, 0],
      ['move', 2, 150, 50],
      ['move', 3, 15, 100],
    ])
      await finger(...event)
    expect(await page.evaluate('stick')).toEqual({ x: near(0.5, 0.01), y: near(0, 0.01) })
    await finger('move', 3, 0, -100)
    expect(await page.evaluate('stick')).toEqual({ x: near(0, 0.01), y: near(-1, 0.01) })
    await changed()
    expect((await shapes()).map(({ x, y }) => [x, y].map((value) => Math.round(value) + 0))).toEqual([
      [-150, 0],
      [150, 50],
      [0, 100],
      [0, 79],
    ])
    await finger('up', 2, 150, 50)
    await finger('cancel', 1, 0, 0)
    await finger('up', 3, 0, 0)
    expect(await log()).toEqual([
      [0, 100, -100],
      [1, 150, 50],
      [0, -150, 0],
    ])
    expect(await page.evaluate('stick')).toEqual({ x: 0, y: 0 })
  })

  test.each([false, true])(
    'buttons, a text field and wrapped text, with everyFrame: %s',
    async (stepping) => {
      const { page, show, pass, look, log, click, moveTo, settle } = await openStudio(stepping)
      const press = async (...keys) => {
        for (const key of keys) {
          await page.keyboard.press(key)
          await settle()
        }
      }
      await show(
        (view) => {
          for (const [label, x, y] of [
            ['a', -100, -100],
            ['b', 0, -100],
            ['c', -100, 0],
          ]) {
            const { hovered, held, focused } = button(view, x, y, 40, 40, () => game.log.push(label))
            translate(
              rectangle(view, 40, 40, held ? 'blue' : hovered ? 'lime' : focused ? 'white' : 'red'),
              x,
              y,
            )
          }
          if (game.n)
            textField(view, 100, 0, 160, 30, game.name, (name) => (game.name = name.toUpperCase()), {
              maxLength: 6,
              autofocus: true,
              onEnter: () => game.log.push(game.name),
            })
          hitbox(view, 100, 100, 40, 40, () => game.n++)
          mapKey('KeyB', () => game.log.push('mapped'))
        },
        { name: '' },
      )
      await moveTo(0, -100)
      await page.mouse.down()
      expect((await look())(0, -100)).toEqual(blue)
      await page.mouse.up()
      await press('Tab', 'ArrowDown')
      const at = await look()
      expect([at(-100, -100), at(0, -100), at(-100, 0)]).toEqual([red, lime, white])
      await press('Enter', 'ArrowUp', ' ', 'ArrowRight', 'Enter')
      expect(await log()).toEqual(['b', 'c', 'a', 'b'])

      await page.evaluate(() => {
        window.pad = {
          mapping: 'standard',
          axes: [0, 0],
          buttons: Array.from({ length: 16 }, () => ({ pressed: false })),
        }
        navigator.getGamepads = () => [pad]
        dispatchEvent(new Event('gamepadconnected'))
        pad.buttons[14].pressed = true
        game.log = []
      })
      await expect
        .poll(() =>
          pass(17)
            .then(look)
            .then((at) => at(-100, -100)),
        )
        .toEqual(white)
      await page.evaluate('pad.buttons[0].pressed = true')
      await expect.poll(() => pass(17).then(log)).toEqual(['a'])

      await click(100, 100)
      await settle()
      await page.keyboard.type('b<i>&xyz')
      await press('Backspace', 'Enter', 'Tab', 'KeyB', 'Enter')
      expect(await log()).toEqual(['a', 'B<I>&', 'mapped', 'a'])
      await click(175, 0)
      await settle()
      await page.keyboard.type('q')
      await settle()
      const field = await page.evaluate(() => {
        const { x, y, width, height } = document.activeElement.getBoundingClientRect()
        return [
          document.activeElement.value,
          ...[x, y, width, height].map(Math.round),
          document.querySelectorAll('i').length,
        ]
      })
      expect(field).toEqual(['B<I>&Q', 220, 135, 160, 30, 0])
      if (name === 'chromium') {
        await press('Backspace', 'Backspace')
        const session = await page.createCDPSession()
        for (const text of ['n', 'ni'])
          await session.send('Input.imeSetComposition', {
            text,
            selectionStart: text.length,
            selectionEnd: text.length,
          })
        await settle()
        await session.send('Input.insertText', { text: '你' })
        expect(await page.evaluate('game.name')).toBe('B<I>你')
      }

      await show((view) => {
        text(view, wrapText(`The cave is dark, and it is cold.\n\n${'m'.repeat(12)}`, 100, 20), 20, 'white')
      })
      await settle()
      const lines = await page.$$eval('text', (all) =>
        all.map((line) => [line.textContent, line.getBBox().width]),
      )
      expect(lines.map(([line]) => line).join(' ')).toMatch(
        /^The cave is dark, and it is cold\. {2}m+ m+( m+)?$/,
      )
      expect(Math.max(...lines.map(([, width]) => width))).toEqual(near(92, 10))
      expect(await page.evaluate('document.querySelectorAll("input").length')).toBe(0)
    },
  )

  test('a new answer renders again, and leaves the timeline, its end and the chances as they were', async () => {
    const { page, log } = await open(
      () => {
        const view = viewport(400, 300, 800, 300, -1, 0)
        window.seen = [visibleArea(view), hovered(view, 0, 0, 40, 40), random()]
        const dot = circle(view, 5, 'red')
        linear(dot)
        elapse(600000)
        translateX(dot, 60000)
        return () => game.n++
      },
      {
        before: () => {
          const real = setTimeout
          window.setTimeout = (callback, delay) => {
            if (delay > 1e5) window.due = performance.now() + delay
            return real(callback, delay)
          }
        },
      },
    )
    const place = () => page.evaluate('document.querySelector("circle").getBoundingClientRect().x')
    await expect.poll(place).toBeGreaterThan(255)
    const [[area, , chance], due] = await page.evaluate('[seen, due]')
    expect(area).toEqual({ x: 0, y: 0, width: 400, height: 300 })
    await page.mouse.move(200, 150)
    await expect.poll(() => page.evaluate('seen')).toEqual([area, true, chance])
    await page.painted?.()
    expect(await place()).toBeGreaterThan(235)
    expect(await page.evaluate('due')).toEqual(near(due, 250))
    await page.setViewport({ width: 500, height: 300 })
    await expect.poll(() => page.evaluate('seen[0]')).toEqual({ x: 50, y: 0, width: 500, height: 300 })

    // A node that comes to a still mouse is hovered, and a timer's mutation is rendered.
    await page.mouse.move(300, 150)
    await page.evaluate(`window.describeScene = () => {
      const mover = group(viewport(500, 300, 500, 300, 0, 0))
      timeline(game.at, () => { linear(mover); elapse(200); translateX(mover, 50) })
      if (hovered(mover, 0, 0, 10, 10) && !game.log.length) onTime(0, () => game.log.push('met'))
    }; setTimeout(() => mutate(() => (game.at = now())))`)
    await expect.poll(log).toEqual(['met'])
  })
})
