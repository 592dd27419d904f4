// Input as it comes to an entry: in an iframe, on a long page, from every kind of device.
import { beforeAll, describe, expect, test } from 'vitest'
import { allBrowserNames, htmlOf } from '../support/browser.ts'
import { frames } from '../support/dev.ts'
import { manualFrames, useProbe } from '../support/probe.ts'
import { gameSource, makeProject, releaseZip } from '../support/project.ts'
import { useTabs } from '../support/tabs.ts'

// Neither reaches the page, so each has the leanest form of the engine. They show `state.n`.
const shown = "const view = viewport(100, 100, 100, 100, 0, 0); text(view, state.n, 20, 'white')"
const root = makeProject({
  'src/games/mapped/src/game.ts': gameSource(
    `${shown}; mapKey('KeyB', () => state.n++); hitbox(view, 0, 0, 50, 50, () => (state.n += 100))`,
  ),
  'src/games/polled/src/game.ts': gameSource(
    `${shown}; everyFrame(() => {
      if (down.some(keyPressed) || gamepadHeld(0) || (state.n > 9 && keyHeld('Space'))) state.n++
    })`,
    "const down: KeyCode[] = ['ArrowDown']",
  ),
})
const html = {}
beforeAll(async () => {
  for (const game of ['mapped', 'polled']) html[game] = await htmlOf(await releaseZip(root, game))
})

const host = `<body style=margin:0;height:5000px><iframe src=/game width=380 height=280 allow="gamepad 'none'"></iframe>`

/** Notes whether each key that goes down, other than a modifier, is kept from the browser. */
const watchKeys = `kept = []; addEventListener('keydown', (event) => {
  if (!/Control|Alt|Meta|Shift/.test(event.code)) kept.push(event.defaultPrevented)
})`

async function chord(page, modifier, key) {
  await page.keyboard.down(modifier)
  await page.keyboard.press(key)
  await page.keyboard.up(modifier)
}

