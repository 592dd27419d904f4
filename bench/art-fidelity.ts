// Does art look the same in a released game, many to a page, as in Chromium's <img>?
// npx tsx bench/art-fidelity.ts [FOLDER] [--zoom WHOLE_NUMBER]
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, extname, join, relative } from 'node:path'
import { parseArgs } from 'node:util'
import { prepareArt } from '../src/art/prepare.ts'
import type { ArtSource, Drawing } from '../src/art/types.ts'
import { BuildError } from '../src/problem.ts'
import { htmlOf, launch, openPage, serve } from '../tests/support/browser.ts'
import {
  artIn,
  background,
  type Cell,
  examples,
  gutter,
  layOut,
  referencePage,
  type Screenshot,
  scrimp,
  settledPixels,
  shareChanged,
} from './support/art.ts'

const mostChanged = 0.02
const largestSide = 4000

/** Builds a game that shows a page of sprites, and the next when Space is pressed. */
function release(sources: ArtSource[], pages: Cell[][], side: number): Buffer {
  const project = mkdtempSync(join(tmpdir(), 'scrimp-art-'))
  const write = (path: string, contents: string | Uint8Array): void => {
    const file = join(project, 'src/games/gallery', path)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, contents)
  }
  const globals = sources.map(({ path, bytes, linked }, index) => {
    // Deep enough for links that climb out of the file's own folder.
    const links = Object.keys(linked).map((link) => [link, relative(dirname(path), link)])
    const depth = Math.max(0, ...links.map(([, way]) => way.split('..').length - 1))
    const folders = [`art${index}`, ...Array(depth).fill('in')]
    const extension = extname(path).toLowerCase()
    write(join('src', ...folders, `shown${extension}`), bytes)
    for (const [link, way] of links) write(join('src', ...folders, way), linked[link])
    return [...folders, 'shown', extension.slice(1)].join('_')
  })
  const drawPage = (cells: Cell[], page: number): string => {
    const sprites = cells.map(({ index, x, y, width, height }) => {
      return `translate(sprite(view, ${globals[index]}), ${x + (width - side) / 2}, ${y + (height - side) / 2})`
    })
    return `if (state === ${page}) {\n${sprites.join('\n')}\n}`
  }
  write('game.json', JSON.stringify({ background: `rgb(${background})`, budget: 1e9 }))
  write(
    'src/gallery.ts',
    `type State = number
    const version = 1
    function initial(): State { return 0 }
    function render(): undefined {
      const view = viewport(${side}, ${side}, ${side}, ${side}, 0, 0)
      ${pages.map(drawPage).join('\n')}
      mapKey('Space', () => { state++ })
    }`,
  )
  try {
    execFileSync(process.execPath, [scrimp, 'build', '--effort', 'fast'], {
      cwd: project,
      stdio: ['ignore', 'ignore', 'inherit'],
    })
    return readFileSync(join(project, 'dist/gallery.zip'))
  } finally {
    rmSync(project, { recursive: true, force: true })
  }
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { zoom: { type: 'string' } } })
const zoom = Number(values.zoom ?? 1)
const found = artIn(positionals[0] ?? examples, /\.(svg|png|webp)$/i)
const sources: ArtSource[] = []
const drawings: Drawing[] = []
for (const source of found) {
  try {
    const drawing = prepareArt(source)
    if (Math.max(drawing.width, drawing.height) > largestSide) {
      throw new BuildError({ file: source.path, message: 'Too large for a screenshot.' })
    }
    sources.push(source)
    drawings.push(drawing)
  } catch (error) {
    if (!(error instanceof BuildError)) throw error
    console.log(`not drawn: ${error.message.split('\n')[0]}`)
  }
}

const side =
  Math.ceil(
    Math.max(1300, ...drawings.map(({ width, height }) => Math.max(width, height) + 2 * gutter + 1)) / 2,
  ) * 2
const pages = layOut(drawings, side)
const site = await serve({
  '/': await htmlOf(release(sources, pages, side)),
  ...Object.fromEntries(pages.map((cells, page) => [`/${page}`, referencePage(cells, sources)])),
})
const browser = await launch()
const shares: number[] = []
try {
  const window = { width: side, height: side, deviceScaleFactor: zoom }
  const expected: Screenshot[] = []
  const reference = await openPage(browser, 'about:blank', window)
  for (const page of pages.keys()) {
    await reference.page.goto(`${site.url}/${page}`)
    expected.push(await settledPixels(reference.page))
  }
  await reference.page.close()
  const game = await openPage(browser, site.url, window)
  for (const [page, cells] of pages.entries()) {
    const actual = await settledPixels(game.page)
    for (const cell of cells) shares[cell.index] = shareChanged(expected[page], actual, cell, zoom)
    await game.page.keyboard.press('Space')
  }
  const percent = (share: number): string => `${(share * 100).toFixed(2)}%`
  shares.forEach((share, index) => {
    if (share >= mostChanged) console.log(`differs: ${sources[index].path} (${percent(share)} of its ink)`)
  })
  const same = shares.filter((share) => share < mostChanged).length
  console.table({
    files: found.length,
    'look the same': `${same} (${percent(same / (found.length || 1))})`,
    'most ink changed': percent(Math.max(0, ...shares)),
    'drawn the safe way': drawings.filter(({ markup }) => markup.includes('"data:image/svg+xml,')).length,
    'console errors': game.errors.length,
  })
} finally {
  await browser.close()
  site.close()
}
