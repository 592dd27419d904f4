import { afterAll, beforeAll, expect, test } from 'vitest'
import { freeze, launch, openPage, pixels, serve } from '../support/browser.ts'
import { manualFrames } from '../support/probe.ts'
import { box, gameSource, makeProject } from '../support/project.ts'
import { publicNames } from '../support/public-names.ts'
import { bundledPage } from '../support/replay.ts'

// A release leaves out the features that a game does not use. Each of these uses few, and must still behave as it
// does with all of them in. `state.n` decides whether a second sprite shows.
const scripts = [
  'setOpacity(sprite(view, red_svg), 0.5)',
  'elapse(100); sprite(view, red_svg); elapse(100)',
  'const n = sprite(view, red_svg); elapse(100); stepEnd(n); rotate(n, 30); elapse(100)',
  'const n = sprite(view, red_svg); easeIn(n); elapse(300); hide(n)',
  'const n = circle(view, 9, "red"); setColor(n, "lime")',
  'flipbook(view, [blue_svg, red_svg], 10)',
  'sprite(view, cell(red_svg, 0, 0, 5, 5)); everyFrame(() => {})',
  'text(view, "A", 30, "red"); everyFrame(() => { state.n = +keyHeld("KeyA") || state.n })',
  'everyFrame(() => { state.n = +pointer(view).down || state.n })',
  'releaseHitbox(view, 0, 0, 99, 99, () => state.n++)',
  'onGesture(view, () => state.n++)',
  'keySequence(["KeyA"], () => state.n++)',
  'tileMap(view, tileGrid(spriteSheet(red_svg, 5, 5, {}, 1, 2), [[0, 1]])); canvas(view, (context) => { context.fillStyle = "red"; context.fillRect(-9, -9, 9, 9) })',
  'mapKey("KeyA", () => state.n++)',
  'const n = sprite(view, red_svg); timeline(-50, () => { easeOutBack(n); elapse(400); translateX(n, 30) })',
  'const n = circle(view, 9, "red"); translateY(n, state.n * 30); transition(n, 0, 900); mapKey("KeyA", () => state.n++)',
  'const n = sprite(view, red_svg); translateX(n, -10); hitbox(n, 0, 0, 8, 8, () => state.n++)',
  'draggable(view, -10, 0, 8, 8, () => state.n++, () => {})',
  'if (hovered(view, 10, 0, 8, 8)) setTint(circle(view, 30, radialGradient("red", "blue")), "lime", 0.5)',
  'button(view, 0, 0, 99, 99, () => state.n++); setBlend(sprite(view, red_svg), "screen")',
]

const everything = publicNames()
  .filter(({ isValue }) => isValue)
  .map(({ name }) => name)
const view = 'const view = viewport(100, 100, 100, 100, 0, 0); if (state.n) sprite(view, blue_svg)'
const root = makeProject({
  'src/shared/red.svg': box(20, 20, 'red'),
  'src/shared/blue.svg': box(40, 10, 'blue'),
  'src/games/all/src/game.ts': gameSource(
    `${view}; switch (location.hash) { ${scripts.map((script, index) => `case '#${index}': { ${script}; break }`).join('\n')} }`,
    `console.log(${everything})`,
  ),
  ...Object.fromEntries(
    scripts.map((script, index) => [`src/games/only-${index}/src/game.ts`, gameSource(`${view}; ${script}`)]),
  ),
})

let browser
let all
beforeAll(async () => {
  ;[browser, all] = await Promise.all([launch(), bundledPage(root, 'all')])
})
afterAll(() => browser?.close())

async function pictureAfterPlaying(html, index) {
  const server = await serve({ '/': html })
  const { page, errors } = await openPage(browser, `${server.url}/#${index}`, {
    width: 100,
    height: 100,
    before: manualFrames,
  })
  await page.keyboard.press('a')
  await page.mouse.move(40, 50)
  await page.mouse.down()
  await page.mouse.move(60, 50)
  await page.mouse.up()
  await page.evaluate('runFrames(3)')
  await freeze(page, 150)
  const { data } = await pixels(page)
  await page.close()
  server.close()
  expect(errors).toEqual([])
  return data
}

test.each(scripts.map((script, index) => [script, index]))(
  'alone, %s works as with every feature',
  async (_, index) => {
    const alone = await pictureAfterPlaying(await bundledPage(root, `only-${index}`), index)
    expect(alone.some((value, offset) => offset % 4 < 3 && value > 50)).toBe(true)
    expect(alone.equals(await pictureAfterPlaying(all, index))).toBe(true)
  },
)
