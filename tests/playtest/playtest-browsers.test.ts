import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { allBrowserNames, htmlOf, launch, openPage, serve } from '../support/browser.ts'
import { manualFrames } from '../support/probe.ts'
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
  {
    weight: 3,
    arbitrary: call('linear ease easeIn easeOut easeInOut easeOutBack easeOutBounce easeOutElastic'),
  },
  { weight: 2, arbitrary: call('elapse', between(0, 1000, 100)) },
)
// A timeline is over some of the calls that follow it. Each scene's sprites take keys from those of the last.
const lastingCalls = fc.oneof(
  { weight: 12, arbitrary: calls },
  fc.tuple(fc.constant('timeline'), between(3, 12), between(-3000, 1000, 100), fc.boolean()),
  call('transition', between(100, 2000, 100)),
)
const scenesOf = (anyCall, numRuns) =>
  fc.sample(
    fc.record({
      view: fc.tuple(between(200, 400), between(200, 400), between(-1, 1, 0.5), between(-1, 1, 0.5)),
      calls: fc.array(anyCall, { minLength: 15, maxLength: 45, size: 'max' }),
      ends: fc.boolean(),
      // Never on a keyframe, where either side of a jump is right.
      times: fc.array(
        between(0, 3000).filter((time) => time % 100 > 2),
        { minLength: 5, maxLength: 5 },
      ),
      lasts: between(0, 600, 100).map((time) => time + 50),
    }),
    { seed: 7, numRuns },
  )
// No time passes in a scene that ends, which would then be replaced.
const scenes = [...scenesOf(calls, 100), ...scenesOf(lastingCalls, 120)].map((scene) => ({
  ...scene,
  lasts: scene.ends ? 0 : scene.lasts,
}))

const emitters =
  `translate translateX translateY rotate scale scaleX scaleY scaleUniform setOpacity hide show stepEnd linear ease
  easeIn easeOut easeInOut easeOutBack easeOutBounce easeOutElastic`.split(/\s+/)

const source = gameSource(
  `const { view: [width, height, alignX, alignY], calls, ends } = load<any[]>('scenes')![state.n % ${scenes.length}]
  const view = viewport(width, height, 2000, 2000, alignX, alignY)
  const groups = [group(view)]
  const nodes = [groups[0], sprite(groups[0], dot_svg)]
  const dots = [nodes[1]]
  const emitters = new Map<string, any>([${emitters.map((name) => `['${name}', ${name}]`)}])
  const play = (list: any[]) => {
    while (list.length) {
      const [name, index, ...values] = list.shift()
      const node = nodes[index % nodes.length]
      if (name === 'elapse') elapse(values[0])
      else if (name === 'timeline') timeline(now() + values[0], () => play(list.splice(0, index)), values[1])
      else if (name === 'transition') transition(node, nodes.indexOf(node), values[0])
      else if (name === 'sprite') nodes.push(dots[dots.push(sprite(groups[index % groups.length], dot_svg)) - 1])
      else if (name === 'group') nodes.push(groups[groups.push(group(groups[index % groups.length])) - 1])
      else emitters.get(name)(node, ...values)
    }
  }
  play(calls)
  if (state.n >= 100) transition(nodes[1], 1, 1000)
  // It says that it was pressed by going on to the next scene.
  hitbox(dots[0], 0, 0, 2, 2, () => { state.n++ })
  mapKey('KeyN', () => { state.n++ })
  return ends ? () => {} : undefined`,
)

/**
 * Runs in the page: the centre and opacity of each sprite, at each time, in each scene. It then lets the scene's time pass,
 * and presses where the first sprite is drawn.
 */
function measure(scenes) {
  const mayPress = ({ x, y }) => x > 1 && y > 1 && x < innerWidth - 1 && y < innerHeight - 1
  const dotsAt = (time) => {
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
  }
  return scenes.map(({ times, lasts }) => {
    const dots = times.map(dotsAt)
    const [first] = dotsAt(lasts)
    runFrames(1, 1000 / lasts)
    const svg = document.querySelector('svg')
    const press = new PointerEvent('pointerdown', { bubbles: true })
    // Some browsers would round these.
    Object.defineProperties(press, { x: { value: first.x }, y: { value: first.y } })
    if (lasts && mayPress(first)) svg.dispatchEvent(press)
    const hit = !svg.isConnected
    if (!hit) dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyN' }))
    return { dots, hit }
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
  expected = scenes.map(({ view: [width, height, alignX, alignY], times, lasts }, index) => {
    const scale = Math.min(size.width / width, size.height / height)
    const originX = size.width / 2 + (alignX * (size.width - width * scale)) / 2
    const originY = size.height / 2 + (alignY * (size.height - height * scale)) / 2
    const inWindow = ({ x, y, opacity }) => ({ x: originX + x * scale, y: originY + y * scale, opacity })
    const dots = times.map((time) => game.sprites('dot_svg', time).map(inWindow))
    if (lasts) game.wait(lasts)
    const [first] = game.sprites('dot_svg')
    const { x, y } = inWindow(first)
    if (lasts && x > 1 && y > 1 && x < size.width - 1 && y < size.height - 1) game.tap(first.x, first.y)
    const hit = game.state.n > index
    if (!hit) game.press('KeyN')
    return { dots, hit }
  })
})

test.each(allBrowserNames)(
  'in random scenes, sprites and their hitboxes are where %s draws them',
  async (name) => {
    const [browser, server] = await Promise.all([launch(name), serve({ '/': html })])
    try {
      const before = `(${manualFrames})(); localStorage.setItem('dots-custom-scenes', ${JSON.stringify(JSON.stringify(scenes))})`
      const { page, errors } = await openPage(browser, server.url, { ...size, before })
      const seen = await page.evaluate(
        measure,
        scenes.map(({ times, lasts }) => ({ times, lasts })),
      )
      expect(errors).toEqual([])
      const [theirs, ours] = [seen, expected].map((all) => all.flatMap(({ dots }) => dots.flat()))
      expect(theirs).toHaveLength(ours.length)
      // Browsers give no box for a sprite that is scaled to nothing.
      const gaps = ours.flatMap(({ x, y }, index) =>
        theirs[index].width ? Math.hypot(x - theirs[index].x, y - theirs[index].y) : [],
      )
      const fades = ours.map(({ opacity }, index) => Math.abs(opacity - theirs[index].opacity))
      expect(gaps.length).toBeGreaterThan(2500)
      expect(Math.max(...gaps)).toBeLessThan(0.1)
      expect(Math.max(...fades)).toBeLessThan(0.001)
      const hits = expected.map(({ hit }) => hit)
      expect(seen.map(({ hit }) => hit)).toEqual(hits)
      expect(hits.filter(Boolean).length).toBeGreaterThan(50)
    } finally {
      server.close()
      await browser.close()
    }
  },
)
