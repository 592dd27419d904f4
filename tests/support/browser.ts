import { createServer } from 'node:http'
import JSZip from 'jszip'
import { PNG } from 'pngjs'
import puppeteer from 'puppeteer-core'
import { findBrowser } from '../../scripts/find-browser.js'
import { launchWebKit } from './webkit/browser.ts'

/** Outside CI, Firefox and WebKit are left out where they are not installed. */
export const allBrowserNames = ['chromium', 'firefox', 'webkit'].filter(
  (name) => name === 'chromium' || process.env.CI || findBrowser(name),
)

/** The two that the competition names, which run every browser test. WebKit runs the main ones. */
export const browserNames = allBrowserNames.filter((name) => name !== 'webkit')

const shared = {}

/** Tests take turns with one browser of each kind, as a launch takes seconds. Closing it closes only its tabs. */
export function launch(name = 'chromium', args = []) {
  if (!process.env.VITEST || args.length) return start(name, args)
  shared[name] ??= start(name, args).then(async (browser) => {
    const [blank] = await browser.pages()
    browser.close = async () => {
      for (const page of await browser.pages()) if (page !== blank) await page.close().catch(() => {})
    }
    browser.on('disconnected', () => delete shared[name])
    return browser
  })
  return shared[name]
}

function start(name, args) {
  const executablePath = findBrowser(name)
  if (!executablePath) throw new Error(`${name} was not found. "npm test" says how to install it.`)
  if (name === 'webkit') return launchWebKit(executablePath)
  if (name === 'firefox') return puppeteer.launch({ browser: 'firefox', executablePath, args })
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : []
  const offline = ['--disable-quic', '--disable-background-networking', '--disable-component-update']
  // Each would start another process with every tab.
  const lean = '--disable-features=SpareRendererForSitePerProcess,WebUIOmniboxPopup,WebUIOmniboxAimPopup'
  return puppeteer.launch({ executablePath, args: ['--disable-gpu', lean, ...offline, ...asRoot, ...args] })
}

export async function htmlOf(zip) {
  return (await JSZip.loadAsync(zip)).file('index.html').async('nodebuffer')
}

const usedPorts = new Set()

/**
 * Serves pages by path (`{ '/': html }`) on a port of its own, so that it has its own `localStorage`. No
 * character set is declared, as on the plainest host. The pages may be changed while it runs.
 */
export async function serve(pages) {
  const server = createServer((request, response) => {
    const page = pages[request.url]
    const status = page ? 200 : request.url === '/favicon.ico' ? 204 : 404
    response.writeHead(status, { 'content-type': 'text/html', 'cache-control': 'no-store' }).end(page)
  })
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
  // A browser outlives a test, and remembers what a port stored.
  if (usedPorts.has(server.address().port)) return serve(pages).finally(() => server.close())
  usedPorts.add(server.address().port)
  server.unref()
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    close() {
      server.closeAllConnections()
      server.close()
    },
  }
}

/** Opens a tab and records what its console says. `before` runs in the page ahead of the page's own scripts. */
export async function openPage(browser, url, { width = 400, height = 300, before, ...device } = {}) {
  const page = await browser.newPage()
  const [errors, warnings, logs] = [[], [], []]
  page.on('pageerror', (error) => errors.push(error?.message ?? String(error)))
  page.on('console', (message) => {
    const list = { error: errors, warn: warnings }[message.type()] ?? logs
    list.push(message.text())
  })
  await page.setViewport({ width, height, ...device })
  if (before) await page.evaluateOnNewDocument(before)
  await page.goto(url)
  return { page, errors, warnings, logs }
}

/** A screenshot whose `at(x, y)` is `[red, green, blue]`. */
export async function pixels(page) {
  const { width, height, data } = PNG.sync.read(Buffer.from(await page.screenshot()))
  const at = (x, y) => {
    const offset = (Math.floor(y) * width + Math.floor(x)) * 4
    return [...data.subarray(offset, offset + 3)]
  }
  return { width, height, data, at }
}

/** Holds the scene at a time. In Chromium each nested `<svg>` has a timeline of its own. */
export async function freeze(page, milliseconds) {
  await page.painted?.()
  return page.evaluate((seconds) => {
    for (const timeline of document.querySelectorAll('svg')) {
      timeline.pauseAnimations()
      timeline.setCurrentTime(seconds)
    }
  }, milliseconds / 1000)
}
