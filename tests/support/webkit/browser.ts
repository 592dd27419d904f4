// WebKit behind as much of Puppeteer's shape as the tests use. It has no touch, no right button, no key that
// repeats and no window narrower than 290 pixels.
import { EventEmitter } from 'node:events'
import pLimit from 'p-limit'
import { until } from '../dev.ts'
import { inputDevices } from './input.ts'
import { startRelay } from './relay.ts'
import { startSession } from './session.ts'

const sourceOf = (code, values) =>
  typeof code === 'function' ? `(${code})(...${JSON.stringify(values)})` : code

const evaluator = `return (async () => {
  try {
    return JSON.stringify({ value: await (0, eval)(arguments[0]) })
  } catch (error) {
    return JSON.stringify({ error: String(error) })
  }
})()`

function makePage(send, relayFor, onClose) {
  const events = new EventEmitter()
  const tab = {
    scripts: [],
    hear(type, text) {
      if (type === 'pageerror') events.emit(type, new Error(text))
      else events.emit('console', { type: () => type, text: () => text })
    },
  }
  let relay
  const page = {
    ...inputDevices((device) => send('POST', '/actions', { actions: [device] })),
    on: (name, listener) => events.on(name, listener),
    async evaluate(code, ...values) {
      const args = [sourceOf(code, values)]
      const { value, error } = JSON.parse(await send('POST', '/execute/sync', { script: evaluator, args }))
      if (error) throw new Error(error)
      return value
    },
    $$eval: (selector, work) =>
      page.evaluate(`(${work})([...document.querySelectorAll(${JSON.stringify(selector)})])`),
    evaluateOnNewDocument: (code, ...values) => tab.scripts.push(sourceOf(code, values)),
    title: () => page.evaluate('document.title'),
    async goto(url) {
      const { origin, port } = new URL(url)
      relay = await relayFor(port)
      await send('POST', '/url', { url: url.replace(origin, relay.open(tab)) })
    },
    reload() {
      relay.open(tab)
      return send('POST', '/refresh')
    },
    async setViewport({ width, height }) {
      const inside = () => page.evaluate('[innerWidth, innerHeight]')
      const fit = async () => {
        const [[across, down], outside] = [await inside(), await send('GET', '/window/rect')]
        if (across === width && down === height) return true
        await send('POST', '/window/rect', {
          width: outside.width + width - across,
          height: outside.height + height - down,
        })
      }
      await until(fit, () => `a window of ${width}x${height}, which may be less than WebKit allows`, 30_000)
    },
    /** Its screenshots do not wait for a frame, and a new scene's timeline does not start until one. */
    painted: () => page.evaluate('relayPainted()'),
    async screenshot() {
      await page.painted()
      return Buffer.from(await send('GET', '/screenshot'), 'base64')
    },
    bringToFront: () => send('GET', '/window'),
    async close() {
      await send('DELETE', '/actions')
      await page.evaluate('name = ""')
      await send('POST', '/url', { url: 'about:blank' })
      onClose()
    },
  }
  return page
}

export async function launchWebKit(driver) {
  const session = await startSession(driver)
  const first = await session.send('GET', '/window')
  const inTurn = pLimit(1)
  const relays = new Map()
  const pages = new Set()
  /** A window takes a second to open, so a closed page leaves its own for the next. */
  const spare = [first]
  let current = first

  function relayFor(port) {
    if (!relays.has(port)) relays.set(port, startRelay(port))
    return relays.get(port)
  }

  /** A session has one window at a time. */
  const senderTo =
    (handle) =>
    (...command) =>
      inTurn(async () => {
        if (current !== handle) await session.send('POST', '/window', { handle })
        current = handle
        return session.send(...command)
      })

  return {
    async newPage() {
      const handle = spare.pop() ?? (await senderTo(first)('POST', '/window/new', { type: 'window' })).handle
      const page = makePage(senderTo(handle), relayFor, () => pages.delete(page) && spare.push(handle))
      pages.add(page)
      return page
    },
    pages: async () => [...pages],
    on() {},
    close: session.stop,
  }
}
