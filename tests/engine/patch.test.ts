import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { browserNames, freeze, pixels } from '../support/browser.ts'
import { manualFrames, useProbe } from '../support/probe.ts'

const small = fc.integer({ min: -40, max: 40 })
const size = fc.integer({ min: 1, max: 40 })
const color = fc.constantFrom('red', '#0f0', 'rgb(0, 0, 255)')
const call = (name, ...args) => fc.tuple(...args).map((values) => [name, ...values])

const maker = fc.oneof(
  call('sprite', fc.constantFrom('marks_svg', 'white_svg', 'spill_svg')),
  call('cell', fc.constantFrom('strip_svg', 'marks_svg'), fc.constantFrom(0, 10, 20)),
  call('flipbook', fc.boolean()),
  call('rectangle', size, size, color),
  call('circle', size, color, fc.nat(2)),
  call('path', fc.array(small, { minLength: 4, maxLength: 4 }), color),
  call('text', fc.constantFrom('a', 'b<', 'a\nb', ''), size, color),
)
const action = fc.oneof(
  call('translate', small, small),
  call('rotate', small),
  call('scaleUniform', fc.constantFrom(0.5, 2)),
  call('setOpacity', fc.constantFrom(0, 0.5, 1)),
  call('setColor', color),
  call('linear'),
  call('stepEnd'),
  call('elapse', fc.constantFrom(100, 300)),
)
const actions = fc.array(action, { maxLength: 4 })
const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 2 },
    fc.record({ make: maker, actions }),
    fc.record({ make: call('group'), actions, children: fc.array(tie('node'), { maxLength: 4 }) }),
  ),
}))
const view = fc.record({ width: fc.constantFrom(100, 200), children: fc.array(node, { maxLength: 6 }) })

/** Unrelated scenes, and scenes that keep some of the same nodes in another order. */
const sequences = fc.array(view, { minLength: 1, maxLength: 2 }).chain((views) => {
  const variant = fc.tuple(
    ...views.map((each) => fc.shuffledSubarray(each.children).map((children) => ({ ...each, children }))),
  )
  return fc.array(fc.oneof(variant, fc.constant(views), fc.array(view, { maxLength: 3 })), {
    minLength: 2,
    maxLength: 4,
  })
})

function describeScene() {
  const drawNode = (parent, { make: [kind, ...args], actions, children = [] }) => {
    const strip = (x, sheet = 'strip_svg') => cell(window[sheet], x, 0, 10, 10)
    const special = {
      sprite: () => sprite(parent, window[args[0]]),
      cell: () => sprite(parent, strip(args[1], args[0])),
      flipbook: () => flipbook(parent, [strip(0), strip(10)], 4, args[0]),
    }
    const made = special[kind]?.() ?? window[kind](parent, ...args)
    for (const child of children) drawNode(made, child)
    for (const [name, ...values] of actions)
      name === 'elapse' ? elapse(...values) : window[name](made, ...values)
  }
  for (const { width, children } of window.views ?? []) {
    const parent = viewport(width, 100, 300, 200, 0, 0)
    for (const child of children) drawNode(parent, child)
  }
  if (window.live) everyFrame(() => {})
}

/** In the page: the scene's elements, less the attributes that only repeat a default. */
function structure(element = document.querySelector('svg')) {
  // A cell's view is inset by one of the screen's pixels, as its scale is at that moment.
  const attributes = [...element.attributes]
    .filter(({ name }) => name !== 'viewBox' || !element.dataset.box)
    .map(({ name, value }) => `${name}=${value}`)
  const telling = attributes.filter((each) => !['transform=', 'opacity=1', 'color=inherit'].includes(each))
  return [
    element.tagName,
    telling.sort(),
    [...element.childNodes].map((child) => child.data ?? structure(child)),
  ]
}

describe.each(browserNames)('%s', (name) => {
  const open = useProbe(name)

  async function showAll(page, scenes, live) {
    return page.evaluate(
      `live = false; redraw(); runFrames(1); live = ${live}
      for (views of ${JSON.stringify(scenes)}) redraw(), runFrames(1)
      ;(${structure})()`,
    )
  }

  test('a patched scene has the elements of a fresh one after any changes', async () => {
    const { page } = await open(describeScene, { before: manualFrames })
    const property = fc.asyncProperty(sequences, async (scenes) => {
      expect(await showAll(page, scenes, true)).toEqual(await showAll(page, scenes.slice(-1), false))
    })
    await fc.assert(property, { seed: 13, numRuns: 120 })
  })

  test('a patched scene has the pixels of a fresh one', async () => {
    const { page } = await open(describeScene, { before: manualFrames, width: 200, height: 150 })
    const picture = async (scenes, live) => {
      await showAll(page, scenes, live)
      await freeze(page, 170)
      return (await pixels(page)).data
    }
    const property = fc.asyncProperty(sequences, async (scenes) => {
      const [patched, fresh] = [await picture(scenes, true), await picture(scenes.slice(-1), false)]
      expect(patched.filter((value, index) => Math.abs(value - fresh[index]) > 32).length).toBe(0)
    })
    await fc.assert(property, { seed: 13, numRuns: 15 })
  })

  test('only the elements that changed are made or removed', async () => {
    const { page } = await open(
      () => {
        const view = viewport(400, 300, 400, 300, 0, 0)
        for (const art of window.list ?? 'abababab')
          sprite(view, { a: white_svg, b: marks_svg, c: strip_svg }[art])
        text(view, game.n, 10, 'red')
        everyFrame(() => game.n++)
      },
      { before: manualFrames },
    )
    const change = (list) =>
      page.evaluate((next) => {
        const nodes = () => [...document.querySelector('svg svg svg').children]
        const before = nodes()
        window.list = next
        runFrames(2)
        return [
          before.filter((each) => !each.isConnected).length,
          nodes().filter((each) => !before.includes(each)).length,
        ]
      }, list)
    expect([await change('bababab'), await change('babcabab'), await change('babcabab')]).toEqual([
      [1, 0],
      [0, 1],
      [0, 0],
    ])
  })
})
