import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { runChecker } from '../../src/pipeline/type-check/checker.ts'
import { htmlOf } from '../support/browser.ts'
import { box, build, gameSource, makeProject, releaseZip, writeFiles } from '../support/project.ts'
import { logsOf } from '../support/run-zip.ts'

const inGame = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([path, text]) => [
      path.startsWith('/') ? path.slice(1) : `src/games/moon/${path}`,
      text,
    ]),
  )
const zipOf = (files) => releaseZip(makeProject(inGame(files)), 'moon')
const run = async (files) => logsOf(await zipOf(files))
const pageOf = async (files) => `${await htmlOf(await zipOf(files))}`

describe('script games', () => {
  test('content is defined first, shared code runs next, then files in plain sort order, then the engine', async () => {
    const logs = await run({
      'src/b.ts': 'console.log("b", fromA)',
      'src/Z.ts': 'console.log("Z", deep_er_hero_svg[0], gameName)',
      'src/a/z.ts': '["a/z"].forEach((name) => console.log(name)) // no line end',
      'src/a.ts': 'const fromA = 4\nconsole.log("a")',
      'src/game.ts': gameSource('console.log("render", state.n)'),
      'src/deep/er/hero.svg': box(12, 8, 'red'),
      '/src/shared/zz.ts': 'console.log("shared")',
    })
    expect(logs).toEqual(['shared', 'Z 12 moon', 'a', 'a/z', 'b 4', 'render 0'])
  })

  test('two games never see each other', async () => {
    const root = makeProject({
      'src/games/a/src/game.ts': gameSource('', 'const secret = 1'),
      'src/games/b/src/game.ts': gameSource('console.log(secret)'),
    })
    expect((await build(root)).map(({ errors }) => errors[0]?.message)).toEqual([
      undefined,
      "Cannot find name 'secret'.",
    ])
  })

  test("a game's name wins over the engine's, and the engine keeps its own", async () => {
    const more = `const text = 'mine'; let random = 3; type Point = string; const at: Point = 'here'
      function magnitude(word: string) { return word } function translate() { throw 1 } const scene = 1, stage = 2`
    const logs = await run({
      'src/game.ts': gameSource(
        "translateX(group(viewport(1, 1, 1, 1, 0, 0)), 1); console.log(text, ++random, at, magnitude('big'), distance(0, 0, 3, 4), scene + stage)",
        more,
      ),
    })
    expect(logs).toEqual(['mine 4 here big 5 3'])
  })

  test("a game in junk-kit's manner builds: its type names, an assigned state, interfaces and enums across files", async () => {
    const logs = await run({
      'src/a.ts':
        'const enum Facing { North, East }\ninterface Room { readonly at: readonly [number, number]; key?: Truthiness }',
      'src/game.ts': `type State = { rooms: Room[]; facing: Facing; from: null | { type: \`title\` }; extra: Json }
        const version = 0, beatsPerMinute = 80
        function initial(): State { return { rooms: [], facing: Facing.East, from: null, extra: {} } }
        function draw(parent: EngineViewport | EngineAnimation, art: EngineSpritesSvg): EngineAnimation { return sprite(parent, art) }
        function render(): undefined | (() => void) {
          const unused = 1, keys: KeyCode[] = ['KeyW', 'NumpadEnter', 'F12', 'ShiftLeft', 'Digit0', 'BracketRight']
          state = initial()
          save('rooms', state.rooms)
          draw(viewport(1, 1, 1, 1, 0, 0), piece0_svg)
          console.log(state.facing, load<Room[]>('rooms'), [1][5])
          return undefined
        }
        function audioReady(): void {}
        function renderBeat(): void {}`,
      'src/piece-0.svg': box(2, 2, 'red'),
    })
    expect(logs).toEqual(['1  '])
  })
})

test('a module game imports siblings and packages, and sees engine, content and shared names as globals', async () => {
  const logs = await run({
    'src/index.ts': `import { twice } from 'doubler'
      import { path } from './parts/path'
      export * from './parts/state.ts'
      export const version = 1
      export function render() { state = { n: twice(state.n) }; console.log(state.n, path, magnitude(3, 4), triple(2), half(3), logo_svg[1]) }`,
    'src/parts/path.ts': 'export const path = "own"',
    'src/parts/state.ts':
      'export interface State { n: number }\nexport const initial = (): State => ({ n: 4 })',
    '/src/shared/script.ts': 'function triple(x: number) { return x * 3 }',
    '/src/shared/module.ts': 'export const half = (x: number) => x / 2',
    '/src/shared/logo.svg': box(5, 7, 'red'),
    '/node_modules/doubler/index.js': 'export const twice = (x) => x * 2',
    '/node_modules/doubler/index.d.ts': 'export function twice(x: number): number',
  })
  expect(logs).toEqual(['8 own 5 6 1.5 7'])
})

