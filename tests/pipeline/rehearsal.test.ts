import { afterEach, expect, test, vi } from 'vitest'
import * as unreached from '../../src/pipeline/bundle/unreached.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { keysIn } from '../../src/pipeline/rehearsal/inputs.ts'
import { perform } from '../../src/pipeline/rehearsal/perform.ts'
import { rehearsalOf } from '../../src/pipeline/rehearsal/rehearse.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { longTest } from '../support/long.ts'
import { build, gameSource, makeProject, releaseZip } from '../support/project.ts'
import { logsOf } from '../support/run-zip.ts'

const view = 'const view = viewport(100, 100, 100, 100, 0, 0)'
const projectOf = (body, more = '', files = {}) =>
  makeProject({ 'src/games/toy/src/game.ts': gameSource(`${view}; ${body}`, more), ...files })
const codeOf = async (root) => (await bundleGame(gameBuild(openProject(root), 'toy'))).input.code
const released = (code) => ({ script: `(() => { ${code}\n})()` })

afterEach(() => vi.restoreAllMocks())

test.each([
  [
    'a tap',
    'hitbox(view, 30, 30, 12, 12, () => { state.n = 41 })',
    /stored ".*42.*" where the game stored ".*41/,
  ],
  ['a key', 'mapKey("KeyQ", () => console.log(41))', /^it logged "42" where the game logged "41"$/],
  [
    'a held key',
    'everyFrame(() => { if (keyHeld("KeyQ")) state.n = 1 }); circle(view, 9 + state.n * 41, "red")',
    /drew .*51/,
  ],
  ['a drag', 'onGesture(view, ({ dx }) => { if (dx) state.n = 41 })', /stored/],
  ['the end of a scene', 'elapse(900); return () => console.log(41)', /logged/],
  ['a promise', 'mapKey("KeyQ", async () => { await 0; console.log(41) })', /logged/],
  [
    'a second visit',
    'if (!state.n && load("seen")) console.log(41); addEventListener("pagehide", () => save("seen", 1))',
    /logged/,
  ],
  [
    'a canvas',
    'document.createElement("canvas").getContext("2d")!.fillRect(0, 0, 41, 1)',
    /drew "fillRect 0 0 42 1"/,
  ],
])('a rehearsal notices a change that shows only through %s', async (_, body, symptom) => {
  const code = await codeOf(projectOf(body))
  const rehearse = rehearsalOf(code)
  expect(await rehearse(released(code))).toEqual({})
  expect((await rehearse(released(code.replace(/\b41\b/, '42')))).differs).toMatch(symptom)
})

test('chance and time are the same for both, and nothing of one play reaches the next', async () => {
  const code = 'Array.prototype.count = ([].count ?? 0) + 1; console.log(Math.random(), Date.now(), [].count)'
  const { deeds } = await perform(code, keysIn(code))
  expect(deeds[0][1]).toMatch(/^0\.\d+ \d+ 1$/)
  expect((await perform(code, keysIn(code))).deeds).toEqual(deeds)
})

test('a game that the stand-in cannot start is built, with a warning that says why', async () => {
  const root = projectOf(
    '',
    'if (typeof document.body.offsetWidth !== "number") throw new Error("No layout")',
  )
  for (const _ of ['cold', 'cached']) {
    const [{ ok, warnings }] = await build(root)
    expect([ok, warnings]).toEqual([
      true,
      [
        {
          file: 'src/games/toy',
          message: expect.stringMatching(/^The zip was not rehearsed, as it threw "No layout" as it started/),
        },
      ],
    ])
  }
})

test('a wrong rewrite of the pipeline is named too, and the zip is right', async () => {
  const { pruner } = unreached
  vi.spyOn(unreached, 'pruner').mockImplementation((sources) => {
    const { marked, pruned } = pruner(sources)
    const spoil = ([path, text]) => [path, text.replace('"a long and right answer"', '0')]
    return { marked, pruned: (bundle) => Object.fromEntries(Object.entries(pruned(bundle)).map(spoil)) }
  })
  const root = projectOf('', 'console.log("a long and right answer")')
  const [{ warnings }] = await build(root)
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(
      /^The rewrite "dropping unread values" was left out, which cost [1-9]\d bytes: with it, it logged "0"/,
    ),
  ])
  expect(await logsOf(await releaseZip(root, 'toy'))).toEqual(['a long and right answer'])
})

test.each([
  [
    'random numbers',
    'let n = 0; Math.random = () => ++n; const spare = [Math.random(), Math.random()]',
    'Math.random()',
    '3',
  ],
  ['a getter', 'let n = 0; const next = { get id() { return n++ } }; const spare = [next.id]', 'n', '1'],
  [
    'a generator',
    'let n = 0; function* all() { yield n++ } const each = all(); const spare = [...each]',
    'n',
    '1',
  ],
  ['import.meta', '', '(import.meta as any).env?.DEV ?? "no"', 'no'],
  ['a class that names itself', 'class Ship { static make = () => new Ship() }', 'Ship.name', 'Ship'],
  ['a function named as one of the engine is', 'function start() {}', 'start.name', 'start'],
])(
  'bundling keeps the behaviour of %s, with nothing for a rehearsal to find',
  async (_, setUp, value, expected) => {
    const root = makeProject({
      'src/games/toy/src/index.ts': `${gameSource().replace(/^(?=type|const|function)/gm, 'export ')}${setUp}; console.log(${value})`,
    })
    expect(await build(root)).toMatchObject([{ ok: true, warnings: [] }])
    expect(await logsOf(await releaseZip(root, 'toy'))).toEqual([expected])
  },
)

longTest('a flat array of 150,000 numbers builds', async () => {
  const level = JSON.stringify(Array.from({ length: 150_000 }, (_, index) => index % 7))
  const root = projectOf('', 'console.log(level_json.length, level_json[149_999])', {
    'src/games/toy/src/level.json': level,
  })
  const zip = await releaseZip(root, 'toy')
  expect(await logsOf(zip)).toEqual(['150000 3'])
  expect(zip.length).toBeLessThan(2000)
})
