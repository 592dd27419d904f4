import { pixels } from './browser.ts'
import { box, makeProject, releaseZip } from './project.ts'
import { bundledPage } from './replay.ts'
import { quickHtmlOf } from './run-zip.ts'
import { useTabs } from './tabs.ts'

const names =
  `viewport group sprite elapse translate translateX translateY rotate scale scaleX scaleY scaleUniform
  setOpacity hide show linear ease easeIn easeOut easeInOut stepEnd hitbox mapKey save load drop saveLoadAvailable
  gameName text measureText rectangle circle path setColor cell crisp flipbook everyFrame keyHeld keyPressed pointer
  releaseHitbox onGesture moveCamera toWorld gamepadHeld gamepadPressed gamepadAxis keySequence konamiCode onHidden random
  seedRandom isMonetized marks_svg white_svg huge_svg spill_svg strip_svg`.split(/\s+/)

const svg = (width, height, inside) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${inside}</svg>`
const square = (x, y, fill) => `<rect x="${x}" y="${y}" width="10" height="10" fill="${fill}"/>`

/** The centres of the three squares in `marks_svg`, from its own centre. Together they fix any transform. */
export const marks = { red: [-15, -5], green: [15, -5], blue: [-15, 5] }

const files = (more) => ({
  'src/games/probe/src/marks.svg': svg(
    40,
    20,
    square(0, 0, '#f00') + square(30, 0, '#0f0') + square(0, 10, '#00f'),
  ),
  'src/games/probe/src/strip.svg': svg(
    30,
    10,
    square(0, 0, '#f00') + square(10, 0, '#0f0') + square(20, 0, '#00f'),
  ),
  'src/games/probe/src/spill.svg': svg(40, 20, '<circle cx="20" cy="10" r="90" fill="#f00"/>'),
  'src/games/probe/src/white.svg': box(40, 40, '#fff'),
  'src/games/probe/src/huge.svg': box(4000, 4000, '#f00'),
  'src/games/probe/src/game.ts': `
    type State = { n: number; log: Json[] }
    const version = 7
    const page = window as any
    function initial(): State { return { n: 0, log: [] } }
    function render(): undefined | (() => void) {
      page.renders = (page.renders ?? 0) + 1
      mapKey('F19', () => {})
      return page.describeScene?.()
    }
    Object.assign(page, { ${[...names, ...more]} })
    Object.defineProperty(page, 'game', { get: () => state })
    page.redraw = () => dispatchEvent(new KeyboardEvent('keydown', { code: 'F19' }))`,
  'src/games/probe/game.json': '{ "keep": ["n", "log"] }',
})

const pages = new Map()

/** Packing takes most of a build's time, and one packed probe is enough. */
async function pageWith(more) {
  const root = makeProject(files(more))
  return more.length ? bundledPage(root, 'probe') : quickHtmlOf(await releaseZip(root, 'probe'))
}

/**
 * A released game that draws whatever a test hands it, so that one build serves many tests. In the page, the
 * engine's names are globals and `game` is the state. No test may leave a console error. `more` names make
 * another build.
 */
export function useProbe(browserName, more = []) {
  const openTab = useTabs(browserName)
  return async (describeScene, options = {}) => {
    if (!pages.has(`${more}`)) pages.set(`${more}`, pageWith(more))
    const before = `${options.before ? `(${options.before})();` : ''}window.describeScene = ${describeScene}`
    const tab = await openTab({ '/': await pages.get(`${more}`) }, { ...options, before })
    const { page } = tab
    return {
      ...tab,
      draw: (next) => page.evaluate(`window.describeScene = ${next}; redraw()`),
      log: () => page.evaluate('game.log'),
    }
  }
}

/** For red, green and blue: the middle of what is inked in it, its area, and its bounds. */
export async function ink(page) {
  const { width, height, data } = await pixels(page)
  const measure = (channel) => {
    const found = { area: 0, x: 0, y: 0, left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
    for (let index = 0; index < width * height; index++) {
      const weight = data[index * 4 + channel] / 255
      if (!weight) continue
      const [x, y] = [index % width, Math.floor(index / width)]
      found.area += weight
      found.x += (x + 0.5) * weight
      found.y += (y + 0.5) * weight
      if (weight < 0.5) continue
      found.left = Math.min(found.left, x)
      found.top = Math.min(found.top, y)
      found.right = Math.max(found.right, x + 1)
      found.bottom = Math.max(found.bottom, y + 1)
    }
    return { ...found, x: found.x / found.area, y: found.y / found.area }
  }
  return { red: measure(0), green: measure(1), blue: measure(2) }
}

/** Makes the page believe that it has been hidden or shown, which a headless browser never does by itself. */
export function setHidden(page, hidden) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true })
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
  }, hidden)
}

/** For `before`: takes the display's place. `runFrames(count, rate)` then shows that many frames at that rate. */
export function manualFrames() {
  let waiting = []
  let now = 0
  window.requestAnimationFrame = (callback) => waiting.push(callback)
  performance.now = () => now
  window.framesWaiting = () => waiting.length
  window.runFrames = (count, rate = 60) => {
    for (let frame = 0; frame < count; frame++) {
      now += 1000 / rate
      const due = waiting
      waiting = []
      for (const callback of due) callback(now)
    }
  }
}
