// Times from saving a file to the new code having run, beside Vite on a one-file page. The two take turns, so
// whatever else the machine is doing slows both alike.
// npx tsx bench/reload.ts [SAVES]

import { spawn } from 'node:child_process'
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as rest } from 'node:timers/promises'
import { stripVTControlCharacters } from 'node:util'
import { describeGame, gameNames } from '../src/pipeline/project/game.ts'
import { openProject } from '../src/pipeline/project/open.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { launch, openPage } from '../tests/support/browser.ts'
import { startDev, stopServers, until } from '../tests/support/dev.ts'
import { exampleProject, kitRoot, makeProject, writeFiles } from '../tests/support/project.ts'
import { median } from './support/median.ts'

const rounds = Number(process.argv[2] ?? 21)
const warmUps = 3

const { files } = openProject(kitRoot)
const weight = (paths: string[]): number =>
  paths.reduce((sum, path) => sum + files.get(path)!.content.length, 0)
const heaviest = (paths: string[]): string => paths.toSorted((a, b) => weight([b]) - weight([a]))[0]
const examples = gameNames(files.keys()).map((name) => describeGame(name, [...files.keys()]))
const sourceOf = ({ code, content }: (typeof examples)[number]): string[] => [
  ...code,
  ...content.map(({ path }) => path),
]
const hasSvg = (game: (typeof examples)[number]): boolean =>
  sourceOf(game).some((path) => path.endsWith('.svg'))
const [largest] = examples.filter(hasSvg).toSorted((a, b) => weight(sourceOf(b)) - weight(sourceOf(a)))
const codeFile = heaviest(largest.code)
const artFile = heaviest(sourceOf(largest).filter((path) => path.endsWith('.svg')))
const artGlobal = largest.content.find(({ path }) => path === artFile)!.global

/** The microtask comes after the engine has started and drawn its first scene. */
const announce = (mark: string): string =>
  `\n;queueMicrotask(() => console.log('ran', Date.now(), ${mark}))\n`
const original = (path: string): string => readFileSync(join(kitRoot, path), 'utf8')

interface Subject {
  logs: string[]
  /** Saves a change that makes the page log this mark. */
  save(mark: number): void
}

let marks = 100_000

async function time({ logs, save }: Subject): Promise<number> {
  const mark = ++marks
  const saved = Date.now()
  save(mark)
  const line = await until(() => logs.find((each) => each.startsWith('ran') && each.includes(`${mark}`, 18)))
  return Number(line.split(' ')[1]) - saved
}

async function startVite(browser): Promise<{ subject: Subject; stop(): void }> {
  const root = makeProject({ 'index.html': '<script type="module" src="/main.ts"></script>', 'main.ts': '' })
  const vite = join(kitRoot, 'node_modules/vite/bin/vite.js')
  const child = spawn(process.execPath, [vite, '--host', '127.0.0.1', '--port', '0'], { cwd: root })
  let output = ''
  child.stdout.on('data', (text) => {
    output += stripVTControlCharacters(`${text}`)
  })
  const [url] = await until(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(output))
  const { logs } = await openPage(await browser.createBrowserContext(), url)
  await until(() => logs.some((line) => line.includes('connected')))
  return {
    subject: { logs, save: (mark) => writeFiles(root, { 'main.ts': announce(`${mark}`) }) },
    stop: () => child.kill(),
  }
}

function copyGame(root: string, from: string, to: string): void {
  cpSync(join(kitRoot, 'src/games', from), join(root, 'src/games', to), { recursive: true })
}

interface Scenario {
  name: string
  effort: string
  fill(root: string): void
  /** Waits for the server to be in the state that is to be measured. */
  ready(server: Awaited<ReturnType<typeof startDev>>): Promise<unknown>
}

const scenarios: Scenario[] = [
  { name: 'one game', effort: 'fast', fill() {}, ready: (server) => server.printed(/Watching for changes/) },
  {
    name: 'packing at max',
    effort: 'max',
    fill: (root) => copyGame(root, largest.name, 'twin'),
    async ready(server) {
      const finished = server.output.search(/twin: [\d,]+ bytes(?![\s\S]*Building twin)/)
      if (finished >= 0) {
        const file = codeFile.replace(largest.name, 'twin')
        writeFiles(server.root, { [file]: original(codeFile) + announce(`${++marks}`) })
        await server.printed(/Building twin[\s\S]*twin: pack/, finished)
      } else await server.printed(/twin: pack/)
    },
  },
  {
    name: `${examples.length * 10} games, building`,
    effort: 'default',
    fill(root) {
      for (const name of readdirSync(join(kitRoot, 'src/games')))
        for (let copy = name === largest.name ? 1 : 0; copy < 10; copy++)
          copyGame(root, name, `${name}-${copy}`)
    },
    ready: (server) => server.printed(/Building/),
  },
]

const browser = await launch()
const vite = await startVite(browser)
const rows: (string | number)[][] = [['median ms', 'Scrimp, code', 'Scrimp, art', 'Vite']]
try {
  for (const { name, effort, fill, ready } of scenarios) {
    const root = exampleProject(largest.name)
    fill(root)
    const server = await startDev(root, ['--effort', effort])
    const context = await browser.createBrowserContext()
    const { page, logs } = await openPage(context, `${server.url}/${largest.name}`)
    await until(() => page.$('svg'))
    const subjects: Subject[] = [
      {
        logs,
        save: (mark) =>
          writeFiles(root, {
            [codeFile]:
              original(codeFile) + announce(`${mark}, /#\\d{6}(?!.*#\\d{6})/s.exec(${artGlobal}[2])?.[0]`),
          }),
      },
      {
        logs,
        save: (mark) =>
          writeFiles(root, {
            [artFile]: original(artFile).replace(/<\/svg>\s*$/, `<circle r="2" fill="#${mark}"/>$&`),
          }),
      },
      vite.subject,
    ]
    const times = subjects.map((): number[] => [])
    for (let round = -warmUps; round < rounds; round++) {
      for (const [index, subject] of subjects.entries()) {
        await ready(server)
        await rest(300)
        const taken = await time(subject)
        if (round >= 0) times[index].push(taken)
        await rest(200)
      }
    }
    rows.push([name, ...times.map(median)])
    await context.close()
    await server.stop()
  }
} finally {
  vite.stop()
  await Promise.all([browser.close(), stopServers()])
}
console.log(
  `${largest.name}: ${weight(sourceOf(largest))} bytes of source, ${rounds} saves for each figure\n`,
)
console.log(table(rows))
