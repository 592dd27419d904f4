import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { formatProblem } from '../../src/problem.ts'
import { box, build, gameSource, makeProject, scrimp, writeFiles } from '../support/project.ts'

const good = gameSource()
const at = 'src/games/moon'
const asModule = (source) => source.replace(/^(type|const|function) /gm, 'export $&')

/** Each is a fault, the files that have it, and how its first error starts after the game's folder. */
const faults = [
  [
    'a type error',
    { 'src/b.ts': '\n\nconst b: number = "x"' },
    /^\/src\/b\.ts:3:7: Type 'string' is not assignable/,
  ],
  ['an implicit any', { 'src/b.ts': 'function b(x) {}' }, /^\/src\/b\.ts:1:12: .*implicitly/],
  [
    'an unclosed brace before another file',
    { 'src/a.ts': 'function a() {\n' },
    /^\/src\/a\.ts:2:1: Syntax error/,
  ],
  ['a name declared twice', { 'src/z.ts': '\nconst version = 2' }, /^\/src\/(game|z)\.ts:2:7: .*version/],
  [
    'missing art',
    { 'src/b.ts': '\nconst b = hero_svg' },
    /^\/src\/b\.ts:2:11: Cannot find name 'hero_svg'.*\nNo \.svg file/,
  ],
  [
    'no version',
    { 'src/game.ts': good.replace('const version = 1', '') },
    /^\/src: The game does not define version/,
  ],
  ['no State', { 'src/game.ts': good.replaceAll('State', 'Mine') }, /^\/src: The game does not define State/],
  [
    'no exported render',
    {
      'src/game.ts': null,
      'src/index.ts': asModule(good).replace('export function render', 'function render'),
    },
    /^\/src\/index\.ts: The game does not export render/,
  ],
  [
    'a version that is text',
    { 'src/game.ts': good.replace('= 1', '= "1"') },
    /^\/src\/game\.ts:2: version has the wrong type/,
  ],
  [
    'an initial of another type',
    { 'src/game.ts': good.replace('(): State { return { n: 0 }', '() { return 0') },
    /^\/src\/game\.ts:3: initial has the wrong type/,
  ],
  [
    'a render that returns a number',
    { 'src/game.ts': null, 'src/index.ts': asModule(gameSource('return 1')) },
    /^\/src\/index\.ts:4: render has the wrong type/,
  ],
  [
    'a State that is not JSON',
    { 'src/game.ts': good.replace('n: number', 'n: number; seen?: Set<number>') },
    /^\/src\/game\.ts:1: State must be .*"seen"/,
  ],
  [
    'renderBeat with no tempo',
    { 'src/b.ts': 'function renderBeat() { beatTime(0) }' },
    /^\/src\/b\.ts:1: .*no beatsPerMinute/,
  ],
  [
    'an export in a script game',
    { 'src/b.ts': '\nexport const b = 1' },
    /^\/src\/b\.ts:2: A script game uses no import or export/,
  ],
  [
    'a missing package',
    { 'src/game.ts': null, 'src/index.ts': `import 'absent'\n${asModule(good)}` },
    /^\/src\/index\.ts:1:8: .*absent/,
  ],
  ['no code', { 'src/game.ts': null, 'game.ts': good }, /^: has no code/],
  [
    'two files with one global',
    { 'src/a-b.svg': box(1, 1, 'red'), 'src/a_b.svg': box(1, 1, 'red') },
    /^\/src\/a_b\.svg: would be the global aB_svg, as .*a-b\.svg is/,
  ],
  ['an empty SVG', { 'src/a.svg': '' }, /^\/src\/a\.svg.*empty/],
  ['broken JSON', { 'src/a.json': '{\n"a": 1,\n}' }, /^\/src\/a\.json:3:1: is not valid JSON/],
  [
    'a misspelt setting',
    { 'game.json': '{\n"titel": "x"\n}' },
    /^\/game\.json:2:1: "titel" is not a setting.\nDid you mean "title"/,
  ],
  [
    'a setting of the wrong type',
    { 'game.json': '{ "budget": "13k" }' },
    /^\/game\.json:1:3: "budget" must be a whole number/,
  ],
  [
    'a legacy encoding',
    { 'src/b.ts': Buffer.from('\nconst b = "café"', 'latin1') },
    /^\/src\/b\.ts:2: is not valid UTF-8.*\nSave it as UTF-8/,
  ],
  ['UTF-16 with no mark', { 'src/b.ts': Buffer.from('const b = 1', 'utf16le') }, /^\/src\/b\.ts: .*UTF-16/],
  ['a broken template', { 'index.pug': 'p\np(a=\n' }, /^\/index\.pug:\d/],
  ['a template that throws', { 'index.pug': 'p\np= nothing.here' }, /^\/index\.pug:2: Cannot read/],
  ['a template with no script', { 'index.pug': 'p' }, /^\/index\.pug: never uses the variable javascript/],
  [
    'an outside script',
    { 'index.pug': 'script!= javascript\nscript(src="//cdn.example/a.js")' },
    /^\/index\.pug:2: would load \/\/cdn\.example\/a\.js/,
  ],
  [
    'an outside font',
    { 'index.pug': 'style @import "https://fonts.example/a";\nscript!= javascript' },
    /^\/index\.pug:1: would load https:\/\/fonts/,
  ],
  [
    'a picture that is not in the zip',
    { 'index.pug': 'p(style="background:url(a.png)")\nscript!= javascript' },
    /^\/index\.pug:1: would load a\.png/,
  ],
  [
    'an outside background',
    { 'game.json': '{ "background": "url(https://a.example/b.png)" }' },
    /^\/game\.json:1:3: would load a picture/,
  ],
]

