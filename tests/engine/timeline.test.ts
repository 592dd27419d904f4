import { describe, expect, test } from 'vitest'
import { allBrowserNames, freeze, pixels } from '../support/browser.ts'
import { ink, marks, useProbe } from '../support/probe.ts'

const move =
  (dx, dy) =>
  ([x, y]) => [x + dx, y + dy]
const stretch =
  (fx, fy) =>
  ([x, y]) => [x * fx, y * fy]
const turn =
  (degrees) =>
  ([x, y]) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]
    return [x * cos - y * sin, x * sin + y * cos]
  }

/** CSS's `cubic-bezier`, by bisection. */
function curve([x1, y1, x2, y2], x) {
  const at = (a, b, t) => 3 * a * t * (1 - t) ** 2 + 3 * b * t * t * (1 - t) + t ** 3
  let [low, high] = [0, 1]
  while (high - low > 1e-9) {
    const middle = (low + high) / 2
    if (at(x1, x2, middle) < x) low = middle
    else high = middle
  }
  return at(y1, y2, low)
}

const curves = {
  linear: [0, 0, 1, 1],
  ease: [0.25, 0.1, 0.25, 1],
  easeIn: [0.42, 0, 1, 1],
  easeOut: [0, 0, 0.58, 1],
  easeInOut: [0.42, 0, 0.58, 1],
}

const transforms = {
  'translateX(n, 80)': (mix) => move(80 * mix, 0),
  'translateY(n, 60)': (mix) => move(0, 60 * mix),
  'translate(n, -80, 40)': (mix) => move(-80 * mix, 40 * mix),
  'rotate(n, 120)': (mix) => turn(120 * mix),
  'scaleX(n, 5)': (mix) => stretch(1 + 4 * mix, 1),
  'scaleY(n, 5)': (mix) => stretch(1, 1 + 4 * mix),
  'scale(n, 3, -7)': (mix) => stretch(1 + 2 * mix, 1 - 8 * mix),
  'scaleUniform(n, 4)': (mix) => stretch(1 + 3 * mix, 1 + 3 * mix),
}

