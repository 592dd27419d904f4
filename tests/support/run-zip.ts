import { runInNewContext } from 'node:vm'
import { unroll } from '../../src/packer/site/unroll.ts'
import { htmlOf } from './browser.ts'

/** Runs a small release's script with next to no browser around it, and gives what it logged. */
export async function logsOf(zip) {
  const logs = []
  const element = { appendChild: () => element }
  const document = { body: element, createElement: () => element, addEventListener() {} }
  const [, script] = /<script>(.*?)(?:<\/script|$)/s.exec(`${await htmlOf(zip)}`)
  runInNewContext(script, {
    document,
    addEventListener() {},
    console: { log: (...parts) => logs.push(parts.join(' ')) },
  })
  return logs
}

const quickPages = new WeakMap()

/** A release's page with its unpacker's work already done, for tests that open it many times. */
export function quickHtmlOf(zip) {
  if (!quickPages.has(zip)) quickPages.set(zip, withoutUnpacker(zip))
  return quickPages.get(zip)
}

async function withoutUnpacker(zip) {
  const html = await htmlOf(zip)
  const [, head, script] = /^(.*?<script>)(.*?)(?:<\/script.*)?$/s.exec(`${html}`)
  const unrolled = await unroll(script)
  if (!unrolled) return html
  const text = JSON.stringify(unrolled.calls[0][1]).replaceAll('<', '\\x3c')
  return `\ufeff${head.replace('\ufeff', '')}${unrolled.before}eval(${text})</script>`
}
