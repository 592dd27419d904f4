import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { htmlOf, launch, openPage, serve } from '../support/browser.ts'
import {
  exampleProject,
  gameSource,
  makeProject,
  releaseZip,
  scrimp,
  writeFiles,
} from '../support/project.ts'

const game = (body) => gameSource(`console.log('noise'); globalThis.console.error('noise')\n${body}`)
const sound = game(`mapKey('KeyA', () => { state.n = (state.n + 1) % 5 })`)
const faulty = game(`mapKey('KeyA', () => { if (++state.n === 3) throw new Error('planted') })`)

test('a fault is printed, saved and replayable, and is cleared once it is fixed', async () => {
  const root = makeProject({ 'src/games/toy/src/main.ts': faulty })
  const first = await scrimp(root, ['check'])
  expect(first.code).toBe(1)
  expect(first.stdout.split('\n')).toEqual([
    'toy: 1 fault in 3 states, which is all of them.',
    expect.stringMatching(/^src\/games\/toy\/src\/main\.ts:6:\d+: error: Error: planted$/),
    '  After 3 inputs: KeyA ×3',
    '  Saved as .scrimp/findings/toy/throw.json',
    '',
  ])
  const played = await loadGame('toy', { root })
  expect(() => played.replay('.scrimp/findings/toy/throw.json')).toThrow('planted')

  writeFiles(root, { 'src/games/toy/src/main.ts': sound })
  expect((await scrimp(root, ['check', 'toy'])).code).toBe(0)
  expect(readdirSync(join(root, '.scrimp/findings/toy'))).toEqual([])
})

test('--json holds a report for each game and nothing else, even past one that does not build', async () => {
  const root = makeProject({ 'src/games/a/src/main.ts': 'let = =', 'src/games/b/src/main.ts': sound })
  const { code, stdout, stderr } = await scrimp(root, ['check', '--json', '--goal', 'state.n === 9'])
  expect(code).toBe(1)
  expect(JSON.parse(stdout)).toMatchObject([
    { game: 'a', exhausted: false, findings: [{ kind: 'not-checked', inputs: [] }] },
    { game: 'b', states: 5, exhausted: true, findings: [], goal: { reached: false, inputs: [] } },
  ])
  expect(stderr).toMatch(/^src\/games\/a\/src\/main\.ts:1:\d+: error: Syntax error[^\n]*\n$/)
})

test('a hang inside a built-in is reported with its inputs, and the command ends', async () => {
  const hang = `mapKey('KeyA', () => { if (++state.n === 2) state.n = +/^(a+)+$/.test('a'.repeat(60) + '!') })`
  const root = makeProject({ 'src/games/toy/src/main.ts': game(hang) })
  const { code, stdout } = await scrimp(root, ['check', '--json', '--patience', '0.05'])
  expect(code).toBe(1)
  expect(JSON.parse(stdout)[0].findings).toMatchObject([
    { kind: 'hang', inputs: [{ key: 'KeyA' }, { key: 'KeyA' }] },
  ])
})

test("a module game's async throws are findings with their inputs, unless they are caught", async () => {
  const root = makeProject({
    'src/games/toy/src/dial.ts': `export class Dial {
      #turns = 0
      async turn() { if (++this.#turns) throw new Error('late') }
      async spin() {
        await this.turn().catch(() => {})
        await Promise.all([new Promise((resolve) => setTimeout(resolve, 300)), 1])
        throw new Error('later')
      }
    }`,
    'src/games/toy/src/index.ts': `import { Dial } from './dial.ts'
      export type State = { n: number }
      export const version = 1
      export const initial = (): State => ({ n: 0 })
      export const render = () => {
        mapKey('KeyA', () => void new Dial().turn())
        mapKey('KeyB', () => void new Dial().spin())
      }`,
  })
  const { code, stdout } = await scrimp(root, ['check', '--json', '--steps', '3000'])
  const thrown = (line, message, inputs) => ({
    kind: 'throw',
    line,
    message: expect.stringContaining(message),
    inputs,
  })
  expect(code).toBe(1)
  expect(JSON.parse(stdout)[0].findings.filter(({ severity }) => severity === 'error')).toMatchObject([
    thrown(3, 'dial.ts:3', [{ key: 'KeyA' }]),
    thrown(7, 'Error: later', [{ key: 'KeyB' }, { wait: 300 }]),
  ])
})

test('a bad flag is refused with no stack trace', async () => {
  const { code, stderr } = await scrimp(makeProject(), ['check', '--steps', 'many'])
  expect(code).toBe(1)
  expect(stderr).toContain("'many' is invalid. Give a whole number above 0.")
  expect(stderr).not.toMatch(/^ +at /m)
})

test('Hanoi is solved in 62 taps, which win the released zip in Chromium', async () => {
  const name = 'basic-tower-of-hanoi'
  const root = exampleProject(name)
  const [{ code }, zip] = await Promise.all([
    scrimp(root, ['check', '--goal', 'state.won', '--steps', '100000']),
    releaseZip(root, name),
  ])
  expect(code).toBe(0)
  const { inputs } = JSON.parse(readFileSync(join(root, `.scrimp/findings/${name}/goal.json`), 'utf8'))
  expect(inputs.map(({ viewport }) => viewport)).toEqual(Array(62).fill(0))

  const [browser, server] = await Promise.all([launch(), serve({ '/': await htmlOf(zip) })])
  try {
    // The game's safe area is 360 by 240 and is centred, so this window shows it at twice the size.
    const { page, errors } = await openPage(browser, server.url, { width: 720, height: 600 })
    await page.waitForSelector('svg')
    for (const { x, y } of inputs) await page.mouse.click(360 + x * 2, 300 + y * 2)
    const stored = await page.evaluate((key) => JSON.parse(localStorage.getItem(key)), `${name}:`)
    expect(stored[1]).toMatchObject({ won: true, moves: 31 })
    expect(errors).toEqual([])
  } finally {
    server.close()
    await browser.close()
  }
})

test('a misspelt part of the state is named before the search, and a right one is not', async () => {
  const source = gameSource(`mapKey('KeyA', () => { Object.assign(state, { finished: [1] }) })`)
  const root = makeProject({ 'src/games/toy/src/main.ts': source })
  const flags = [
    '--goal',
    'state.finishd?.length',
    '--always',
    'state.finished?.length !== state.n.toFixed()',
  ]
  const { code, stderr } = await scrimp(root, ['check', ...flags])
  expect(code).toBe(1)
  expect(stderr).toBe(
    'warning: "state.finishd?.length" reads finishd, which the game never names.\nDid you mean finished?\n',
  )
})
