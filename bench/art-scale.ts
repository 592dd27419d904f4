// Does a build grow in step with the number of art files, and does a second build do any art work?
// npx tsx bench/art-scale.ts [FOLDER]
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { readSvg } from '../src/art/read/read.ts'
import { writeXml } from '../src/art/write.ts'
import { artIn, examples } from './support/art.ts'

// At most 100 kinds, so that both games have the same mix.
const samples = artIn(process.argv[2] ?? examples, /\.svg$/i)
  .slice(0, 100)
  .map(readSvg)

function writeGame(project: string, count: number): void {
  const folder = join(project, 'src/games/many/src')
  mkdirSync(folder, { recursive: true })
  const globals = Array.from({ length: count }, (_, index) => {
    const sample = samples[(index % 100) % samples.length]
    // A dot of its own colour keeps each file from being a cache hit for another.
    const dot = {
      name: 'circle',
      attributes: { cx: '2', cy: '2', r: '1', fill: `#${index.toString(16).padStart(3, '0')}` },
      children: [],
    }
    writeFileSync(
      join(folder, `art${index}.svg`),
      writeXml({ ...sample, children: [...sample.children, dot] }),
    )
    return `art${index}_svg`
  })
  writeFileSync(join(folder, '../game.json'), '{ "budget": 1000000000 }')
  writeFileSync(
    join(folder, 'many.ts'),
    `type State = number
    const version = 1
    function initial(): State { return 0 }
    function render(): undefined {
      const view = viewport(320, 240, 320, 240, 0, 0)
      for (const art of [${globals}]) sprite(view, art)
    }`,
  )
}

/** Builds in a new process. Memory is the sum of the peaks of that process and its workers. */
function measure(project: string): { seconds: number; megabytes: number; optimised: number } {
  const [log, probe, main] = ['peaks.log', 'probe.cjs', 'main.mts'].map((name) => join(project, name))
  const pipeline = (path: string): string =>
    JSON.stringify(new URL(`../src/pipeline/${path}`, import.meta.url))
  writeFileSync(log, '')
  writeFileSync(
    probe,
    `const note = () => require('fs').appendFileSync(${JSON.stringify(log)}, process.pid + ' ' + process.resourceUsage().maxRSS + '\\n')
    process.on('exit', note)
    setInterval(note, 500).unref()`,
  )
  writeFileSync(
    main,
    `import { buildProject } from ${pipeline('build.ts')}
    import { openProject } from ${pipeline('project/open.ts')}
    let optimised = 0
    const report = (event) => { if (event.type === 'work' && event.name.startsWith('optimise ')) optimised++ }
    const [{ ok, errors }] = await buildProject(openProject(process.cwd()), { effort: 'fast', report })
    if (!ok) throw new Error(JSON.stringify(errors))
    console.log(optimised)`,
  )
  const env = { ...process.env, NODE_OPTIONS: `--import ${pathToFileURL(probe)}` }
  const start = performance.now()
  const output = execFileSync(process.execPath, ['--import', import.meta.resolve('tsx'), main], {
    cwd: project,
    env,
  })
  const seconds = (performance.now() - start) / 1000
  const peaks = new Map(
    [...readFileSync(log, 'utf8').matchAll(/(\d+) (\d+)/g)].map(([, id, peak]) => [id, Number(peak)]),
  )
  const kilobytes = [...peaks.values()].reduce((sum, peak) => sum + peak, 0)
  return {
    seconds: Number(seconds.toFixed(1)),
    megabytes: Math.round(kilobytes / 1024),
    optimised: Number(output),
  }
}

const rows: Record<string, ReturnType<typeof measure>> = {}
for (const count of [100, 1000]) {
  const project = mkdtempSync(join(tmpdir(), 'scrimp-art-'))
  try {
    writeGame(project, count)
    rows[`${count} files`] = measure(project)
    rows[`${count} files, again`] = measure(project)
  } finally {
    rmSync(project, { recursive: true, force: true })
  }
}
console.table(rows)
const ratio = (key: 'seconds' | 'megabytes'): string =>
  (rows['1000 files'][key] / rows['100 files'][key]).toFixed(1)
console.log(
  `Ten times the files take ${ratio('seconds')} times the time and ${ratio('megabytes')} times the memory.`,
)
