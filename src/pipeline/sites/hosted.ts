import { setTimeout } from 'node:timers/promises'
import type { KeyInput, Page } from 'puppeteer-core'
import { indexPath, type SiteFiles } from '../../packer/index.ts'
import type { Stage } from './stage.ts'
import { inTab, startDelay, type Tab } from './tab.ts'

/** How a game went when it was shown as the competition shows it. */
export interface HostedRun {
  /** All that the console showed as an error. */
  errors: string[]
  outside: string[]
  startMilliseconds: number
  /** The keys that it left in `localStorage`. */
  stored: string[]
  /** Whether what another entry had stored was still there. */
  sparesOthers: boolean
  /** Whether the browser could have given it WebGL. It is only asked if there were errors. */
  hasWebGl: boolean
}

export interface HostedOptions {
  /** The codes of the keys to press. */
  keys: readonly string[]
  /** How many times slower the processor is made. Only Chromium can do that. */
  slowdown: number
}

/** An entry is not served from its host's root. */
const folder = 'entry/'
const othersKey = 'another-entry'
const [width, height] = [800, 500]
const idleMilliseconds = 500
const patienceSeconds = 45

const hostPage = `<!doctype html>
<body style="margin:0;overflow:hidden">
<script>localStorage['${othersKey}'] = 1</script>
<iframe src="${folder}" width="${width}" height="${height}" style="border:0" allow="autoplay;fullscreen;gamepad"></iframe>`

async function play(page: Page, keys: readonly string[]): Promise<void> {
  // Counted in frames, so that a slow game sees each input too.
  const frames = (): Promise<unknown> =>
    page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))')
  await setTimeout(idleMilliseconds)
  await page.mouse.click(width / 2, height / 2)
  for (const key of keys as KeyInput[]) {
    await frames()
    // The driver refuses a code that its keyboard lacks.
    await page.keyboard.down(key).then(
      () => frames().then(() => page.keyboard.up(key)),
      () => {},
    )
  }
  await setTimeout(idleMilliseconds)
  await frames()
}

/** Starts a game in an iframe, in real time, and gives it a click and some keys. It throws if the page hangs. */
export function runHosted(
  stage: Stage,
  files: SiteFiles,
  { keys, slowdown }: HostedOptions,
): Promise<HostedRun> {
  const site: SiteFiles = new Map([...files].map(([path, bytes]) => [folder + path, bytes]))
  site.set(indexPath, Buffer.from(hostPage))
  const run = async ({ page, address, errors, outside }: Tab): Promise<HostedRun> => {
    page.on('console', (message) => {
      const isError = ['error', 'assert'].includes(message.type())
      // The tab lists these itself, with their addresses.
      const isFailedLoad =
        /^Failed to load resource/.test(message.text()) && /^http/.test(message.location().url ?? '')
      if (isError && !isFailedLoad) errors.push(message.text().split('\n')[0])
    })
    await page.setViewport({ width, height })
    if (slowdown > 1) await page.emulateCPUThrottling(slowdown)
    await page.goto(address, { timeout: 0 })
    const startMilliseconds = (await page.evaluate(startDelay('frames[0]'))) as number
    await play(page, keys)
    // A game may store only as it is closed.
    const stored = (await page.evaluate(
      'document.querySelector("iframe").remove(), Object.keys(localStorage)',
    )) as string[]
    return {
      errors: [...new Set(errors)].map((error) => error.replace(`Missing: ${folder}`, 'Missing: ')),
      outside: [...new Set(outside)],
      startMilliseconds,
      stored: stored.filter((key) => key !== othersKey).sort(),
      sparesOthers: stored.includes(othersKey),
      hasWebGl:
        !errors.length || !!(await page.evaluate('!!document.createElement("canvas").getContext("webgl2")')),
    }
  }
  return inTab(stage, site, run, patienceSeconds * slowdown)
}
