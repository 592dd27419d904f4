import { join } from 'node:path'
import { scriptMark } from '../../src/packer/types.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { debugBuild } from '../../src/pipeline/steps/debug.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { openPage } from './browser.ts'
import { kitRoot } from './project.ts'

/** A page that runs code as it is, strict and in a scope of its own. */
export function unpackedPage(page, code) {
  const script = `(() => { "use strict"; ${code.replace(/<(\/script|!--)/gi, '\\x3c$1')}\n})()`
  return `\ufeff${page.replace(scriptMark, () => script)}`
}

/** A release as the packer is given it, with only the features that it uses. */
export async function bundledPage(root, game) {
  const { input } = await bundleGame(gameBuild(openProject(root), game, { effort: 'fast' }))
  return unpackedPage(input.page, input.code)
}

export async function debugPage(build) {
  const { page, code } = await debugBuild(build, join(kitRoot, 'src/engine/src/main.ts'))
  return unpackedPage(page.html, code)
}

/** Puts time and chance in the hands of `step()`. It is text, as a transpiler would add calls to a function. */
const stillWorld = `{
  let now = 0, seed = 1, last = 0
  const due = new Map()
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  Date.now = performance.now = () => now
  window.setTimeout = (callback, delay = 0, ...rest) => (due.set(++last, [now + delay, () => callback(...rest)]), last)
  window.requestAnimationFrame = (callback) => setTimeout(() => callback(now))
  window.clearTimeout = window.cancelAnimationFrame = (id) => due.delete(id)
  window.step = () => {
    now += 100
    for (const [id, [time, callback]] of [...due]) if (time <= now && due.delete(id)) callback()
  }
}`

const play = (turns) => `{
  const markup = () => document.querySelector('svg').outerHTML
  const drawn = [markup()]
  const keys = ['Enter', 'ArrowRight', 'KeyA', 'ArrowUp', 'Digit2']
  for (let turn = 0; turn < ${turns}; turn++) {
    const [clientX, clientY] = [(200 + turn * 137) % 400, (150 + turn * 89) % 300]
    const send = (event) => document.querySelector('svg').dispatchEvent(event)
    const point = (type) => send(new PointerEvent(type, { clientX, clientY, pointerId: 1, bubbles: true }))
    const press = (type) => send(new KeyboardEvent(type, { code: keys[turn % keys.length], bubbles: true }))
    point('pointerdown'), step(), point('pointerup'), press('keydown'), step(), press('keyup')
    drawn.push(markup())
  }
  const background = getComputedStyle(document.body).backgroundColor
  JSON.stringify({ drawn, stored: { ...localStorage }, title: document.title, background })
}`

/**
 * Plays the same taps, keys and frames in any game, and gives its markup after each turn, what it stored and what
 * its console said. It starts from the given storage.
 */
export async function replay(browser, url, { turns = 3, stored = {} } = {}) {
  const fill = `localStorage.clear(); Object.assign(localStorage, ${JSON.stringify(stored)})`
  // The blank documents that a tab passes through have no storage.
  const before = new Function(`try { ${fill} } catch {} ${stillWorld}`)
  const { page, errors, logs } = await openPage(browser, url, { before })
  const result = JSON.parse(await page.evaluate(play(turns)))
  await page.close()
  return { ...result, errors, logs }
}
