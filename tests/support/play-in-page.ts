import { setHidden } from './probe.ts'

/**
 * Plays inputs with real keys and a real mouse, in a page that was opened with `manualFrames`. Viewport 0 must be centred,
 * and `zoom` is the window's pixels to one of its own.
 */
export async function playInputs(page, inputs, zoom) {
  const [width, height] = await page.evaluate('[innerWidth, innerHeight]')
  const moveTo = ({ x, y }) => page.mouse.move(width / 2 + x * zoom, height / 2 + y * zoom)
  // A slow display takes several steps in a frame, and is drawn less often.
  const pass = (milliseconds = 0) =>
    page.evaluate(
      `for (let left = ${milliseconds}; left > 0; left -= 100) runFrames(1, 1000 / Math.min(left, 100))`,
    )
  await page.evaluate('runFrames(1, Infinity)')
  for (const { key, with: others = [], hold = 0, wait, to, ...point } of inputs) {
    if ('viewport' in point) {
      await moveTo(point)
      await page.mouse.down()
      await pass(hold / 2)
      if (to) await moveTo(to)
      await pass(hold / 2)
      await page.mouse.up()
    } else {
      const keys = key ? [...others, key] : []
      for (const each of keys) await page.keyboard.down(each)
      await pass(wait ?? hold)
      for (const each of keys) await page.keyboard.up(each)
    }
  }
}

export async function storedState(page, game) {
  await setHidden(page, true)
  return page.evaluate((key) => JSON.parse(localStorage[key])[1], `${game}:`)
}
