import { describe, expect, test } from 'vitest'
import { browserNames } from '../support/browser.ts'
import { setHidden, useProbe } from '../support/probe.ts'

const counter = () => {
  if (game.n === 13) throw new Error('unlucky')
  mapKey('KeyA', () => game.n++)
}
const stored = (page) => page.evaluate(() => JSON.parse(localStorage.getItem('probe:')))

describe.each(browserNames)('%s', (name) => {
  const open = useProbe(name)

  test('state is stored after each render, under the name of the game, and survives a reload', async () => {
    const { page } = await open(counter)
    await page.keyboard.press('a')
    expect(await page.evaluate('Object.keys(localStorage)')).toEqual(['probe:'])
    expect(await stored(page)).toEqual([7, { n: 1, log: [] }, 0, 0, expect.any(Number)])
    await page.reload()
    expect(await page.evaluate('game.n')).toBe(1)
  })

  test('what the first release stored opens whole', async () => {
    const before = () => {
      localStorage.setItem('probe:', '[7,{"n":5,"log":["é",{"a":null}]},3,-99]')
      localStorage.setItem('probe-custom-best', '{"score":12}')
    }
    const { page } = await open(counter, { before })
    expect(await page.evaluate('[game, load("best")]')).toEqual([
      { n: 5, log: ['é', { a: null }] },
      { score: 12 },
    ])
    expect((await stored(page))[3]).toBe(-99)
  })

  test('state is stored when the page is hidden, unless it made the render throw', async () => {
    const { page, errors } = await open(counter)
    await page.evaluate('game.n = 12')
    await setHidden(page, true)
    expect((await stored(page))[1].n).toBe(12)
    await page.keyboard.press('a')
    await setHidden(page, true)
    expect((await stored(page))[1].n).toBe(12)
    expect(errors.splice(0).join()).toContain('unlucky')
  })

  test('stored state is used only if it is whole, of this version, and renders', async () => {
    const { page } = await open(counter, {
      before: () => window.name && localStorage.setItem('probe:', window.name),
    })
    const cases = {
      '[7,{"n":5,"log":[]}]': 5,
      '[7,{"n":5,"log":[]},3,99]': 5,
      '[6,{"n":5,"log":[]}]': 0,
      '["7",{"n":5,"log":[]}]': 0,
      '[7,{"n":13,"log":[]}]': 0,
      '[7,null]': 0,
      '[7]': 0,
      '[7,{"n":5': 0,
      null: 0,
      rubbish: 0,
    }
    for (const [text, n] of Object.entries(cases)) {
      await page.evaluate((value) => (window.name = value), text)
      await page.reload()
      expect.soft(await page.evaluate('game.n'), text).toBe(n)
    }
  })

  test('save, load and drop keep JSON under the keys that junk-kit used', async () => {
    const { page } = await open(counter)
    const results = await page.evaluate(() => [
      !!saveLoadAvailable,
      gameName,
      load('slot'),
      !!save('slot', { a: [1, 'é'] }),
      localStorage.getItem('probe-custom-slot'),
      load('slot'),
      !!drop('slot'),
      !!drop('slot'),
      load('slot'),
      localStorage.setItem('probe-custom-bad', '{') ?? load('bad'),
    ])
    expect(results).toEqual([
      true,
      'probe',
      null,
      true,
      '{"a":[1,"é"]}',
      { a: [1, 'é'] },
      true,
      true,
      null,
      null,
    ])
  })

  test('a game runs when storage is blocked', async () => {
    const { page } = await open(counter, {
      before: () =>
        Object.defineProperty(window, 'localStorage', {
          get() {
            throw new DOMException('blocked', 'SecurityError')
          },
        }),
    })
    await page.keyboard.press('a')
    const results = await page.evaluate(
      '[game.n, !!saveLoadAvailable, !!save("a", 1), load("a"), !!drop("a")]',
    )
    expect(results).toEqual([1, false, false, null, false])
  })

  test('a game runs when storage is full, and a save that fails has no effect', async () => {
    const { page } = await open(counter)
    await page.evaluate(() => {
      save('slot', 1)
      for (let size = 2 ** 23, key = 0; size >= 1; ) {
        try {
          localStorage.setItem(key++, 'x'.repeat(size))
        } catch {
          size /= 2
        }
      }
      game.log.push('x'.repeat(1000))
    })
    await page.keyboard.press('a')
    expect(await page.evaluate('[game.n, !!save("slot", "x".repeat(1000)), load("slot")]')).toEqual([
      1,
      false,
      1,
    ])
  })

  test('the random sequence goes on after a reload as it would have, and a render repeats its own draws', async () => {
    const script = () => {
      window.drawn = random()
      mapKey('KeyA', () => game.log.push(random()))
    }
    const runs = []
    for (const reloads of [false, true]) {
      const { page, log } = await open(script)
      await page.evaluate('seedRandom(0.25); redraw()')
      await page.keyboard.press('a')
      if (reloads) await page.reload()
      const drawn = await page.evaluate('drawn')
      await page.keyboard.press('a')
      runs.push([drawn, ...(await log())])
    }
    expect(runs[1]).toEqual(runs[0])
    expect(new Set(runs[0]).size).toBe(3)
  })
})
