import { createHash } from 'node:crypto'
import { setTimeout } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import type { SiteFiles } from '../../packer/index.ts'
import type { Stage } from './stage.ts'
import { steadying } from './steadying.ts'
import { inTab, startDelay } from './tab.ts'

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
export function visit(stage: Stage, files: SiteFiles, settleMilliseconds: number): Promise<Visit> {
  return inTab(stage, files, async ({ page, address, errors, outside }) => {
    await page.setViewport({ width: 640, height: 400 })
    await page.evaluateOnNewDocument(steadying(50))
    await page.goto(address, { timeout: 0 })
    const startMilliseconds = (await page.evaluate(startDelay('window'))) as number
    const pictures = await play(page, settleMilliseconds)
    const logs = (await page.evaluate('scrimpVisit.logs')) as string[]
    return { logs, errors, pictures, outside, startMilliseconds }
  })
}
