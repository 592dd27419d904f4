import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import JSZip from 'jszip'
import { expect, test } from 'vitest'
import { packEntry } from '../../src/pipeline/sites/pack-entry.ts'
import { formatProblem, problemsOf } from '../../src/problem.ts'
import { makeProject, scrimp } from '../support/project.ts'

const page = `<!doctype html>
<title>Box</title>
<canvas id="board"></canvas>
<script src="game.js"></script>`
const script = `// Draws a box, and another at each click.
const context = board.getContext('2d')
function drawBox(left) { context.fillRect(left, 20, 30, 30) }
drawBox(10)
onclick = () => drawBox(100 * Math.random())`

function zipOf(files) {
  const zip = new JSZip()
  for (const [path, content] of Object.entries(files)) zip.file(path, content)
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' })
}

const namesIn = async (file) => Object.keys((await JSZip.loadAsync(readFileSync(file))).files)
const noBrowser = { CHROME_PATH: 'none', FIREFOX_PATH: 'none' }

test('a folder is packed and rehearsed, and its zip never comes back larger', async () => {
  const root = makeProject({ 'game/index.html': page, 'game/game.js': script, 'game/.DS_Store': 'litter' })
  const first = await scrimp(root, ['pack', 'game', '-o', 'out/one.zip', '--effort', 'fast', '--json'])
  const report = JSON.parse(first.stdout)
  const { length } = readFileSync(join(root, 'out/one.zip'))
  expect([first.code, report.warnings]).toEqual([0, []])
  expect(report).toMatchObject({
    before: page.length + script.length,
    bytes: length,
    left: 13_312 - length,
    rehearsed: true,
    delay: expect.any(Number),
  })
  expect(report.rows.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(length)
  expect(await namesIn(join(root, 'out/one.zip'))).toEqual(['index.html'])

  const second = await scrimp(root, ['pack', 'out/one.zip', '-o', 'two.zip', '--effort', 'fast'], noBrowser)
  expect(readFileSync(join(root, 'two.zip')).length).toBeLessThanOrEqual(length)
  expect(second.stdout).toMatch(
    new RegExp(`${length} bytes before.*\\n[\\d,]+ bytes left of 13,312.\\nIt starts after`),
  )
  expect(second.stderr).toContain('not rehearsed, as neither Chrome nor Firefox was found')
})

test('a zip from a Mac, with one top folder, just works, and what breaks the rules is warned of', async () => {
  const zip = await zipOf({
    'My Game/index.html': `${page}\n<img src="http://localhost:1/logo.png">`,
    'My Game/game.js': `${script}\nlocalStorage.clear()`,
    '__MACOSX/My Game/._index.html': 'litter',
  })
  const root = makeProject({ 'entry.zip': zip })
  const { warnings } = await packEntry(join(root, 'entry.zip'), join(root, 'out.zip'), 'fast')
  expect(await namesIn(join(root, 'out.zip'))).toEqual(['index.html'])
  expect(warnings.map(formatProblem).join('\n')).toMatch(
    /index\.html:5: loads http:\/\/localhost:1\/logo\.png.*game\.js:6: clears localStorage/s,
  )
  expect(readFileSync(join(root, 'entry.zip'))).toEqual(zip)
})

const good = await zipOf({ 'index.html': page, 'game.js': script })
const climbing = Buffer.from(
  (await zipOf({ 'index.html': page, 'aa/game.js': script })).toString('latin1').replaceAll('aa/', '../'),
  'latin1',
)

test.each([
  ['input that is not there', {}, 'in', /in: does not exist/],
  [
    'a missing script',
    { 'in/index.html': page },
    'in',
    /index\.html:4: <script> links to "game\.js", which is missing/,
  ],
  [
    'a syntax error',
    { 'in.html': page, 'game.js': '\nlet = = 1' },
    'in.html',
    /game\.js:2:7: Unexpected token/,
  ],
  ['a folder with no page', { 'in/game.js': script }, 'in', /in: has no index\.html/],
  ['a zip that is cut short', { 'in.zip': good.subarray(0, -30) }, 'in.zip', /in\.zip: is damaged/],
  ['a zip with a wrong byte', { 'in.zip': good.with(60, ~good[60]) }, 'in.zip', /in\.zip: is damaged/],
  [
    'a zip whose paths climb out',
    { 'in.zip': climbing },
    'in.zip',
    /in\.zip: holds the path \.\.\/.*leads out/,
  ],
  [
    'a zip that holds too much',
    { 'in.zip': await zipOf({ 'index.html': ' '.repeat(9e6) }) },
    'in.zip',
    /in\.zip: holds more than 8 MB/,
  ],
  ['the input as the output', { 'out.zip': good }, 'out.zip', /out\.zip: is the input/],
])('%s is an error that names the file, and nothing is written', async (_, files, input, message) => {
  const root = makeProject(files)
  const before = readdirSync(root)
  const problems = await packEntry(join(root, input), join(root, 'out.zip'), 'fast').catch(problemsOf)
  expect(problems.map(formatProblem).join('\n')).toMatch(message)
  expect(readdirSync(root)).toEqual(before)
})

test('an error ends the command with no stack trace', async () => {
  const root = makeProject({ 'index.html': '<script>(</script>' })
  const { code, stderr } = await scrimp(root, ['pack', 'index.html', '-o', 'out.zip'], noBrowser)
  expect([code, stderr, existsSync(join(root, 'out.zip'))]).toEqual([
    1,
    'index.html:1: error: Unexpected token.\n',
    false,
  ])
})