test('what a game does not reach costs it no bytes', async () => {
  const game = {
    'src/game.ts': gameSource('sprite(viewport(9, 9, 9, 9, 0, 0), hero_svg)'),
    'src/hero.svg': box(2, 2, 'red'),
  }
  const spare = {
    'src/spare.ts':
      'function spare() { zzfx(); everyFrame(() => setTimeout(spare)); linear(sprite(viewport(1, 1, 1, 1, 0, 0), art_svg)) }',
    'src/game.test.ts': 'import "vitest"',
    '/src/shared/art.svg': box(3, 3, 'blue'),
    '/src/shared/levels.json': '[1, 2, 3]',
    '/src/shared/code.ts':
      'const frames2 = [art_svg, cell(art_svg, 0, 0, 1, 1)], tile = 16, table = { half: tile / 2, art: art_svg, draw: () => mapKey("KeyA", other) }\nfunction other() { return levels_json }',
  }
  expect(await pageOf({ ...game, ...spare })).toBe(await pageOf(game))
})

test('a top-level value that nothing reads is still worked out if that has an effect', async () => {
  const more =
    'let count = 0; function cell() { return count++ }\nconst a = [cell()], b = { n: (count += 10) }, c = Math.abs(count++)'
  expect(await run({ 'src/game.ts': gameSource('console.log(count)', more) })).toEqual(['12'])
})

test('a game without easings carries no curves, and one without time no animation', async () => {
  const moving = 'const n = group(viewport(9, 9, 9, 9, 0, 0)); elapse(5); rotate(n, 5)'
  expect(await pageOf({ 'src/game.ts': gameSource(moving) })).toMatch(/^(?!.*keySplines).*keyTimes/is)
  expect(await pageOf({ 'src/game.ts': gameSource(moving.replace('elapse(5)', '')) })).not.toMatch(/animate/i)
})

test('JSON is a constant, typed from its contents', async () => {
  const files = { 'src/levels.json': '\uFEFF{ "rows": [[1, 2]], "__proto__": "own", "name": "`${é}`" }\r\n' }
  const body =
    'const rows: number[][] = levels_json.rows; console.log(rows[0][1], Object.keys(levels_json), levels_json.name)'
  expect(await run({ ...files, 'src/game.ts': gameSource(body) })).toEqual(['2 rows,__proto__,name `${é}`'])
  await expect(run({ ...files, 'src/game.ts': gameSource('levels_json.name.toFixed()') })).rejects.toThrow(
    /game\.ts:5:\d+: .*toFixed/,
  )
})

describe('the page', () => {
  test('has no title by default, and a black background', async () => {
    expect(await pageOf({ 'src/game.ts': gameSource() })).toMatch(/^(?!.*<title).*(#000|black|bgcolor=#?0)/s)
  })

  test('takes its title, background and payment pointer from game.json', async () => {
    const settings = { title: 'A <b> & $&', background: '#123456', monetization: '$wallet.example/moon' }
    const page = await pageOf({ 'src/game.ts': gameSource(), 'game.json': JSON.stringify(settings) })
    expect(page).toMatch(/<title>A (&lt;|<)b(&gt;|>) &(amp;)? \$&(amp;)?<\/title>/)
    expect(page).toContain('123456')
    expect(page).toMatch(/rel="?monetization"? href="?https:\/\/wallet.example\/moon/)
  })

  test("is replaced by the game's own index.pug", async () => {
    const page = await pageOf({
      'src/game.ts': gameSource('console.log("$&")'),
      'index.pug': 'p#credit Mine\nscript!= javascript',
    })
    expect(page).toMatch(/^<p id="credit">Mine<\/p><script>.*\$&.*<\/script>$/s)
  })
})

test('sources and game.json give the same zip in every encoding that says what it is', async () => {
  const texts = { 'src/game.ts': gameSource('console.log(`é\n€`)'), 'game.json': '{\n"title": "Café"\n}\n' }
  const saved = (encode) =>
    zipOf(Object.fromEntries(Object.entries(texts).map(([path, text]) => [path, encode(text)])))
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')
  const plain = await saved((text) => text)
  for (const encode of [
    (text) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
    utf16,
    (text) => utf16(text).swap16(),
  ]) {
    expect(await saved(encode)).toEqual(plain)
  }
})

test("a game's generated tsconfig.json lets an editor know its art and flag a typo, and a user's own is kept", async () => {
  const root = makeProject(
    inGame({ 'src/game.ts': gameSource('hero_svg[0].toFixed()'), 'src/hero.svg': box(2, 2, 'red') }),
  )
  const config = 'src/games/moon/tsconfig.json'
  await build(root)
  expect(await runChecker(root, config)).toBe('')
  writeFiles(root, inGame({ 'src/new.ts': 'heor_svg' }))
  expect(await runChecker(root, config)).toContain("Did you mean 'hero_svg'?")
  writeFiles(root, { [config]: '{}' })
  await build(root)
  expect(readFileSync(join(root, config), 'utf8')).toBe('{}')
})
