import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launch, openPage, serve } from './browser.ts'

/** Gives a suite a function that serves pages and opens the first. Each test's tabs close after it, with no error. */
export function useTabs(browserName) {
  let browser
  const opened = []
  beforeAll(async () => {
    browser = await launch(browserName)
  })
  afterAll(() => browser?.close())
  afterEach(async () => {
    const tabs = opened.splice(0)
    for (const { page, site } of tabs) {
      await page.close()
      site.close()
    }
    expect(tabs.flatMap(({ errors }) => errors)).toEqual([])
  })
  return async (pages, options) => {
    const site = await serve(pages)
    const tab = { ...(await openPage(browser, site.url, options)), site }
    opened.push(tab)
    return tab
  }
}
