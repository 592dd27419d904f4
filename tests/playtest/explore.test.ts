import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { checkGame, checkGameOnCores } from '../../src/playtest/check/check.ts'
import { parseAlways, parseGoal, parseHint } from '../../src/playtest/check/expressions.ts'
import { openGame } from '../../src/playtest/game.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { actionGames, pits } from '../support/action-games.ts'
import { longTest } from '../support/long.ts'
import { gameSource, makeProject, scrimp } from '../support/project.ts'

const projectOf = (source) => makeProject({ 'src/games/toy/src/main.ts': source })
const programOf = (source) => loadProgram(openProject(projectOf(source)), 'toy')

function stateAfter(program, inputs) {
  const game = openGame(program, {})
  game.play(inputs)
  return game.state
}

// bench/explore.ts plays the rest, which take longer.
test('a run of pits is crossed with no hint', async () => {
  const program = await programOf(pits(70))
  const report = checkGame(program, { goal: parseGoal('state.won'), steps: 70_000 })
  expect(stateAfter(program, report.goal.inputs).won).toBe(true)
  expect(report.goal.inputs.length).toBeLessThan(12)
})

longTest('a maze that doubles back for a key is finished against its hint', async () => {
  const [source, goal, hint] = actionGames.maze
  const program = await programOf(source)
  const report = await checkGameOnCores(program, { goal: parseGoal(goal), towards: parseHint(hint) })
  expect(stateAfter(program, report.goal.inputs)).toMatchObject({ hasKey: true, escaped: true })
  // Cutting inputs out of the first route that is found leaves over 200.
  expect(report.goal.inputs.length).toBeLessThan(80)
})

longTest('a car is steered round a track, and two processes find just what one does', async () => {
  const [source, goal] = actionGames.racer
  const program = await programOf(source)
  const options = { goal: parseGoal(goal), steps: 145_000 }
  const report = await checkGameOnCores(program, options)
  expect(stateAfter(program, report.goal.inputs).laps).toBe(2)
  expect(checkGame(program, options)).toEqual(report)
})

test('at a gap too wide to jump, it says that it found no way and where it stopped, and saves that', async () => {
  const root = projectOf(pits(120))
  const flags = ['--goal', 'state.won', '--towards', 'state.px', '--steps', '45000']
  const { code, stdout } = await scrimp(root, ['check', ...flags])
  expect(code).toBe(1)
  const [, stop] = /found no way.*\n {2}It stopped at state\.px = (\d+)/.exec(stdout)
  expect([stop > 660, stop < 720]).toEqual([true, true])
  const { inputs, map } = JSON.parse(readFileSync(join(root, '.scrimp/findings/toy/closest.json'), 'utf8'))
  expect(stateAfter(await loadProgram(openProject(root), 'toy'), inputs).px).toBe(+stop)
  expect([map.axes, map.route.at(-1)[0]]).toEqual([['state.px', 'state.py'], +stop])
})

describe('--always', () => {
  test('a break in a turn-based game is found with the fewest inputs, and exits 1', async () => {
    const root = projectOf(
      gameSource(`mapKey('KeyA', () => { state.n = (state.n + 1) % 40 })
        mapKey('KeyT', () => { state.n = (state.n * 3) % 40 })`),
    )
    const check = (...rules) =>
      scrimp(root, ['check', '--json', ...rules.flatMap((rule) => ['--always', rule])])
    const { code, stdout } = await check('state.n < 40', 'state.n !== 22')
    const inputs = [...'AATATA'].map((letter) => ({ key: `Key${letter}` }))
    expect([code, JSON.parse(stdout)[0].findings]).toMatchObject([
      1,
      [{ kind: 'always', message: '"state.n !== 22" does not hold.', inputs }],
    ])
  })

  test('a break for one step, far into a real-time game, is found and its inputs end there', async () => {
    const program = await programOf(pits(70, 'state.falls = state.px > 560 && state.vy < -3.7 ? -1 : 0'))
    const { findings } = checkGame(program, { always: [parseAlways('state.falls >= 0')], steps: 70_000 })
    expect(findings).toMatchObject([{ kind: 'always' }])
    expect(stateAfter(program, findings[0].inputs).falls).toBe(-1)
    expect(findings[0].inputs.length).toBeLessThan(25)
  })
})

test.each([
  [parseHint, 'state.px +', /^The hint "state.px \+" cannot be parsed/],
  [parseAlways, 'state.px = 1', /^The invariant "state.px = 1" changes a value/],
  [parseHint, 'state', /^The hint "state" is \{.*which is not a number/],
  [parseHint, 'state.pz', /^The hint "state.pz" was not a number in any state/],
  [parseAlways, 'state.hero.x', /^The invariant "state.hero.x" threw TypeError/],
])('a bad expression gets a clear error: %#', async (parse, source, message) => {
  const program = await programOf(pits(70))
  const option = () => (parse === parseHint ? { towards: parse(source) } : { always: [parse(source)] })
  expect(() => checkGame(program, { goal: parseGoal('state.won'), steps: 12_000, ...option() })).toThrow(
    message,
  )
})
