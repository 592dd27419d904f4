import { runInNewContext } from 'node:vm'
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
