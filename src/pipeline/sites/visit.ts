import { createHash } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import type { SiteFiles } from '../../packer/index.ts'
import type { Stage } from './stage.ts'

/** What a page did in a short visit. */
export interface Visit {
  /** What it gave the console. */
  logs: string[]
  /** What it threw, and the files that it could not load. */
  errors: string[]
  /** A hash of what it showed, before and after some input. */
  pictures: string[]
  outside: string[]
  /** How long its scripts took to start. */
  startMilliseconds: number
}

/** Runs ahead of the page's scripts. Chance is seeded, and time passes only when it is told to. */
const steadying = `(() => {
  let time = 0, seed = 1, lastTimer = 0
  const timers = new Map(), logs = []
  const add = (callback, delay, values, repeats) => {
    const span = Math.max(+delay || 0, 1)
    timers.set(++lastTimer, { due: time + span, span: repeats && span, run: () => (typeof callback === 'function' ? callback(...values()) : (0, eval)(callback)) })
    return lastTimer
  }
  window.setTimeout = (callback, delay, ...values) => add(callback, delay, () => values)
  window.setInterval = (callback, delay, ...values) => add(callback, delay, () => values, true)
  window.requestAnimationFrame = (callback) => add(callback, 50 - (time % 50), () => [time])
  window.clearTimeout = window.clearInterval = window.cancelAnimationFrame = (id) => void timers.delete(id)
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  crypto.getRandomValues = (list) => (list.forEach((_, index) => (list[index] = Math.random() * 2 ** 32)), list)
  // A loop that waits for the clock must still end.
  let reads = 0
  const read = () => time + Math.floor(++reads / 1000)
  const now = () => 1757764800000 + read()
  performance.now = read
  window.Date = new Proxy(Date, {
    get: (real, key) => (key === 'now' ? now : real[key]),
    construct: (real, values) => new real(...(values.length ? values : [now()])),
  })
  Object.defineProperty(Event.prototype, 'timeStamp', { get: () => time })
  Object.defineProperty(BaseAudioContext.prototype, 'currentTime', { get: () => time / 1000 })
  for (const name of ['log', 'info', 'warn', 'error', 'debug']) {
    console[name] = (...values) => logs.push(name + ': ' + values.map((value) => {
      try {
        return value instanceof Error ? value.name : typeof value === 'string' ? value : JSON.stringify(value)
      } catch {}
    }).join(' '))
  }
  Object.defineProperty(window, 'scrimpVisit', { value: { logs, async pass(milliseconds) {
    for (const end = time + milliseconds; ; await 0, await 0) {
      const [id, next] = [...timers].reduce((first, each) => (each[1].due < first[1].due ? each : first), [0, { due: Infinity }])
      time = Math.min(next.due, end)
      if (next.due > end) break
      if (next.span) next.due += next.span
      else timers.delete(id)
      try {
        next.run()
      } catch (error) {
        reportError(error)
      }
    }
    for (const animation of document.getAnimations()) animation.pause(), (animation.currentTime = time)
    for (const svg of document.querySelectorAll('svg')) svg.pauseAnimations(), svg.setCurrentTime(time / 1000)
  } } })
})()`

const patienceMilliseconds = 60_000

async function play(page: Page, settleMilliseconds: number): Promise<string[]> {
  const pass = async (milliseconds: number): Promise<void> => {
    // Pictures, sounds and workers load in real time.
    await setTimeout(settleMilliseconds)
    await page.evaluate(`scrimpVisit.pass(${milliseconds})`)
  }
  const picture = async (): Promise<string> => {
    await pass(50)
    return createHash('sha256')
      .update(await page.screenshot())
      .digest('hex')
  }
  await pass(100)
  const first = await picture()
  await page.mouse.click(320, 200)
  await pass(50)
  for (const key of ['Enter', 'Space', 'ArrowRight'] as const) {
    await page.keyboard.down(key)
    await page.evaluate('scrimpVisit.pass(50)')
    await page.keyboard.up(key)
  }
  return [first, await picture()]
}

/** Starts a page with empty storage, and gives it a click and a few keys. It throws if the page does not answer. */
export async function visit(stage: Stage, files: SiteFiles, settleMilliseconds: number): Promise<Visit> {
  const context = await stage.browser.createBrowserContext()
  const timeUp = new AbortController()
  const run = async (): Promise<Visit> => {
    const page = await context.newPage()
    const address = stage.show(files)
    const [errors, outside]: string[][] = [[], []]
    page.on('pageerror', (error) =>
      errors.push(`${(error as Error)?.name ?? 'Error'}: ${(error as Error)?.message?.split('\n')[0]}`),
    )
    page.on('dialog', (dialog) => dialog.accept().catch(() => {}))
    page.on(
      'request',
      (request) =>
        /^(http|ws)/.test(request.url()) && !request.url().startsWith(address) && outside.push(request.url()),
    )
    page.on(
      'response',
      (response) =>
        response.status() === 404 && errors.push(`Missing: ${response.url().replace(address, '')}`),
    )
    await page.setViewport({ width: 640, height: 400 })
    await page.evaluateOnNewDocument(steadying)
    await page.goto(address, { timeout: 0 })
    const timing =
      '(({ responseEnd, domContentLoadedEventEnd }) => domContentLoadedEventEnd - responseEnd)(performance.getEntriesByType("navigation")[0])'
    const startMilliseconds = Math.round((await page.evaluate(timing)) as number)
    const pictures = await play(page, settleMilliseconds)
    return {
      logs: (await page.evaluate('scrimpVisit.logs')) as string[],
      errors,
      pictures,
      outside,
      startMilliseconds,
    }
  }
  const hung = setTimeout(patienceMilliseconds, undefined, timeUp).then((): never => {
    throw new Error(`it did not answer within ${patienceMilliseconds / 1000} seconds`)
  })
  return Promise.race([run(), hung]).finally(() => {
    timeUp.abort()
    return context.close().catch(() => {})
  })
}
