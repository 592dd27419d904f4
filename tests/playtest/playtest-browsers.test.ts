import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { browserNames, htmlOf, launch, openPage, serve } from '../support/browser.ts'
import { box, gameSource, makeProject, releaseZip } from '../support/project.ts'

const size = { width: 640, height: 400 }

const between = (min, max, step = 1) => fc.integer({ min: min / step, max: max / step }).map((n) => n * step)
const node = fc.nat(20)
const call = (names, ...values) => fc.tuple(fc.constantFrom(...names.split(' ')), node, ...values)
const factor = fc.constantFrom(-1, 0.5, 0.75, 1.25, 1.5)
const calls = fc.oneof(
  call('group sprite sprite'),
  call('translateX translateY', between(-40, 40)),
  call('translate', between(-40, 40), between(-40, 40)),
  call('rotate', between(-360, 360, 15)),
  call('scaleX scaleY scaleUniform', factor),
  call('scale', factor, factor),
  call('setOpacity', between(0, 1, 0.25)),
  call('hide show stepEnd'),
  { weight: 3, arbitrary: call('linear ease easeIn easeOut easeInOut') },
  { weight: 2, arbitrary: call('elapse', between(0, 1000, 100)) },
)
const scenes = fc.sample(
  fc.record({
    view: fc.tuple(between(200, 400), between(200, 400), between(-1, 1, 0.5), between(-1, 1, 0.5)),
    calls: fc.array(calls, { minLength: 15, maxLength: 45, size: 'max' }),
    ends: fc.boolean(),
    // Never on a keyframe, where either side of a jump is right.
    times: fc.array(
      between(0, 5000).filter((time) => time % 100),
      { minLength: 8, maxLength: 8 },
    ),
  }),
  { seed: 7, numRuns: 150 },
)

const source = gameSource(
  `const { view: [width, height, alignX, alignY], calls, ends } = load<any[]>('scenes')![state.n]
  const view = viewport(width, height, 2000, 2000, alignX, alignY)
  const groups = [group(view)]
  const nodes = [groups[0], sprite(groups[0], dot_svg)]
  const emitters = new Map<string, any>(${'translate translateX translateY rotate scale scaleX scaleY scaleUniform setOpacity hide show stepEnd linear ease easeIn easeOut easeInOut'
    .split(' ')
    .map((name) => `['${name}', ${name}]`)
    .reduce((list, entry) => `${list}${entry},`, '[')}])
  for (const [name, index, ...values] of calls) {
    if (name === 'elapse') elapse(values[0])
    else if (name === 'sprite') nodes.push(sprite(groups[index % groups.length], dot_svg))
    else if (name === 'group') nodes.push(groups[groups.push(group(groups[index % groups.length])) - 1])
    else emitters.get(name)(nodes[index % nodes.length], ...values)
  }
  mapKey('KeyN', () => { state.n++ })
  return ends ? () => {} : undefined`,
)

/** Runs in the page: the centre and opacity of each sprite, at each time, in each scene. */
function measure(allTimes) {
  return allTimes.map((times, index) => {
    if (index) dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyN' }))
    return times.map((time) => {
      for (const svg of document.querySelectorAll('svg')) {
        svg.pauseAnimations()
        svg.setCurrentTime(time / 1000)
      }
      return [...document.querySelectorAll('path, rect')].map((dot) => {
        const { x, y, width, height } = dot.getBoundingClientRect()
        let opacity = 1
        for (let at = dot; at; at = at.parentElement) opacity *= getComputedStyle(at).opacity
        return { x: x + width / 2, y: y + height / 2, width, opacity }
      })
    })
  })
}

let html
let expected
beforeAll(async () => {
  const root = makeProject({
    'src/games/dots/src/main.ts': source,
    'src/games/dots/src/dot.svg': box(10, 10, 'red'),
  })
  html = await htmlOf(await releaseZip(root, 'dots'))
  const game = await loadGame('dots', { root, window: size, saves: { scenes } })
  expected = scenes.map(({ view: [width, height, alignX, alignY], times }, index) => {
    if (index) game.press('KeyN')
    const scale = Math.min(size.width / width, size.height / height)
    const originX = size.width / 2 + (alignX * (size.width - width * scale)) / 2
    const originY = size.height / 2 + (alignY * (size.height - height * scale)) / 2
    return times.map((time) =>
      game
        .sprites('dot_svg', time)
        .map(({ x, y, opacity }) => ({ x: originX + x * scale, y: originY + y * scale, opacity })),
    )
  })
})

test.each(browserNames)('in random scenes, sprites are where %s draws them', async (name) => {
  const [browser, server] = await Promise.all([launch(name), serve({ '/': html })])
  try {
    const before = `localStorage.setItem('dots-custom-scenes', ${JSON.stringify(JSON.stringify(scenes))})`
    const { page, errors } = await openPage(browser, server.url, { ...size, before })
    const seen = await page.evaluate(
      measure,
      scenes.map(({ times }) => times),
    )
    expect(errors).toEqual([])
    const [theirs, ours] = [seen.flat(2), expected.flat(2)]
    expect(theirs).toHaveLength(ours.length)
    // Browsers give no box for a sprite that is scaled to nothing.
    const gaps = ours.flatMap(({ x, y }, index) =>
      theirs[index].width ? Math.hypot(x - theirs[index].x, y - theirs[index].y) : [],
    )
    const fades = ours.map(({ opacity }, index) => Math.abs(opacity - theirs[index].opacity))
    expect(gaps.length).toBeGreaterThan(3000)
    expect(Math.max(...gaps)).toBeLessThan(0.1)
    expect(Math.max(...fades)).toBeLessThan(0.001)
  } finally {
    server.close()
    await browser.close()
  }
})