describe.each(allBrowserNames)('%s', (name) => {
  const openTab = useTabs(name)
  const probe = useProbe(name)
  const stepped = async (scene, options) => {
    const opened = await probe(scene, { before: manualFrames, ...options })
    await opened.page.evaluate('runFrames(2); game.log = []')
    return { ...opened, step: () => opened.page.evaluate('runFrames(1); game.log.pop()') }
  }

  test('polled keys do not scroll the host, others do, and a ban on gamepads stops nothing', async () => {
    const { page, errors } = await openTab({ '/': host, '/game': html.polled })
    await page.mouse.click(200, 150)
    await frames(page, 5)
    // The game has not yet come to ask about Space.
    for (const key of ['ArrowDown', ' ']) await page.keyboard.press(key)
    await expect.poll(() => page.evaluate('frames[0].document.querySelector("svg").textContent')).toBe('1')
    await frames(page, 15)
    expect(await page.evaluate('scrollY')).toBe(0)
    await page.keyboard.press('PageDown')
    await expect.poll(() => page.evaluate('scrollY')).toBeGreaterThan(0)
    expect(errors.splice(0).filter((error) => !/permissions policy/i.test(error))).toEqual([])
  })

  test('the browser keeps its shortcuts and its right click, and a long press can select nothing', async () => {
    const { page } = await openTab({ '/': html.mapped })
    // What the browser would go on to do is stopped, as a test could not undo it.
    await page.evaluate(`${watchKeys}; for (const type of ['keydown', 'contextmenu'])
      addEventListener(type, (event) => event.preventDefault())`)
    for (const modifier of ['Control', 'Alt', 'Shift']) await chord(page, modifier, 'KeyB')
    expect(await page.evaluate('kept')).toEqual([false, false, true])
    await page.mouse.click(200, 150)
    await page.keyboard.down('Control')
    await page.mouse.click(200, 150)
    await page.keyboard.up('Control')
    if (name !== 'webkit') await page.mouse.click(200, 150, { button: 'right' })
    expect(await page.evaluate('document.querySelector("svg").textContent')).toBe('101')
    expect(await page.evaluate('getComputedStyle(document.querySelector("svg")).webkitUserSelect')).toBe(
      'none',
    )
  })

  test('a game that maps or polls a modifier gets what is pressed with it', async () => {
    const { page, log } = await stepped(() => {
      mapKey('KeyB', () => game.log.push('B'))
      if (window.claims) mapKey('ControlLeft', () => game.log.push('Control'))
      everyFrame(() => window.claims && keyHeld('AltLeft'))
    })
    await page.evaluate("addEventListener('keydown', (event) => event.preventDefault())")
    await chord(page, 'Control', 'KeyB')
    await page.evaluate('claims = true; runFrames(2)')
    await chord(page, 'Control', 'KeyB')
    await chord(page, 'Alt', 'KeyB')
    expect(await log()).toEqual(['Control', 'B', 'B'])
  })

  test('typing in a field belongs to the field, and a key that is let go there is let go', async () => {
    const { page, step } = await stepped(() => {
      mapKey('KeyB', () => game.n++)
      everyFrame(() => game.log.push(['KeyA', 'KeyD'].filter(keyHeld).join()))
    })
    await page.keyboard.down('d')
    expect(await step()).toBe('KeyD')
    await page.evaluate(() => {
      window.field = document.body.appendChild(document.createElement('p')).attachShadow({ mode: 'open' })
      field.innerHTML = '<input onkeyup=event.stopPropagation()>'
      field.firstChild.focus()
    })
    await page.keyboard.up('d')
    await page.keyboard.type('ab')
    expect([await step(), ...(await page.evaluate('[game.n, field.firstChild.value]'))]).toEqual([
      '',
      0,
      'ab',
    ])
  })

  test('players are numbered by real controllers, and keep their numbers', async () => {
    const { page, step } = await stepped(() =>
      everyFrame(() => game.log.push([0, 1, 2].map((pad) => gamepadAxis(0, pad)))),
    )
    const pad = (x, more) => ({
      mapping: 'standard',
      connected: true,
      buttons: [{ pressed: false }],
      axes: [x, 0],
      ...more,
    })
    const pressed = [{ pressed: true }]
    const others = [
      pad(1, { mapping: '' }),
      pad(1, { mapping: '', axes: [], buttons: pressed }),
      pad(1, { connected: false }),
    ]
    const list = async (...pads) => {
      await page.evaluate(`navigator.getGamepads = () => ${JSON.stringify([...others, ...pads])}; 0`)
      return step()
    }
    expect(await list(pad(0.3), pad(0.4))).toEqual([0.3, 0.4, 0])
    expect(await list(null, pad(0.4))).toEqual([0, 0.4, 0])
    expect(await list(null, pad(0.4), pad(0.5, { mapping: '', buttons: pressed }))).toEqual([0.5, 0.4, 0])
    expect(await list(pad(0.3), pad(0.4), pad(0.5, { mapping: '' }))).toEqual([0.5, 0.4, 0.3])
  })

  if (name !== 'chromium') return

  test('no key stays held when its release is never reported', async () => {
    const { page, step } = await stepped(() =>
      everyFrame(() => game.log.push(['KeyA', 'ShiftLeft', 'CapsLock'].filter(keyHeld).join())),
    )
    const losses = {
      a: () => page.keyboard.press('Meta'),
      KeyA: () => page.mouse.click(9, 9, { button: 'right' }),
      ShiftLeft: () => page.keyboard.press('ShiftRight'),
      CapsLock: () => {},
    }
    for (const [key, lose] of Object.entries(losses)) {
      await page.keyboard.down(key)
      expect(await step(), key).not.toBe('')
      await lose()
      expect(await step(), key).toBe('')
      await page.keyboard.up(key)
    }
  })

  test('a finger on a hitbox is the pointer only while it is alone', async () => {
    const scene = () => {
      const view = viewport(400, 300, 400, 300, 0, 0)
      hitbox(view, 100, 0, 60, 60, () => game.n++)
      everyFrame(() => game.log.push(Object.values(pointer(view)).join()))
    }
    const { page, step } = await stepped(scene, { hasTouch: true })
    const left = await page.touchscreen.touchStart(100, 150)
    expect(await step()).toBe('-100,0,true,true')
    const right = await page.touchscreen.touchStart(300, 150)
    await right.move(320, 150)
    expect(await step()).toBe('-100,0,true,false')
    await left.end()
    expect(await step()).toBe('-100,0,false,false')
    await right.end()
    await page.touchscreen.touchStart(300, 150)
    expect(await step()).toBe('100,0,true,true')
    await (await page.touchscreen.touchStart(100, 150)).end()
    await step()
    expect([await step(), await page.evaluate('game.n')]).toEqual(['-100,0,false,false', 2])
  })
})
