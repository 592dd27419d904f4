import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { findMiniBrowser } from '../../../scripts/find-browser.js'
import { until } from '../dev.ts'
import { makeProject } from '../project.ts'

async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/** Ends the whole group once its input closes, which happens however the tests' own process ends. */
const untilInputCloses = '"$@" </dev/null & read _; kill 0'

/** A window is no narrower than its toolbar, which this takes from 447 pixels to 290. */
const slimToolbar = '* { min-width: 0; padding: 0; margin: 0; border-width: 0; font-size: 1px }'

/** Starts WebKit on a screen of its own. `send` gives one WebDriver command to its session. */
export async function startSession(driver) {
  const port = await freePort()
  const screen = ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 2560x1600x24']
  const command = [...screen, 'dbus-run-session', driver, `--port=${port}`]
  const child = spawn('sh', ['-c', untilInputCloses, 'sh', ...command], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
    env: {
      ...process.env,
      LIBGL_ALWAYS_SOFTWARE: '1',
      NO_AT_BRIDGE: '1',
      GDK_BACKEND: 'x11',
      XDG_CONFIG_HOME: makeProject({ 'gtk-3.0/gtk.css': slimToolbar }),
    },
  })
  child.unref()
  child.stdin.unref()

  async function call(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) })
    const { value } = await response.json()
    if (!response.ok) throw new Error(`WebKit refused ${method} ${path}: ${value.error}. ${value.message}`)
    return value
  }

  await until(
    () => call('GET', '/status').catch(() => {}),
    () => `${driver} to start`,
  )
  const options = { binary: findMiniBrowser(), args: ['--automation'] }
  const { sessionId } = await call('POST', '/session', {
    // With a time limit on scripts, it would call the page's own `setTimeout`, which tests watch.
    capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': options, timeouts: { script: null } } },
  })
  return {
    send: (method, path, body = method === 'POST' ? {} : undefined) =>
      call(method, `/session/${sessionId}${path}`, body),
    stop: () => child.stdin.end(),
  }
}
