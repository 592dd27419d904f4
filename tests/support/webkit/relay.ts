// WebKit's driver has no console and cannot run a script ahead of a page's own. So pages come through a relay,
// which puts a script at the top of each and hears what that script reports.
import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { connect } from 'node:net'
import { buffer } from 'node:stream/consumers'

/** It is synchronous, so that a test hears of an error before the command that caused it returns. */
const reporter = (id) => `{
  document.currentScript.remove()
  const nextFrame = requestAnimationFrame.bind(window)
  window.relayPainted = () => new Promise((resolve) => nextFrame(() => nextFrame(resolve)))
  const report = (type, text) => {
    const call = new XMLHttpRequest()
    call.open('POST', '/_relay/${id}', false)
    call.send(JSON.stringify([type, text]))
  }
  addEventListener('error', ({ error, message }) => report('pageerror', error?.message ?? message))
  addEventListener('unhandledrejection', ({ reason }) => report('pageerror', reason?.message ?? String(reason)))
  for (const type of ['log', 'info', 'warn', 'error']) console[type] = (...parts) => report(type, parts.join(' '))
}`

/** Anything ahead of a byte order mark or a doctype would change how the page is read. */
function withScript(html, id) {
  const [{ length }] = /^(\xef\xbb\xbf)?(\s*<!doctype[^>]*>)?/i.exec(html.toString('latin1'))
  const script = Buffer.from(`<script src=/_relay/${id}></script>`)
  return Buffer.concat([html.subarray(0, length), script, html.subarray(length)])
}

/** Stands in front of a local server. Pages get the script of the last tab that `open` was given. */
export async function startRelay(port) {
  const tabs = []
  let current = 0
  const server = createServer(async (asked, answer) => {
    const { url: path, method, headers } = asked
    const id = /^\/_relay\/(\d+)$/.exec(path)?.[1]
    if (id) {
      if (method === 'POST') tabs[id].hear(...JSON.parse(`${await buffer(asked)}`))
      answer.writeHead(200, { 'content-type': 'text/javascript;charset=utf-8', 'cache-control': 'no-store' })
      answer.end(method === 'POST' ? '' : [reporter(id), ...tabs[id].scripts].join(';\n'))
      return
    }
    delete headers['if-none-match']
    const passedOn = request(
      { host: '127.0.0.1', port, path, method, headers, agent: false },
      async (reply) => {
        const body = await buffer(reply).catch(() => Buffer.alloc(0))
        const isPage = reply.statusCode === 200 && reply.headers['content-type']?.startsWith('text/html')
        delete reply.headers['content-length']
        answer.writeHead(reply.statusCode, reply.headers).end(isPage ? withScript(body, current) : body)
      },
    )
    asked.pipe(passedOn.on('error', () => answer.destroy()))
  })
  server.on('upgrade', ({ url, headers }, near) => {
    const far = connect(port, '127.0.0.1')
    const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}\r\n`)
    far.write(`GET ${url} HTTP/1.1\r\n${lines.join('')}\r\n`)
    for (const end of [near, far])
      end.on('error', () => {}).on('close', () => [near.destroy(), far.destroy()])
    near.pipe(far).pipe(near)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return {
    /** Gives the origin at which the tab is to ask for its page. */
    open(tab) {
      current = tabs.push(tab) - 1
      return `http://127.0.0.1:${server.address().port}`
    },
  }
}
