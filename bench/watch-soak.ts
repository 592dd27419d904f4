// After many random edits, some of them broken, are the watcher's zips a clean build's, and is its memory flat?
// npx tsx bench/watch-soak.ts [EDITS] [SEED]. It needs `pgrep` and signals, so not Windows.
import { execFileSync } from 'node:child_process'
import { setTimeout as rest } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import WebSocket from 'ws'
import { table } from '../src/pipeline/terminal/table.ts'
import { startDev, stopServers } from '../tests/support/dev.ts'
import { makeProject, writeFiles } from '../tests/support/project.ts'
import { cleanZips, randomEditor, soundGame, soundNames, zipsIn } from '../tests/support/random-edits.ts'

const [edits, seed] = [Number(process.argv[2] ?? 500), Number(process.argv[3] ?? 13)]
const checks = 5

const root = makeProject({ ...soundGame('ash'), ...soundGame('birch', 2) })
const nodeOptions = process.env.NODE_OPTIONS ?? ''
process.env.NODE_OPTIONS = `${nodeOptions} --import ${new URL('../tests/support/report-memory.js', import.meta.url)}`
const server = await startDev(root)
process.env.NODE_OPTIONS = nodeOptions

/** Live megabytes, of the server and of the process that makes its zips. */
async function memory(): Promise<string[]> {
  const builder = Number(`${execFileSync('pgrep', ['-P', `${server.pid}`, '-f', 'builder-process'])}`)
  const figures: string[] = []
  for (const pid of [server.pid, builder]) {
    const from = server.output.length
    process.kill(pid, 'SIGUSR2')
    const [, live] = await server.printed(/memory \S+ (\d+) \d+\n/, from)
    figures.push((live / 2 ** 20).toFixed(1))
  }
  return figures
}

// Each game is open in a page, as far as the server knows, so that it makes debug builds too.
let reloads = 0
const pages = soundNames.map((name) =>
  new WebSocket(`ws://127.0.0.1:${server.port}/_scrimp/socket/${name}`).on('message', (data) => {
    if (JSON.parse(`${data}`).type === 'code') reloads++
  }),
)
const countOf = (pattern: RegExp): number => server.output.match(pattern)?.length ?? 0
const rows: (string | number)[][] = [
  ['edits', 'reloads', 'zips made', 'failed builds', 'as clean', 'server MB', 'builder MB'],
]
try {
  await server.settled()
  const { edit, mendAll, below } = randomEditor(root, seed)
  for (let done = 1; done <= edits; done++) {
    edit()
    // Edits land at once, in the middle of a build, and after it.
    if (below(5)) await rest(below(4) ? below(400) : 0)
    else await rest(150).then(() => server.settled())
    if (done % Math.ceil(edits / checks) && done < edits) continue
    await rest(500)
    await server.settled()
    await server.after(() => {
      mendAll()
      writeFiles(root, { 'src/shared/check.ts': `// ${done}` })
    })
    const expected = await cleanZips(root)
    await server.settled()
    const same = isDeepStrictEqual(zipsIn(root), expected)
    if (!same) process.exitCode = 1
    rows.push([
      done,
      reloads,
      countOf(/ left\./g),
      countOf(/: failed/g),
      same ? 'yes' : 'NO',
      ...(await memory()),
    ])
  }
} finally {
  for (const page of pages) page.terminate()
  await stopServers()
}
console.log(table(rows))
console.log(`Faults in Scrimp itself: ${countOf(/Scrimp itself|stopped with|E[A-Z]{4,}:/g)}`)