test.each(faults)('%s is reported in the file that has it', async (_, files, expected) => {
  const root = makeProject({ [`${at}/src/game.ts`]: good })
  writeFiles(join(root, at), files)
  const [{ ok, errors, zip }] = await build(root)
  expect([ok, zip]).toEqual([false, null])
  expect(formatProblem(errors[0]).replace(at, '')).toMatch(expected)
  expect(errors.map(formatProblem).join('\n')).not.toMatch(/\.scrimp|scrimp:|\n\s+at |node_modules/)
})

test('a bad game name is an error, and the other games are still built', async () => {
  const outcomes = await build(
    makeProject({ 'src/games/My Game/src/game.ts': good, [`${at}/src/game.ts`]: good }),
  )
  expect(outcomes.map(({ ok }) => ok)).toEqual([false, true])
  expect(formatProblem(outcomes[0].errors[0])).toMatch(
    /^src\/games\/My Game: "My Game" cannot be a game's name/,
  )
})

test("unknown files and outside addresses get one warning each, and editors' files get none", async () => {
  const litter = [
    '.DS_Store',
    'game.ts~',
    '.game.ts.swp',
    '#game.ts#',
    'a.svg.tmp',
    'Thumbs.db',
    'game.ts___jb_tmp___',
    '.git/x.ts',
    '4913',
  ]
  const root = makeProject({
    ...Object.fromEntries(litter.map((name) => [`${at}/src/${name}`, '<'])),
    [`${at}/README.md`]: '',
    [`${at}/src/notes.md`]: '',
    [`${at}/src/game.ts`]: gameSource(
      '// https://comment.example\nconsole.log("https://a.example/b", "http://www.w3.org/2000/svg")',
    ),
  })
  const [{ ok, warnings }] = await build(root)
  expect([ok, ...warnings.map((each) => formatProblem(each).split('\n')[0])]).toEqual([
    true,
    `${at}/src/notes.md: is left out of the game.`,
    `${at}/src/game.ts:6: names the outside address https://a.example/b.`,
  ])
})

describe('the build command', () => {
  test('exits 1 for a type error, a syntax error and missing art, and keeps the last good zips', async () => {
    const broken = { types: 'const a: string = 1', syntax: 'const = 1', art: 'hero_svg' }
    const sources = (line) =>
      Object.fromEntries(
        Object.entries(broken).map(([game, fault]) => [
          `src/games/${game}/src/game.ts`,
          gameSource(line ? fault : ''),
        ]),
      )
    const root = makeProject(sources(false))
    await build(root)
    const before = readFileSync(join(root, 'dist/art.zip'))
    writeFiles(root, sources(true))
    const { code, stderr } = await scrimp(root, ['build', '--effort', 'fast'])
    expect(code).toBe(1)
    for (const game of Object.keys(broken)) {
      expect(stderr).toMatch(new RegExp(`^src/games/${game}/src/game.ts:5:\\d+: error: `, 'm'))
      expect(stderr).toContain(`dist/${game}.zip is stale`)
    }
    expect(stderr).not.toMatch(/^\s+at /m)
    expect(readFileSync(join(root, 'dist/art.zip'))).toEqual(before)
  })

  test('exits 1 over budget and names the largest items; such a zip never replaces one that fits', async () => {
    const noise = Array.from({ length: 300 }, (_, index) => (index * 7919) % 10007)
    const root = makeProject({ [`${at}/src/game.ts`]: good, [`${at}/game.json`]: '{ "budget": 1000 }' })
    await build(root)
    const before = readFileSync(join(root, 'dist/moon.zip'))
    writeFiles(root, {
      [`${at}/src/game.ts`]: gameSource('console.log(noise_json)'),
      [`${at}/src/noise.json`]: JSON.stringify(noise),
    })
    const { code, stdout, stderr } = await scrimp(root, ['build', '--effort', 'fast', '--json'])
    const [{ bytes, budget, left, stale }] = JSON.parse(stdout)
    expect([code, budget, left, stale]).toEqual([1, 1000, 1000 - bytes, true])
    expect(stderr).toMatch(new RegExp(`${bytes - 1000} over the budget of 1000.*\\n.*noise`))
    expect(readFileSync(join(root, 'dist/moon.zip'))).toEqual(before)
  })

  test('says what is wrong with an unknown game, an unknown effort and a folder that is no project', async () => {
    const root = makeProject({ [`${at}/src/game.ts`]: good })
    const results = await Promise.all([
      scrimp(root, ['build', 'mon']),
      scrimp(root, ['build', '--effort', 'lots']),
      scrimp(join(root, 'src'), ['build']),
    ])
    expect(results).toMatchObject([
      { code: 1, stderr: expect.stringContaining('Did you mean moon?') },
      { code: 1, stderr: expect.stringContaining('fast, default, max') },
      { code: 1, stderr: expect.stringContaining('There is no src/games') },
    ])
    expect(existsSync(join(root, 'dist'))).toBe(false)
  })
})
