import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, openSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { kitRoot, makeProject } from './project.ts'

/** A test says what it was waiting for before its own time runs out. A bench waits out a busy machine. */
const patience = process.env.VITEST ? 150_000 : 1_800_000

const started = new Set()

/** Stops every server that is still running. */
export function stopServers() {
  return Promise.all([...started].map((server) => server.stop()))
}
process.on('exit', stopServers)

/** Resolves with the first truthy value of `look`. Benches use it too, so it does without vitest. */
export async function until(look, describe = () => `${look}`, timeout = patience) {
  for (const deadline = Date.now() + timeout; Date.now() < deadline; ) {
    const value = await look()
    if (value) return value
    await new Promise((resolve) => setTimeout(resolve, 15))
  }
  throw new Error(`Gave up waiting for ${describe()}`)
}

/** Runs the real `scrimp dev` in a project, on a free port, and resolves once it is serving. */
export async function startDev(root, flags = [], command = [join(kitRoot, 'bin/scrimp.js'), 'dev']) {
  // One file for both streams keeps their lines in order, which two pipes do not.
  const log = join(makeProject(), 'output.txt')
  const file = openSync(log, 'a')
  const child = spawn(process.execPath, [...command, '--port', '0', '--effort', 'fast', ...flags], {
    cwd: root,
    stdio: ['ignore', file, file],
  })
  closeSync(file)
  const exited = once(child, 'exit')
  const server = {
    root,
    pid: child.pid,
    get output() {
      return readFileSync(log, 'utf8')
    },
    url: '',
    port: 0,
    /** Waits for the output, from an offset on, to match. */
    printed: (pattern, from = 0) =>
      until(
        () => {
          if (child.exitCode !== null) throw new Error(`The server exited:\n${server.output}`)
          return pattern.exec(server.output.slice(from))
        },
        () => `${pattern} in:\n${server.output.slice(from)}`,
      ),
    settled: (from = 0) => server.printed(/Watching for changes\n(?![\s\S]*^Building )/m, from),
    /** Makes a change, waits for the rebuild to end, and gives what was printed. */
    async after(change) {
      const from = server.output.length
      await change()
      await server.printed(/Building[\s\S]*Watching for changes\n$/, from)
      return server.output.slice(from)
    },
    stop(signal = 'SIGTERM') {
      started.delete(server)
      child.kill(signal)
      return exited
    },
  }
  started.add(server)
  const [, scheme, port] = await server.printed(/Serving (https?):\/\/localhost:(\d+)\//)
  return Object.assign(server, { url: `${scheme}://127.0.0.1:${port}`, port: Number(port) })
}

/** The words in the game's scene. */
export function sceneText(page) {
  return page.evaluate(() => document.querySelector('svg')?.textContent).catch(() => undefined)
}

/** The text of each of the devtools' elements that match. */
export function toolTexts(page, selector) {
  return page.evaluate(
    (query) =>
      [...document.querySelector('scrimp-tools').shadowRoot.querySelectorAll(query)].map(
        (each) => each.textContent,
      ),
    selector,
  )
}

/** Waits for one of the devtools' elements: by selector, and by its text or label if one is given. */
export function findTool(page, selector, name) {
  const find = (query, wanted) =>
    [...document.querySelector('scrimp-tools').shadowRoot.querySelectorAll(query)].find(
      (each) => !wanted || each.ariaLabel === wanted || each.textContent.includes(wanted),
    )
  return until(
    async () => (await page.evaluateHandle(find, selector, name)).asElement(),
    () => `${selector} ${name}`,
    30_000,
  )
}

/** Clicks a button of the devtools with the real mouse. */
export async function press(page, name, selector = 'button') {
  await (await findTool(page, selector, name)).click()
}

/** Lets the page draw some frames, to show that nothing happens in them. */
export async function frames(page, count) {
  for (let frame = 0; frame < count; frame++) await page.evaluate('new Promise(requestAnimationFrame)')
}
