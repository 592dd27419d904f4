import { PNG } from 'pngjs'
import { describe, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { checkGame } from '../../src/playtest/check/check.ts'
import { parseGoal } from '../../src/playtest/check/expressions.ts'
import { exportScene } from '../../src/playtest/export/export.ts'
import { loadGame } from '../../src/playtest/index.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { looksSamples, looksScene } from '../support/looks.ts'
import { makeProject, writeFiles } from '../support/project.ts'
import { colour } from '../support/studio.ts'

const root = makeProject()
let count = 0

/** The body of `render` starts on line 5. */
function write(initial, body, more = '') {
  const name = `game-${count++}`
  const source = `const version = 1
function initial() { return ${initial} }
function render() {
const view = viewport(400, 300, 400, 300, 0, 0)
${body}
}
${more}`
  writeFiles(root, { [`src/games/${name}/src/game.js`]: source })
  return name
}
const open = (initial, body, more, options) => loadGame(write(initial, body, more), { root, ...options })
const programOf = (...parts) => {
  const name = write(...parts)
  return loadProgram(openProject(root), name)
}
const check = async (initial, body, goal) =>
  checkGame(await programOf(initial, body), { steps: 8000, goal: goal && parseGoal(goal) })

describe('the test API', () => {
  test.each(['', 'everyFrame(() => {})'])('keeps the clock, and sees what moves by it. %s', async (steps) => {
    const game = await open(
      '{ x: 0, rang: [], timer: 0 }',
      `${steps}
      const cloud = circle(view, 5, 'white')
      timeline(0, () => { linear(cloud); elapse(1000); translateX(cloud, 100); zzfx() }, true)
      const card = rectangle(view, 20, 20, 'red')
      translateY(card, state.x)
      transition(card, 'card', 200)
      hitbox(card, 0, 0, 20, 20, () => { state.x += 80; setTimeout(() => mutate(() => { state.timer = now() }), 100) })
      for (const time of [700, 700, 600].slice(0, 3 - state.rang.length)) onTime(time, () => state.rang.push(now()))`,
    )
    game.wait(250)
    game.tap(0, 0)
    game.wait(100)
    expect(game.now).toBeCloseTo(350)
    expect(game.sights()).toMatchObject([{ x: expect.closeTo(35) }, { y: expect.closeTo(70, 0) }])
    expect(game.scene.hitboxes).toEqual([
      { viewport: 0, x: 0, y: expect.closeTo(70, 0), width: expect.closeTo(20), height: expect.closeTo(20) },
    ])
    game.tap(0, 0)
    game.wait(350)
    expect(game.state).toEqual({ x: 80, rang: [600, 700, 700], timer: expect.closeTo(350) })
    game.wait(1000)
    game.tap(0, 80)
    expect(game.sounds).toEqual([expect.closeTo(1000, -2)])
    game.reload()
    expect([game.now, game.sights()[0].x]).toEqual([expect.closeTo(1700), expect.closeTo(70)])
  })

  test('hovers, drags with two fingers, types, and reaches buttons', async () => {
    const source = [
      '{ log: [], name: "" }',
      `for (const x of [-100, 100]) draggable(view, x, 0, 20, 20, () => {}, (point) => state.log.push([x, Math.round(point.y)]))
      const { focused } = button(view, 0, 100, 20, 20, () => state.log.push('pressed'))
      textField(view, 0, -100, 100, 20, state.name, (name) => { state.name = name }, { maxLength: 5, onEnter: () => state.log.push(state.name) })
      if (hovered(view, 0, 0, 20, 20)) setCursor('help')
      text(view, [focused, held(view, 100, 0, 20, 20), pointers(view).map(({ id }) => id), usesTouch()].join(' '), 9, 'red')`,
    ]
    const game = await open(...source)
    game.hover(5, 5)
    expect(game.scene.cursor).toBe('help')
    game.leave()
    expect(game.scene.cursor).toBe(undefined)
    game.pointerDown(-100, 0, { finger: 2 })
    game.pointerDown(100, 0, { finger: 3 })
    expect(game.texts()).toEqual(['false true 2,3 false'])
    game.pointerMove(0, 30, { finger: 2 })
    game.pointerMove(0, 60, { finger: 3 })
    game.pointerUp({ finger: 3 })
    game.pointerUp({ finger: 2 })
    game.type('<b>é!!\b\n')
    game.press('Tab')
    expect(game.texts()).toEqual(['true false  false', '<b>é'])
    game.gamepad({ buttons: [0] })
    expect(game.state.log).toEqual([[100, 60], [-100, 30], '<b>é', 'pressed'])
    expect(() => game.type('a', { field: 1 })).toThrow('There is no text field 1')
    expect((await open(...source, '', { touch: true })).texts()[0]).toMatch(/true$/)
  })

  test("bad input is an error at the game's own line", async () => {
    const mistakes = {
      'timeline(NaN, () => {})': 'timeline was given NaN',
      'onTime(state.missing, () => {})': 'onTime was given NaN',
      'transition(node, 1, NaN)': 'transition was given NaN',
      'transition(node, state.missing, 9)': 'given undefined for a key',
      "transition(node, 'a', 9); transition(group(view), 'a', 9)": 'the key "a" for two nodes',
      'mutate(() => {})': 'mutate was called during a render',
      'hovered(view, NaN, 0, 1, 1)': 'hovered was given NaN',
      'held(node, 0, 0, 1 / 0, 1)': 'held was given Infinity',
      'draggable(node, NaN, 0, 1, 1)': 'draggable was given NaN',
      'button(node, NaN, 0, 1, 1)': 'button was given NaN',
      'textField(view, 0, 0, 9, 9, state.missing)': 'not a string',
      "wrapText('a', NaN, 9)": 'wrapText was given NaN',
      "linearGradient(NaN, 'red')": 'linearGradient was given NaN',
      'radialGradient()': 'needs one colour or more',
      "elapse(1); setColor(node, radialGradient('red'))": 'cannot key a gradient',
      "setStroke(node, 'red', NaN)": 'setStroke was given NaN',
      "setTint(node, 'red', NaN)": 'setTint was given NaN',
      "setGlow(node, 'red', NaN)": 'setGlow was given NaN',
      "setBlend(node, 'add')": 'The modes are normal, plus-lighter',
      'clip(node, NaN, 1)': 'clip was given NaN',
      "art(NaN, 1, '')": 'art was given NaN',
    }
    const calls = Object.keys(mistakes)
    const game = await open(
      '{ n: -1 }',
      [
        "const node = circle(view, 9, 'red')",
        ...calls.map((call, index) => `if (state.n === ${index}) { ${call} }`),
      ].join('\n'),
    )
    calls.forEach((call, index) => {
      expect(() => game.change((state) => (state.n = index)), call).toThrow(
        expect.objectContaining({
          message: expect.stringContaining(mistakes[call]),
          stack: expect.stringMatching(new RegExp(`^.*\\n.*game.js:${index + 6}:`)),
        }),
      )
    })
  })
})

describe('check', () => {
  test('sees all of a small game, whatever times it keeps', async () => {
    const report = await check(
      '{ lit: [0, 0, 0], at: [0, 0, 0], next: 500, blink: 0, last: { since: -1 } }',
      `state.lit.forEach((_, index) => {
        timeline(state.at[index], () => elapse(300))
        hitbox(view, index * 50, 0, 40, 40, () => { state.lit[index] ^= 1; state.at[index] = state.last.since = now() })
      })
      onTime(state.next, () => { state.next += 500; state.blink ^= 1 })`,
    )
    expect(report).toMatchObject({ states: 16, exhausted: true, findings: [] })
  })

  test('waits out a cooldown, and a deadline that a quicker callback comes before', async () => {
    const cooldown = await check(
      '{ n: 0, at: 0 }',
      "mapKey('Space', () => { if (now() - state.at > 3000 && state.n < 2) { state.n++; state.at = now() } })",
      'state.n === 2',
    )
    expect(cooldown).toMatchObject({ states: 3, goal: { reached: true, inputs: { length: 4 } } })
    const deadline = await check(
      '{ next: 100, late: false }',
      'onTime(state.next, () => { state.next = now() + 100 }); if (!state.late) onTime(450, () => { state.late = true })',
      'state.late',
    )
    expect(deadline).toMatchObject({ states: 2, exhausted: true, goal: { inputs: { length: 5 } } })
  })

  test('says so when the clock decides more than times', async () => {
    const report = await check(
      '{ n: 0 }',
      "mapKey('Space', () => { seedRandom(now()); state.n = Math.floor(random() * 9) })",
    )
    expect(report).toMatchObject({ exhausted: false, limits: expect.arrayContaining(['it uses the clock']) })
  })

  test('taps a box where it shows, drags to what is drawn, presses buttons and types', async () => {
    const { goal, findings } = await check(
      '{ stage: 0, at: 0, name: "" }',
      `const next = () => { state.stage++; state.at = now() }
      const node = rectangle(view, 10, 10, 'red')
      translateX(node, state.stage * 30)
      rotate(node, 45)
      transition(node, 'node', 400)
      if (state.stage < 2) hitbox(node, 60, 0, 4, 4, next)
      if (state.stage === 2) {
        const mole = group(view)
        timeline(state.at, () => { hide(mole); elapse(700); show(mole); translateY(mole, 99); elapse(300); hide(mole) })
        hitbox(mole, 0, 0, 9, 9, next)
      }
      translate(circle(view, 3, 'blue'), -123, 77)
      if (state.stage === 3) draggable(node, 0, 0, 10, 10, () => {}, ({ x, y }) => distance(x, y, -123, 77) < 2 && next())
      if (state.stage === 4) textField(view, 0, 0, 90, 20, state.name, (name) => { state.name = name })
      if (state.name && state.stage === 4) button(view, 0, 50, 9, 9, next)`,
      'state.stage === 5',
    )
    expect(findings).toEqual([])
    expect(goal.inputs.filter((input) => !input.wait)).toMatchObject([
      { x: 42.4, y: 42.4 },
      { x: 72.4, y: 42.4 },
      { x: 0, y: 99 },
      { x: 90, y: 0, to: { x: -123, y: 77 } },
      { type: expect.any(String) },
      { x: 0, y: 50 },
    ])
  })

  test('finds a throw that only the focus shows, and counts the music as outside the state', async () => {
    const focus = await check(
      '{}',
      "if (button(view, 0, 0, 9, 9, () => {}).focused) throw new Error('focused')",
    )
    expect(focus.findings).toContainEqual(
      expect.objectContaining({ kind: 'throw', line: 5, inputs: [{ key: expect.any(String) }] }),
    )
    const music = await check('{ n: 0 }', "mapKey('Space', () => { state.n = +(musicBeat() > 1) })")
    expect(music.limits).toEqual(['it uses the music'])
  })
})

test('export draws every look as the browsers do, and a timeline where it has got to', async () => {
  const size = { width: 400, height: 300 }
  const program = await programOf(
    '{}',
    `;(${looksScene})(view)
    const dot = circle(view, 4, 'white')
    timeline(0, () => { translateY(dot, 140); setTint(dot, 'red', 0); linear(dot); elapse(1000); translateX(dot, 100); setTint(dot, 'red', 1) })
    mapKey('Space', () => {})`,
  )
  const inputs = [{ wait: 200 }, { key: 'Space' }]
  const { data } = PNG.sync.read(
    Buffer.from(await exportScene(program, { format: 'png', size, inputs, at: 300 })),
  )
  for (const [what, x, y, wanted] of [...looksSamples, ['a timeline', 50, 140, [255, 128, 128]]]) {
    const offset = ((y + 150) * 400 + x + 200) * 4
    expect.soft([...data.subarray(offset, offset + 3)], what).toEqual(colour(wanted, 16))
  }
  expect(await exportScene(program, { format: 'svg', size, inputs })).toMatch(/begin='-200ms'/)
})
