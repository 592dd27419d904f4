import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { parseJson } from '../../src/pipeline/project/json.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { checkOrder } from '../../src/pipeline/steps/type-check.ts'
import { runChecker } from '../../src/pipeline/type-check/checker.ts'
import { formatProblem } from '../../src/problem.ts'
import { build, gameSource, makeProject, writeFiles } from '../support/project.ts'
import { logsOf } from '../support/run-zip.ts'

const inGame = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path.includes('/') ? path : `src/games/toy/src/${path}`,
      text,
    ]),
  )
const brief = (text) => text.replaceAll('src/games/toy/src/', '')

describe('a top-level value that is read before its file has run', () => {
  const later = 'const tile = 16\nclass Base {}\nlet count = 0\nfunction size() { return tile }'
  const order = (files) => {
    const root = makeProject(inGame({ 'game.ts': gameSource(), 'z.ts': later, ...files }))
    return checkOrder(gameBuild(openProject(root), 'toy')).then(
      () => 'passes',
      ({ message }) => brief(message),
    )
  }

  test('fails the build at the use, and names the definition', async () => {
    const root = makeProject(
      inGame({ 'a.ts': 'const speeds = [tile * 2]', 'game.ts': gameSource('', later) }),
    )
    const [{ errors }] = await build(root)
    expect(errors.map(formatProblem).map(brief)).toEqual([
      expect.stringMatching(
        /^a.ts:1:17: tile is read here before it has a value: game.ts:7 defines it.*\n.*Move it/,
      ),
    ])
  })

  test.each([
    ['console.log(size())', /^z.ts:4:26: tile .* z.ts:1 /],
    ['console.log([1].map(() => ({ tile })))', /^a.ts:1:30: tile /],
    ['class Foe extends Base {}; console.log(Foe)', /^a.ts:1:19: Base .* z.ts:2 /],
    ['count++', /^a.ts:1:1: count /],
    ['try { console.log({ get wide() { return tile } }.wide) } catch {}', /^a.ts:1:41: tile /],
    ['(async () => { console.log(tile); await 0; throw 1 })()', /^a.ts:1:28: tile /],
  ])('is found in %s', async (source, expected) => {
    expect(await order({ 'a.ts': source })).toMatch(expected)
  })

  test('is found in shared code, and in a circle of imports', async () => {
    expect(await order({ 'src/shared/s.ts': 'console.log(tile)' })).toMatch(/^src\/shared\/s.ts:1:13: tile /)
    const circle = {
      'game.ts': '',
      'index.ts': `import './b.ts'; export const wide = 3\n${gameSource().replace(/^(type|const|function)/gm, 'export $1')}`,
      'b.ts': "import { wide } from './index.ts'\nconsole.log(wide)",
    }
    expect(await order(circle)).toMatch(/^b.ts:2:13: wide .* index.ts:1 .*\n.*circle/)
  })

  test('is not seen in code that runs later, or that only asks', async () => {
    const source = `const pick = (wide: boolean) => (wide ? tile : 1)
      enum Kind { A }
      var list: number[] = list! || []
      console.log(pick(false), [size], typeof tile, Kind, list, class { field = tile })
      setTimeout(() => console.log(tile))
      Promise.resolve().then(() => console.log(tile))`
    expect(await order({ 'a.ts': source })).toBe('passes')
  })
})

test.each([
  ['{\n  "a": [1, 2,],\n}', '2:14'],
  ['{\n  "a": 1\n  "b": 2\n}', '3:3'],
  ["[\n 'single']", '2:2'],
  ['{ "a": tru }', '1:11'],
  ['// note\n{}', '1:1'],
  ['{ "at position 99": NaN }', '1:21'],
  ['["one\ntwo"]', '1:6'],
  ['{}\n\n{}', '3:1'],
  ['{ "a": [1,\n\n', '1:11'],
])('the fault in the JSON %j is at %s', (text, place) => {
  expect(() => parseJson(text, 'a.json')).toThrow(`a.json:${place}: is not valid JSON`)
})

describe('plain JavaScript', () => {
  const game = `const version = 1
    function initial() { return { score: 3, foes: [] } }
    function render() { state.foes.push(1); state.extra = 2; console.log(compare(1, 2, 0), state.score, levels_json[0]) }`
  const files = { 'a.js': 'const compare = (a, b, c) => a < b > (c)', 'game.js': game, 'levels.json': '[7]' }

  async function built(more) {
    const root = makeProject(inGame(more))
    const [{ errors, warnings, zip }] = await build(root)
    const said = [...errors, ...warnings].map(formatProblem).map(brief)
    return { root, said, logs: zip && (await logsOf(readFileSync(join(root, zip)))) }
  }

  test('a script game builds, is told of a name that nothing defines, and has its globals in an editor', async () => {
    const { root, said, logs } = await built({
      ...files,
      'typo.js': 'const later = () => sprit()',
      'a.test.js': '!',
    })
    expect([said, logs]).toEqual([
      [expect.stringMatching(/^typo.js:1:21: Cannot find name 'sprit'/)],
      ['true 3 7'],
    ])
    writeFiles(root, inGame({ 'typo.js': '// @ts-check\nstate.score.length\nviewport()' }))
    expect((await runChecker(root, 'src/games/toy/tsconfig.json')).match(/error.*/g)).toEqual([
      expect.stringContaining("'length' does not exist on type 'number'"),
      expect.stringContaining('Expected 6 arguments'),
    ])
  })

  test('a module game builds, with a TypeScript file among the rest', async () => {
    const index = `import { compare } from './a.ts'\n${game.replace(/^ *(?=const|function)/gm, 'export ')}`
    const { said, logs } = await built({
      'index.js': index,
      'a.ts': 'export const compare = (a: number) => a',
      'levels.json': '[7]',
    })
    expect([said, logs]).toEqual([[], ['1 3 7']])
  })

  test('a .js file is still left out of a game in TypeScript', async () => {
    const stray = { 'old.js': 'function render( {', 'src/shared/tool.js': 'throw 1' }
    const { said, logs } = await built({ ...stray, 'game.ts': gameSource("console.log('ts')") })
    expect([said, logs]).toEqual([Array(2).fill(expect.stringContaining('.js: is left out')), ['ts']])
  })
})
