import { setTimeout } from 'node:timers/promises'
import type { Page } from 'puppeteer-core'
import type { SiteFiles } from '../../packer/index.ts'
import type { Stage } from './stage.ts'

/** A blank page with empty storage. Its lists grow as it is used. */
export interface Tab {
  page: Page
  /** Where the files are served. */
  address: string
  /** What it threw, and the files that it could not load. */
  errors: string[]
  /** The addresses elsewhere that it asked for. */
  outside: string[]
}

export const firstLine = (error: unknown): string => `${(error as Error).message}`.trim().split('\n')[0]

/** Code for how many milliseconds a window's scripts took to start. */
export function startDelay(window: string): string {
  return `(({ responseEnd, domContentLoadedEventEnd }) => Math.round(domContentLoadedEventEnd - responseEnd))(${window}.performance.getEntriesByType("navigation")[0])`
}

function watched(page: Page, address: string): Tab {
  const [errors, outside]: string[][] = [[], []]
  page.on('pageerror', (error) =>
    errors.push(`${(error as Error)?.name ?? 'Error'}: ${(error as Error)?.message?.split('\n')[0]}`),
  )
  page.on('dialog', (dialog) => dialog.accept().catch(() => {}))
  page.on('request', (request) => {
    if (/^(http|ws)/.test(request.url()) && !request.url().startsWith(address)) outside.push(request.url())
  })
  page.on('response', (response) => {
    if (response.status() === 404) errors.push(`Missing: ${response.url().replace(address, '')}`)
  })
  return { page, address, errors, outside }
}

/** Serves some files to a new tab for the length of some work. It throws if the page stops answering. */
export async function inTab<T>(
  stage: Stage,
  files: SiteFiles,
  work: (tab: Tab) => Promise<T>,
  patienceSeconds = 60,
): Promise<T> {
  const context = await stage.browser.createBrowserContext()
  const timeUp = new AbortController()
  const done = context.newPage().then((page) => work(watched(page, stage.show(files))))
  const hung = setTimeout(patienceSeconds * 1000, undefined, timeUp).then((): never => {
    throw new Error(`it did not answer within ${patienceSeconds} seconds`)
  })
  return Promise.race([done, hung]).finally(() => {
    timeUp.abort()
    return context.close().catch(() => {})
  })
}
