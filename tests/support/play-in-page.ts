import { setHidden } from './probe.ts'

/** Plays keys and waits with real key events, in a page that was opened with `manualFrames` and has begun its loop. */
export async function playKeys(page, inputs) {
  for (const { key, with: others = [], hold, wait } of inputs) {
    const keys = key ? [...others, key] : []
    for (const each of keys) await page.keyboard.down(each)
    const steps = Math.round((hold ?? wait ?? 0) * 0.06)
    // A slow display takes several steps in a frame, and is drawn less often.
    await page.evaluate(`runFrames(${steps >> 2}, 15); runFrames(${steps & 3})`)
    for (const each of keys) await page.keyboard.up(each)
  }
}

export async function storedState(page, game) {
  await setHidden(page, true)
  return page.evaluate((key) => JSON.parse(localStorage[key])[1], `${game}:`)
}