/** Each is a fact, a script for the sprite `n`, and by time the CSS transform list that it must then have. */
const motions = [
  ...Object.entries(transforms).flatMap(([call, list]) => [
    [`${call} at time 0 applies at once`, call, { 0: [list(1)] }],
    [
      `${call} interpolates`,
      `linear(n); elapse(1000); ${call}; elapse(500)`,
      { 0: [], 500: [list(0.5)], 1200: [list(1)] },
    ],
  ]),
  ...Object.entries(curves).map(([name, points]) => [
    `${name} follows the CSS curve`,
    `elapse(200); ${name}(n); elapse(1000); translateX(n, 160); elapse(300)`,
    Object.fromEntries([0.2, 0.5, 0.85].map((x) => [200 + x * 1000, [move(160 * curve(points, x), 0)]])),
  ]),
  [
    'the default is to hold and then jump',
    'elapse(500); translateX(n, 90); elapse(500)',
    { 499: [], 501: [move(90, 0)] },
  ],
  [
    'each transform acts in the space left by the earlier ones',
    'translateX(n, 30); rotate(n, 90); elapse(100); scaleUniform(n, 2); translateX(n, 25); elapse(100)',
    { 50: [move(30, 0), turn(90)], 150: [move(30, 0), turn(90), stretch(2, 2), move(25, 0)] },
  ],
  ['a whole turn spins', 'linear(n); elapse(1000); rotate(n, 360)', { 250: [turn(90)], 500: [turn(180)] }],
  [
    'transforms in one keyframe each interpolate by their own amount',
    'linear(n); elapse(1000); rotate(n, 180); translateX(n, 100); scaleUniform(n, 2); scaleUniform(n, 3)',
    { 500: [turn(90), move(50, 0), stretch(1.5, 1.5), stretch(2, 2)] },
  ],
  [
    'an easing lasts until the same node is keyed again',
    'const other = group(view); linear(n); elapse(300); translateX(other, 5); elapse(700); translateX(n, 100)',
    { 600: [move(60, 0)] },
  ],
  [
    'a new keyframe takes the last values but not the easing',
    'linear(n); elapse(500); translateX(n, 50); elapse(500); translateX(n, 50); elapse(100)',
    { 900: [move(50, 0)], 1050: [move(100, 0)] },
  ],
  [
    'an easing makes a keyframe, which ends the one before',
    'linear(n); elapse(500); linear(n); elapse(500); translateX(n, 100)',
    { 400: [], 750: [move(50, 0)] },
  ],
  [
    'a node holds when no keyframe follows its easing',
    'translateX(n, 20); easeIn(n); elapse(1000)',
    { 700: [move(20, 0)] },
  ],
  [
    'a transform straight after an easing belongs to the keyframe that it starts from',
    'elapse(100); linear(n); translateX(n, -100); elapse(1000); translateX(n, 200)',
    { 50: [], 101: [move(-99.8, 0)], 850: [move(50, 0)] },
  ],
  [
    'stepEnd lets a node land and then jump',
    'translateX(n, -100); linear(n); elapse(1000); translateX(n, 200); stepEnd(n); translateY(n, 30); elapse(100)',
    { 990: [move(98, 0)], 1010: [move(100, 30)] },
  ],
  ['a scene with no callback loops', 'linear(n); elapse(1000); translateX(n, 100)', { 3250: [move(25, 0)] }],
  [
    'a scene with a callback plays once and holds, with a jump at its very end',
    'linear(n); elapse(1e6); translateX(n, 100); stepEnd(n); translateY(n, 20); return () => {}',
    { 500000: [move(50, 0)], 1250000: [move(100, 20)] },
  ],
]

const fades = [
  [
    'opacity is set, not accumulated',
    'setOpacity(n, 0.5); elapse(100); setOpacity(n, 0.8); elapse(100)',
    { 50: 0.5, 150: 0.8 },
  ],
  [
    'hide, linear, elapse, show fades in',
    'hide(n); linear(n); elapse(1000); show(n); elapse(100)',
    { 0: 0, 300: 0.3, 1050: 1 },
  ],
  ['opacity is eased', 'easeIn(n); elapse(1000); hide(n)', { 500: 1 - curve(curves.easeIn, 0.5) }],
  [
    'the last opacity in a keyframe wins',
    'linear(n); elapse(1000); hide(n); setOpacity(n, 0.6)',
    { 500: 0.8 },
  ],
  [
    'a transform ends an eased fade',
    'linear(n); elapse(500); rotate(n, 1); elapse(500); hide(n); elapse(9)',
    { 900: 1, 1005: 0 },
  ],
  [
    'a node is hidden until it is made',
    'hide(n); elapse(500); sprite(view, white_svg); elapse(500)',
    { 490: 0, 510: 1, 1490: 0 },
  ],
  [
    'a node made late can fade in',
    'hide(n); elapse(500); const m = sprite(view, white_svg); hide(m); linear(m); elapse(500); show(m)',
    { 400: 0, 501: 0, 750: 0.5 },
  ],
  [
    'a group fades all that is in it',
    'hide(n); const g = group(view); setOpacity(g, 0.5); setOpacity(sprite(g, white_svg), 0.5)',
    { 0: 0.25 },
  ],
]

const scene = (art, script) =>
  `() => { const view = viewport(400, 300, 400, 300, 0, 0), n = sprite(view, ${art}); ${script} }`

