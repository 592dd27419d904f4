// Reads each Tiled, LDtk and Aseprite file under a folder, and draws the maps in Chromium.
// A Tiled map is compared with what Tiled's own
// tmxrasterizer draws, and an Aseprite file's first frame with the PNG of the same name beside it.
import { execFileSync } from 'node:child_process'
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { framesOf } from '../src/pipeline/levels/aseprite/compose.ts'
import type { Pixels } from '../src/pipeline/levels/pixels.ts'
import { levelOf } from '../src/pipeline/levels/read.ts'
import { contentName } from '../src/pipeline/project/content-name.ts'
import { openProject } from '../src/pipeline/project/open.ts'
import { gameBuild } from '../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../src/pipeline/steps/release.ts'
import { checkTypes } from '../src/pipeline/steps/type-check.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { problemsOf } from '../src/problem.ts'
import { launch, pixels, serve } from '../tests/support/browser.ts'
import { gameSource, makeProject, writeFiles } from '../tests/support/project.ts'
import { unpackedPage } from '../tests/support/replay.ts'

const [folder, shots] = process.argv.slice(2)
if (!folder) {
  console.log('Give a folder of files, and perhaps another for the pictures.')
  process.exit()
}

const root = makeProject()
const source = 'src/games/sample/src'
cpSync(folder, join(root, source, 'in'), { recursive: true, filter: (path) => !/\.[jt]s$/.test(path) })
const names = (readdirSync(folder, { recursive: true }) as string[]).filter((name) =>
  /\.(tm[jx]|ldtk|ase|aseprite)$/.test(name),
)
const backdrop = [64, 96, 128]

function reference(name: string): PNG | undefined {
  let path = join(folder, name.replace(/\.ase(prite)?$/, '.png'))
  if (/\.tm[jx]$/.test(name)) {
    path = join(root, 'reference.png')
    // tileMap draws no objects.
    const text = readFileSync(join(folder, name), 'utf8')
    const hidden = [...text.matchAll(/<objectgroup [^>]*name="([^"]*)"/g)].flatMap(([, layer]) => [
      '--hide-layer',
      layer,
    ])
    const env = { ...process.env, QT_QPA_PLATFORM: 'offscreen' }
    execFileSync('tmxrasterizer', ['--no-smoothing', ...hidden, join(folder, name), path], {
      env,
      stdio: 'ignore',
    })
  }
  return path.endsWith('.png') && existsSync(path) ? PNG.sync.read(readFileSync(path)) : undefined
}

const browser = await launch()
const page = await browser.newPage()
const pages: Record<string, string> = {}
const server = await serve(pages)

/** How a picture, with or without alpha, compares with its reference. */
function verdict(name: string, { width, height, data }: Pixels): string {
  const wanted = reference(name)
  if (!wanted) return 'draws'
  if (wanted.width !== width || wanted.height !== height)
    return `draws ${width}×${height}, against ${wanted.width}×${wanted.height}`
  const seen = (bytes: Uint8Array, at: number, part: number): number =>
    backdrop[part] + ((bytes[at + part] - backdrop[part]) * bytes[at + 3]) / 255
  let wrong = 0
  for (let at = 0; at < data.length; at += 4)
    wrong += +[0, 1, 2].some((part) => Math.abs(seen(wanted.data, at, part) - seen(data, at, part)) > 3)
  return wrong ? `${((400 * wrong) / data.length).toFixed(2)}% of pixels differ` : 'matches'
}

async function outcomeOf(name: string): Promise<string> {
  if (/\.ase/.test(name))
    return verdict(name, framesOf({ path: name, hash: '', content: readFileSync(join(folder, name)) })[0])
  const global = contentName(`in/${name}`) + (name.endsWith('.ldtk') ? '[0]' : '')
  const body = `const { x, y, width, height } = ${global}; translate(tileMap(viewport(width, height, width, height, 0, 0), ${global}), -x, -y)`
  writeFiles(root, {
    [`${source}/game.ts`]: gameSource(`${body}; document.title = width + ' ' + height`),
    'src/games/sample/game.json': JSON.stringify({ background: `rgb(${backdrop})` }),
  })
  const project = openProject(root)
  // The other maps and sheets are there for this one to link to, and need not be read for themselves.
  const all = gameBuild(project, 'sample', { effort: 'fast' })
  const build = {
    ...all,
    game: { ...all.game, content: all.game.content.filter(({ path }) => path === `${source}/in/${name}`) },
  }
  levelOf(project.files, project.files.get(`${source}/in/${name}`)!)
  await checkTypes(build)
  const { input } = await bundleGame(build)
  pages['/'] = unpackedPage(input.page, input.code)
  await page.goto(server.url)
  const [width, height] = (await page.title()).split(' ').map(Number)
  await page.setViewport({ width, height })
  await page.evaluate('new Promise((resolve) => setTimeout(() => requestAnimationFrame(resolve), 50))')
  if (shots) {
    mkdirSync(shots, { recursive: true })
    writeFileSync(join(shots, `${name.replace(/\W/g, '-')}.png`), await page.screenshot())
  }
  return verdict(name, await pixels(page))
}

// An animated tile is compared at its first frame.
await page.evaluateOnNewDocument('performance.now = () => 0')
const rows = [['file', 'outcome']]
for (const name of names.sort())
  rows.push([
    name,
    await outcomeOf(name).catch((error) => `refused: ${problemsOf(error)[0].message.split('\n')[0]}`),
  ])
console.log(table(rows))
server.close()
await browser.close()
