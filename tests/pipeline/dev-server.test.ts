import { execFile } from 'node:child_process'
import { X509Certificate } from 'node:crypto'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, expect, test } from 'vitest'
import WebSocket from 'ws'
import { openProject } from '../../src/pipeline/project/open.ts'
import { networkAddresses } from '../../src/pipeline/server/guard.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { startDev, stopServers } from '../support/dev.ts'
import { box, gameSource, kitRoot, makeProject, scrimp, writeFiles } from '../support/project.ts'

const files = {
  'src/games/moon/src/main.ts': gameSource(`const view = viewport(9, 9, 9, 9, 0, 0)
sprite(view, rock_svg)
everyFrame(() => { state.n += random() })
hitbox(view, 0, 0, 9, 9, () => { state.n++ })`),
  'src/games/moon/src/rock.svg': box(9, 9, 'grey'),
  'secret.txt': 'not for the network',
}
const run = join(kitRoot, 'bin/run.js')

let root
let server

beforeAll(async () => {
  root = makeProject(files)
  server = await startDev(root, [], [run, join(kitRoot, 'src/pipeline/cli.ts')])
})
afterAll(stopServers)

/** Always over loopback, whatever the headers say, and with the path sent just as it is written. */
async function get({ url, port }, path, headers = {}) {
  const client = url.startsWith('https') ? https : http
  const request = client.get({
    host: '127.0.0.1',
    port,
    path,
    headers,
    rejectUnauthorized: false,
    agent: false,
  })
  const [response] = await once(request, 'response')
  const certificate = response.socket.getPeerCertificate?.().raw
  return { status: response.statusCode, certificate, text: `${Buffer.concat(await response.toArray())}` }
}

function connect({ url }, options) {
  const socket = new WebSocket(`${url.replace('http', 'ws')}/_scrimp/socket/moon`, {
    rejectUnauthorized: false,
    ...options,
  })
  return new Promise((resolve) => {
    socket.once('message', (data) => resolve(JSON.parse(data).type))
    socket.on('error', (error) => resolve(error.message))
  }).finally(() => socket.terminate())
}

test('cli.ts and ci.ts give the same zip', async () => {
  const other = makeProject(files)
  const ci = [run, join(kitRoot, 'src/pipeline/ci.ts'), '--effort', 'fast']
  await Promise.all([promisify(execFile)(process.execPath, ci, { cwd: other }), server.settled()])
  expect(readFileSync(join(root, 'dist/moon.zip'))).toEqual(readFileSync(join(other, 'dist/moon.zip')))
})

test('/ lists each game with its size, and the terminal says what an edit cost or saved', async () => {
  await server.settled()
  const size = () => readFileSync(join(root, 'dist/moon.zip')).length
  const before = size()
  const { text } = await get(server, '/')
  expect(text).toContain('<a href="/moon">moon</a>')
  expect(text).toContain(`${before.toLocaleString('en-US')} bytes`)

  const extra = 'src/games/moon/src/more.ts'
  const added = await server.after(() =>
    writeFiles(root, { [extra]: "console.log('five quacking zephyrs jolt')" }),
  )
  const cost = size() - before
  expect(added).toContain(`The edit cost ${cost} bytes.`)
  expect(await server.after(() => writeFiles(root, { [extra]: null }))).toContain(
    `The edit saved ${cost} bytes.`,
  )
})

test('a release is made of nothing but the game and the engine, with no debug hook', async () => {
  const { input } = await bundleGame(gameBuild(openProject(root), 'moon', { effort: 'fast' }))
  const foreign = input.origins.filter(
    ({ kind, file }) => kind !== 'engine' && !file.startsWith('src/games/moon/'),
  )
  expect(foreign).toEqual([])
  const { minify } = await import('terser')
  const { code } = await minify(input.code, { toplevel: true, mangle: false })
  const marks = /afterDraw|onDiscard|scrimp|WebSocket|tools/i
  expect(code).not.toMatch(marks)
  expect((await get(server, '/moon')).text).toMatch(marks)
})

test('only games and the pages of the server are served', async () => {
  for (const path of [
    '/secret.txt',
    '/nothing',
    '/src/games/moon/src/main.ts',
    '/moon/../secret.txt',
    '/_scrimp/../secret.txt',
    '/_scrimp/games/..%2f..%2fsecret.txt/zip',
    '/_scrimp/games/moon/..%2f..%2fsecret.txt',
    '/%',
  ]) {
    const { status, text } = await get(server, path)
    expect([400, 404], path).toContain(status)
    expect(text).not.toMatch(/not for the network|node_modules/)
  }
  expect((await get(server, '/<b>')).text).toContain('&lt;b&gt;')
  expect((await get(server, '/moon/')).status).toBe(200)
  expect((await get(server, '/favicon.ico')).status).toBe(204)
})

test('a foreign Host or Origin is refused', async () => {
  const own = `localhost:${server.port}`
  expect((await get(server, '/moon', { host: own })).status).toBe(200)
  for (const host of ['foreign.example', `localhost.foreign.example:${server.port}`, `${hostname()}.local`])
    expect((await get(server, '/moon', { host })).status).toBe(403)

  expect(await connect(server, { origin: server.url })).toBe('code')
  for (const origin of ['http://foreign.example', 'null', 'http://127.0.0.1:1'])
    expect(await connect(server, { origin })).toContain('403')
  expect(
    await connect(server, { origin: 'http://foreign.example', headers: { host: 'foreign.example' } }),
  ).toContain('403')
})

test('rubbish on the socket does the server no harm', async () => {
  const socket = new WebSocket(`ws://127.0.0.1:${server.port}/_scrimp/socket/moon`)
  await once(socket, 'open')
  for (const data of ['{', 'null', '{"message":"x","frames":[null]}', 'x'.repeat(2 ** 17)]) socket.send(data)
  await once(socket, 'close')
  expect((await get(server, '/moon')).status).toBe(200)
})

test('a port in use, a bad port and a folder that is no project each get a clear message', async () => {
  const empty = makeProject({ src: null })
  const [taken, bad, lost] = await Promise.all([
    scrimp(root, ['dev', '--port', `${server.port}`]),
    scrimp(root, ['dev', '--port', '70000']),
    scrimp(empty, ['dev', '--port', '0']),
  ])
  expect(taken.stderr).toMatch(
    new RegExp(`^error: Port ${server.port} is in use.*\nChoose another with --port.*\n$`),
  )
  expect(bad.stderr).toContain('A port is a whole number')
  expect(lost.stderr).toContain('There is no src/games')
  expect([taken.code, bad.code, lost.code]).toEqual([1, 1, 1])
})

test("--host prints an address with its QR code and answers to this machine's names, and --https covers them", async () => {
  const open = await startDev(makeProject(), ['--host', '--https'])
  const [address] = networkAddresses()
  await open.printed(
    address ? new RegExp(`https://${address}:${open.port}/\n(.*\n)*([█▀▄ ]{25,}\n){12}`) : /no network/,
  )
  await open.printed(/There are no games yet/)
  const name = address ?? '127.0.0.1'
  const { status, certificate } = await get(open, '/', { host: `${name}:${open.port}` })
  expect(status).toBe(200)
  expect(new X509Certificate(certificate).checkIP(name)).toBe(name)
  expect(new X509Certificate(certificate).checkHost('localhost')).toBe('localhost')
  expect((await get(open, '/', { host: 'foreign.example' })).status).toBe(403)
  expect(await connect(open, { origin: open.url })).toBe('status')

  await open.stop()
  expect((await get(await startDev(open.root, ['--https']), '/')).certificate).toEqual(certificate)
})