describe.each(allBrowserNames)('%s', (name) => {
  const open = useProbe(name)

  async function expectMarks(page, list, label) {
    const found = await ink(page)
    for (const [color, point] of Object.entries(marks)) {
      const [x, y] = list.reduceRight((at, transform) => transform(at), point)
      expect
        .soft(Math.hypot(found[color].x - 200 - x, found[color].y - 150 - y), `${label}: ${color}`)
        .toBeLessThan(0.6)
    }
  }

  test('every transform and easing puts a sprite where the rules say', async () => {
    const { page, draw } = await open('() => {}')
    for (const [fact, script, expected] of motions) {
      await draw(scene('marks_svg', script))
      for (const [time, list] of Object.entries(expected)) {
        await freeze(page, +time)
        await expectMarks(page, list, `${fact}, at ${time}`)
      }
    }
  })

  test('opacity is keyframed as the rules say', async () => {
    const { page, draw } = await open('() => {}')
    for (const [fact, script, expected] of fades) {
      await draw(scene('white_svg', script))
      for (const [time, opacity] of Object.entries(expected)) {
        await freeze(page, +time)
        expect
          .soft(Math.abs((await pixels(page)).at(200, 150)[0] / 255 - opacity), `${fact}, at ${time}`)
          .toBeLessThan(0.012)
      }
    }
  })

  test('a child moves in the space of its group', async () => {
    const { page } = await open(() => {
      const parent = group(viewport(400, 300, 400, 300, 0, 0))
      translateX(sprite(parent, marks_svg), 50)
      linear(parent)
      elapse(1000)
      rotate(parent, 180)
    })
    await freeze(page, 500)
    await expectMarks(page, [turn(90), move(50, 0)], 'child')
  })

  test('each render starts from an empty scene at time 0', async () => {
    const { page, draw } = await open(scene('huge_svg', 'elapse(5000)'))
    await draw(scene('marks_svg', 'linear(n); elapse(1e6); translateX(n, 100)'))
    await expectMarks(page, [], 'second render')
  })

  test('a looping scene moves with no script running', async () => {
    const { page } = await open(scene('marks_svg', 'linear(n); elapse(700); translateX(n, 150)'), {
      before: () => {
        window.scheduled = 0
        for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame'])
          window[name] = () => window.scheduled++
      },
    })
    const first = (await ink(page)).red.x
    await expect.poll(async () => (await ink(page)).red.x).not.toBe(first)
    expect(await page.evaluate('[renders, scheduled]')).toEqual([1, 0])
  })

  test('the callback runs when the timeline ends, and the game renders again', async () => {
    const { page, log } = await open(() => {
      if (game.n) return
      const started = performance.now()
      elapse(150)
      return () => {
        game.n++
        game.log.push(performance.now() - started >= 148)
      }
    })
    await expect.poll(log).toEqual([true])
    expect(await page.evaluate('renders')).toBe(2)
  })

  test('the callback of a scene with no length is not synchronous', async () => {
    const { page } = await open('() => {}')
    const straightAfter = await page.evaluate(
      'describeScene = () => game.n ? undefined : () => game.n++; redraw(); game.n',
    )
    expect(straightAfter).toBe(0)
    await expect.poll(() => page.evaluate('game.n')).toBe(1)
  })

  test.each(['key', 'hitbox'])('a %s that fires first cancels the callback', async (input) => {
    const { page, log } = await open(
      () => {
        if (game.n) return
        mapKey('KeyA', () => game.n++)
        hitbox(viewport(4, 3, 4, 3, 0, 0), 0, 0, 4, 3, () => game.n++)
        elapse(1e6)
        return () => game.log.push('ended')
      },
      {
        before: () => {
          window.timers = new Map()
          window.setTimeout = (...call) => timers.set(timers.size + 1, call).size
          window.clearTimeout = (id) => timers.delete(id)
        },
      },
    )
    expect(await page.evaluate('[...timers.values()].map((call) => call[1])')).toEqual([1e6])
    await (input === 'key' ? page.keyboard.press('a') : page.mouse.click(200, 150))
    expect([await page.evaluate('[game.n, timers.size]'), await log()]).toEqual([[1, 0], []])
  })
})
