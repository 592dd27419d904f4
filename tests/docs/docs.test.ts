import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { defaultSettings } from '../../src/pipeline/project/settings.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { checkTypes } from '../../src/pipeline/steps/type-check.ts'
import { runChecker } from '../../src/pipeline/type-check/checker.ts'
import { compilerOptions } from '../../src/pipeline/type-check/declarations.ts'
import { formatProblem, problemsOf } from '../../src/problem.ts'
import { png, tiledMap, tileLayer, tmj } from '../support/editors.ts'
import { kitRoot, makeProject } from '../support/project.ts'
import { publicNames } from '../support/public-names.ts'

const read = (path) => readFileSync(join(kitRoot, path), 'utf8')
const filesIn = (folder, pattern) =>
  readdirSync(join(kitRoot, folder), { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`)
const pages = ['README.md', ...filesIn('docs', /\.md$/)]

// The tutorial's samples depend on each other, and its own test builds them.
const samples = [
  ...pages
    .filter((page) => !page.endsWith('tutorial.md'))
    .flatMap((page) => [...read(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => ({ page, code }))),
  ...filesIn('src/engine/src', /\.ts$/).flatMap((page) =>
    [...read(page).matchAll(/@example\n(.*?)\*\//gs)].map(([, code]) => ({
      page,
      code: code.replace(/^ *\* ?/gm, ''),
    })),
  ),
]
const isTest = ({ code }) => /^import /m.test(code)
const isGame = ({ code }) => /^function render\b/m.test(code) && /^type State\b/m.test(code)
const fileName = ({ page }, index) => `${page.replace(/\W+/g, '-')}-${index}`.toLowerCase()

const artIn = (code) =>
  [...new Set(code.match(/\b\w+_(svg|png|webp)\b/g))].map((name) => `declare const ${name}: Art\n`).join('')

const objects = [{ name: 'start' }, { type: 'bat', properties: [{ name: 'speed', type: 'int', value: 9 }] }]
const tiles = ['rock', 'ledge'].map((type, id) => ({ id, type }))
const level = tiledMap(
  [tileLayer('hills', [[1]]), tileLayer('ground', [[2]]), { type: 'objectgroup', name: 'things', objects }],
  [{ firstgid: 1, image: 'cells.png', tilewidth: 8, tileheight: 8, tiles }],
)

test('every game sample in the docs and in the doc comments compiles', async () => {
  const pieces = samples.filter((sample) => !isTest(sample) && !isGame(sample))
  const root = makeProject({
    'src/games/pieces/src/levels.json': '[{ "name": "Moon", "gravity": 1.6 }]',
    'src/games/pieces/src/theme.mid': '',
    'src/games/pieces/src/level.tmj': tmj(level),
    'src/games/pieces/src/cells.png': png(16, 8, () => [0, 0, 0]),
    'src/games/pieces/src/hero.aseprite': '',
    'src/games/pieces/src/game.ts': `type State = any; const version = 1; function initial(): State {}; function render() {}
      declare const view: Viewport, ball: SceneNode, wheel: SceneNode, ghost: SceneNode, label: SceneNode
      ${artIn(pieces.map(({ code }) => code).join('\n'))}`,
    ...Object.fromEntries(
      pieces.map((sample, index) => [
        `src/games/pieces/src/${fileName(sample, index)}.ts`,
        `function sample${index}() {${sample.code.replace(/^.*fails the type check/gm, '// @ts-expect-error\n$&')}}`,
      ]),
    ),
    ...Object.fromEntries(
      samples
        .filter(isGame)
        .map((sample, index) => [
          `src/games/${fileName(sample, index)}/src/game.ts`,
          sample.code + artIn(sample.code),
        ]),
    ),
  })
  const project = openProject(root)
  const games = readdirSync(join(root, 'src/games'))
  const problems = await Promise.all(
    games.map((game) => checkTypes(gameBuild(project, game)).then(() => [], problemsOf)),
  )
  expect(problems.flat().map(formatProblem)).toEqual([])
  expect([pieces.length > 20, games.length > 2]).toEqual([true, true])
})

test('every test sample in the docs compiles', async () => {
  const tests = samples.filter(isTest)
  const paths = { 'scrimp/playtest': [join(kitRoot, 'src/playtest/index.ts')] }
  const root = makeProject({
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, types: ['node'], paths },
      include: ['*.ts', join(kitRoot, 'src/engine/src/build.d.ts')],
    }),
    ...Object.fromEntries(tests.map((sample, index) => [`${fileName(sample, index)}.ts`, sample.code])),
  })
  symlinkSync(join(kitRoot, 'node_modules'), join(root, 'node_modules'), 'junction')
  expect(await runChecker(root, 'tsconfig.json')).toBe('')
  expect(tests).not.toEqual([])
})

test('the reference has every public name and setting, and each value has its cost', () => {
  const reference = ['reference', 'time', 'pointing', 'looks', 'real-time', 'game-objects', 'worlds', 'sound']
    .map((page) => read(`docs/${page}.md`))
    .join('\n')
  const missing = (names, page) => names.filter((name) => !new RegExp(`\`${name}[\`(<]`).test(page))
  const names = publicNames()
  expect(names.length).toBeGreaterThan(80)
  expect(
    missing([...names.map(({ name }) => name), 'state', ...Object.keys(defaultSettings)], reference),
  ).toEqual([])
  expect(
    missing(
      names.filter(({ isValue }) => isValue).map(({ name }) => name),
      read('docs/costs.md'),
    ),
  ).toEqual([])
})

test('every link between pages leads somewhere, and the README leads to every page', () => {
  const anchors = (file) =>
    [...readFileSync(file, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, path, anchor]) => {
      const file = join(kitRoot, path ? join(dirname(page), path) : page)
      return existsSync(file) && (!anchor || anchors(file).includes(anchor)) ? [] : `${page}: ${link}`
    }),
  )
  expect(broken).toEqual([])
  expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
})
