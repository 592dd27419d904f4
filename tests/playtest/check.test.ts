import { describe, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { checkGame } from '../../src/playtest/check/check.ts'
import { parseGoal } from '../../src/playtest/check/expressions.ts'
import { openGame } from '../../src/playtest/game.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { makeProject } from '../support/project.ts'

/** `body` starts on line 2 of main.ts. */
async function check(body, { start = '{ n: 0 }', top = '', goal, ...options } = {}) {
  const source = `function render() { const view = viewport(200, 100, 400, 200, 0, 0)
${body}
}
type State = any
const version = 1
function initial(): State { return ${start} }
${top}`
  const program = await loadProgram(openProject(makeProject({ 'src/games/toy/src/main.ts': source })), 'toy')
  const report = checkGame(program, { steps: 1500, patience: 0.3, goal: goal && parseGoal(goal), ...options })
  const faults = report.findings.filter(({ severity }) => severity === 'error')
  return { ...report, faults, game: () => openGame(program, {}) }
}

const keys = (text) => [...text].map((letter) => ({ key: `Key${letter}` }))

/** Adding 1 and tripling reach 22 in six moves at the least, and in one way only: 1, 2, 6, 7, 21, 22. */
const counter = (onArrival) => `const go = (n) => { state.n = n % 40; if (state.n === 22) { ${onArrival} } }
  mapKey('KeyA', () => go(state.n + 1)); mapKey('KeyT', () => go(state.n * 3))`
const to22 = keys('AATATA')

describe('a fault six moves deep is found with the shortest inputs', () => {
  test.each([
    ['throw', 'state.nothing.here', /^src\/games\/toy\/src\/main\.ts:2:\d+: TypeError: Cannot read/],
    ['throw', "throw 'oops'", /The game threw 'oops'/],
    ['throw', 'elapse(1)', /main\.ts:2:.*elapse was called outside render/],
    ['throw', '(function deeper() { deeper() })()', /main\.ts:2:.*call stack/],
    [
      'not-finite',
      'sound(() => new GainNode(audioContext).gain.setValueAtTime(0 / 0, 0))',
      /setValueAtTime was given NaN/,
    ],
    ['not-json', 'state.a = 0 / 0', /^state\.a is NaN/],
    ['not-json', 'state.a = { b: [1, 1 / 0] }', /^state\.a\.b\[1\] is Infinity/],
    ['not-json', 'state.a = new Date()', /instance of Date/],
    ['not-json', 'state.a = new Map()', /instance of Map/],
    ['not-json', 'state.a = () => {}', /is a function/],
    ['not-json', 'state.a = [1, undefined]', /^state\.a\[1\] is undefined/],
    ['not-json', 'state.a = [1]; state.a[3] = 1', /^state\.a\[1\] is a hole/],
    ['not-json', 'state.a = [1]; state.a[-1] = 1', /^state\.a\[-1\] is not an index/],
    ['not-json', 'state.a = [state]', /^state\.a\[0\] is an object that it is also inside/],
    ['hang', 'while (state.n) linearInterpolate(0, 1, 2)', /main\.ts:2:.*would hang/],
    ['hang', 'for (;;) try { for (;;); } catch {}', /would hang/],
  ])('%s: %s', async (kind, fault, message) => {
    const { faults } = await check(counter(fault))
    expect(faults).toMatchObject([{ kind, message: expect.stringMatching(message), inputs: to22 }])
  })

  test.each([
    ['throw', 'state.nothing.here'],
    ['not-finite', 'translateX(group(view), 1 / (state.n - 22))'],
    ['not-finite', "text(view, Math.sqrt(-1), 9, 'red')"],
    ['hang', 'for (;;) group(view)'],
  ])('%s in render: %s', async (kind, fault) => {
    const { faults } = await check(`if (state.n === 22) ${fault}\n${counter('')}`)
    expect(faults).toMatchObject([{ kind, file: 'src/games/toy/src/main.ts', line: 2, inputs: to22 }])
  })

  test('and replays in the test API', async () => {
    const { faults, game } = await check(counter("throw new Error('planted')"))
    expect(() => game().play(faults[0].inputs)).toThrow('planted')
  })
})

test('a fault in the top level or in initial has no inputs', async () => {
  for (const options of [{ top: 'null.x' }, { start: 'null.x' }]) {
    expect((await check('', options)).faults).toMatchObject([{ kind: 'throw', inputs: [] }])
  }
})

test('a sound game has all of its states counted, and undefined is fine', async () => {
  const report = await check(counter('state.a = undefined'))
  expect(report).toMatchObject({ states: 40, exhausted: true, findings: [] })
})

test('-0 and shared objects are only warnings, and shared objects stay shared in the search', async () => {
  const { findings } = await check(
    `mapKey('KeyA', () => { state.b = state.a; state.z = -0 })
    mapKey('KeyB', () => { if (state.b) { state.b.n = 1; if (state.a.n !== 1) throw new Error('parted') } })`,
    { start: '{ a: { n: 0 } }' },
  )
  expect(findings.map(({ kind, severity }) => `${severity} ${kind}`).sort()).toEqual([
    'warning dead-end',
    'warning negative-zero',
    'warning shared-object',
  ])
})

describe('moves', () => {
  const boom = "() => { throw new Error('reached') }"

  test('a hitbox that is covered, off screen or cut off is never tapped', async () => {
    const { faults, exhausted } = await check(`hitbox(view, 0, 0, 20, 20, ${boom})
      hitbox(view, 0, 30, 20, 20, ${boom})
      hitbox(view, 150, 0, 20, 20, ${boom})
      hitbox(viewport(200, 100, 20, 20, 0, 0), 50, 0, 20, 20, ${boom})
      hitbox(view, -5, 0, 10, 20, () => {}); hitbox(view, 5, 0, 10, 20, () => {})
      hitbox(viewport(400, 200, 400, 200, 0, 0), 0, 60, 40, 40, () => {})`)
    expect([faults, exhausted]).toEqual([[], true])
  })

  test('a hitbox is tapped in the middle of what is left of it, in the safe area if it can be', async () => {
    const covered = await check(
      `hitbox(view, 0, 0, 100, 20, ${boom}); hitbox(view, -10, 0, 100, 40, () => {})`,
    )
    expect(covered.faults[0].inputs).toEqual([{ viewport: 0, x: 45, y: 0 }])
    const spilling = await check(`hitbox(view, 0, 70, 20, 60, ${boom})`)
    expect(spilling.faults[0].inputs).toEqual([{ viewport: 0, x: 0, y: 45 }])
    const margin = await check(`hitbox(view, 150, 0, 20, 20, ${boom})`, {
      window: { width: 400, height: 100 },
    })
    expect(margin.faults[0].inputs).toEqual([{ viewport: 0, x: 150, y: 0 }])
  })

  test('waiting, release hitboxes and key sequences are moves', async () => {
    const { faults } = await check(`if (state.n === 0) { elapse(250); return () => { state.n++ } }
      if (state.n === 1) return () => { state.n++ }
      if (state.n === 2) releaseHitbox(view, 10, 0, 9, 9, () => { state.n++ })
      if (state.n === 3) keySequence(['KeyX', 'KeyY'], ${boom})`)
    expect(faults[0].inputs).toEqual([
      { wait: 250 },
      { wait: 0 },
      { viewport: 0, x: 10, y: 0 },
      ...keys('XY'),
    ])
  })

  test('a key sequence counts as all of its keys', async () => {
    const { goal } = await check(`keySequence(konamiCode, () => { state.n = 22 })\n${counter('')}`, {
      goal: 'state.n === 22',
    })
    expect(goal.inputs).toEqual(to22)
  })
})

describe('what is not in `state` still counts', () => {
  const third = (next) =>
    `mapKey('KeyB', () => {}); mapKey('KeyA', () => { if (${next} === 3) throw new Error('third') })`

  test.each([
    ['saves', "(save('n', load('n') + 1), load('n'))", ''],
    ['a top-level variable', '++count', 'let count = 0'],
    ['a top-level list', 'lists.seen.push(1)', 'const lists = { seen: [] }'],
    ['a top-level set', 'seen.add(seen.size).size', 'const seen = new Set()'],
    ['a typed array', '++cells[2]', 'const cells = new Uint8Array(4)'],
    ['a closure', 'next()', 'const next = ((n) => () => { state.n = ++n % 2; return n })(0)'],
  ])('%s', async (_, next, top) => {
    expect((await check(third(next), { top })).faults).toMatchObject([{ inputs: keys('AAA') }])
  })

  test('the random position', async () => {
    const body = `mapKey('KeyA', () => { if (random() > 0.95) throw new Error('rare') })`
    const { faults, game } = await check(body)
    const played = game()
    played.play(faults[0].inputs.slice(1))
    expect(() => played.press('KeyA')).toThrow('rare')
  })

  test("what one callback does to its render's values is not seen by the next", async () => {
    const { faults, states } = await check(`const next = { n: state.n }; let used = false
      for (const key of ['KeyA', 'KeyB']) mapKey(key, () => {
        if (used) throw new Error('leak')
        used = true; next.n = (next.n + 1) % 5; state = next
      })`)
    expect([faults, states]).toEqual([[], 5])
  })

  test('a render that changes the state does so once for each input', async () => {
    const { goal } = await check(`state.n = (state.n + 1) % 9; mapKey('KeyA', () => {})`, {
      goal: 'state.n === 4',
    })
    expect(goal.inputs).toEqual(keys('AAA'))
  })

  test('Math.random repeats, and means that the states may not be all', async () => {
    const body = `mapKey('KeyA', () => { if (Math.random() < 0.02) throw new Error('rare') })`
    const [first, second] = [await check(body), await check(body)]
    expect(first).toMatchObject({
      exhausted: false,
      limits: ['it uses Math.random'],
      faults: [{ kind: 'throw' }],
    })
    expect(second.faults).toEqual(first.faults)
  })
})

describe('audio', () => {
  const music = (inBeat) => `const beatsPerMinute = 120
    let out, noise
    function audioReady() {
      out = audioContext.createGain(); out.gain.value /= 2; out.connect(audioContext.destination)
      noise = audioContext.createBuffer(1, audioContext.sampleRate / 10, audioContext.sampleRate)
      noise.getChannelData(0).forEach((_, index, all) => { all[index] = Math.random() })
      document.body.style.cursor = 'pointer'
    }
    function renderBeat() {
      const source = new AudioBufferSourceNode(audioContext, { buffer: noise })
      source.connect(new BiquadFilterNode(audioContext)).connect(out)
      source.playbackRate.linearRampToValueAtTime(1 / noise.duration, beatTime(1))
      source.start(beatTime(Math.random()))
      ${inBeat}
    }`

  test('ordinary Web Audio raises no alarm', async () => {
    const report = await check(counter('zzfx(1, 0.05); navigator.vibrate(9)'), {
      top: music(''),
      steps: 4000,
    })
    expect(report).toMatchObject({ states: 40, exhausted: true, findings: [] })
  })

  test('a fault on a late beat is found', async () => {
    const { faults } = await check(counter(''), { top: music('if (beat === 16) null.x'), steps: 6000 })
    // Beat 16 is rendered 16 beats after the first, which comes at the first tick of the engine's timer.
    expect(faults).toMatchObject([{ kind: 'throw', inputs: [{ key: expect.any(String) }, { wait: 8010 }] }])
  })
})

describe('goals and warnings', () => {
  const pit = `if (state.n === 0) { mapKey('KeyA', () => { state.n = 1 }); mapKey('KeyB', () => { state.n = 5 }) }
    if (state.n === 1) { mapKey('KeyA', () => { state.n = 2 }); mapKey('KeyB', () => { state.n = 7 }) }
    if (state.n === 5 || state.n === 6) mapKey('KeyA', () => { state.n = 11 - state.n })
    if (state.n === 7) mapKey('KeyA', () => {})`

  test('a state with no way on is a warning, unless it is the goal', async () => {
    const { findings, goal } = await check(pit, { goal: 'state.n === 2' })
    expect(goal).toEqual({ reached: true, shortest: true, inputs: keys('AA') })
    expect(findings).toMatchObject([
      {
        kind: 'dead-end',
        severity: 'warning',
        message: 'No move leads on from this state.',
        inputs: keys('AB'),
      },
      { kind: 'goal-lost', message: expect.stringContaining('from 3 states'), inputs: keys('B') },
    ])
  })

  test('a goal that cannot be reached is told from one that was not', async () => {
    expect(await check(pit, { goal: 'state.n === 3' })).toMatchObject({
      exhausted: true,
      goal: { reached: false },
    })
    const endless = await check(`mapKey('KeyA', () => { state.n++ })`, { goal: 'state.n < 0', steps: 200 })
    expect(endless).toMatchObject({ exhausted: false, goal: { reached: false } })
  })

  test("a goal may call the game's functions", async () => {
    const { goal } = await check(counter('prize'), {
      top: 'function prize() { return state.n === 22 }; prize.x = 1',
      goal: 'prize()',
    })
    expect(goal.inputs).toEqual(to22)
  })

  test('a count of moves does not keep the search from a far goal', async () => {
    const body = `for (const [key, x, y] of [['KeyA', -1, 0], ['KeyD', 1, 0], ['KeyW', 0, -1], ['KeyS', 0, 1]]) mapKey(key, () => {
      const [toX, toY] = [state.at[0] + x, state.at[1] + y]
      const wall = toY % 2 && toX !== (toY % 4 === 1 ? 14 : 0)
      if (Math.min(toX, toY) >= 0 && Math.max(toX, toY) < 15 && !wall) state.at = [toX, toY]
      state.moves++
    })`
    const { goal } = await check(body, {
      start: '{ at: [0, 0], moves: 0 }',
      goal: '`${state.at}` === "0,14"',
    })
    expect([goal.inputs.length, goal.shortest]).toEqual([8 * 14 + 14, false])
  })

  test('a bad goal is refused', async () => {
    expect(() => parseGoal('state.')).toThrow('The goal "state." cannot be parsed')
    expect(() => parseGoal('state.won = true')).toThrow('Compare with ===')
    await expect(check('', { goal: 'state.a.b' })).rejects.toThrow(
      /threw TypeError.*\nThe state was \{"n":0\}/,
    )
  })
})

describe('random play', () => {
  const walker = (atWall) => `everyFrame(() => {
    if (keyHeld('ArrowRight')) state.n++
    if (keyHeld('ArrowLeft')) state.n = Math.max(state.n - 1, 0)
    if (keyPressed('KeyR')) state.n = 0
    if (state.n === 300) { ${atWall} }
  })`

  test.each([
    ['throw', 'null.x'],
    ['hang', 'for (;;);'],
  ])('learns which keys are polled, and cuts a %s down to one hold', async (kind, fault) => {
    const { faults, exhausted } = await check(walker(fault))
    // The three hundredth step comes 299.5 sixtieths of a second in.
    expect([exhausted, faults]).toMatchObject([
      false,
      [{ kind, inputs: [{ key: 'ArrowRight', hold: 4992 }] }],
    ])
  })

  test('reaches a goal in real time', async () => {
    const { goal, game } = await check(walker(''), { goal: 'state.n >= 200' })
    const played = game()
    played.play(goal.inputs)
    expect([goal.inputs.length, played.state.n]).toEqual([1, 200])
  })

  test.each([
    [
      'two keys at once',
      "everyFrame(() => { state.n = keyHeld('KeyA') && keyHeld('KeyB') ? state.n + 1 : 0; if (state.n > 3) null.x })",
      'with',
    ],
    ['the pointer', 'everyFrame(() => { if (pointer(view).down && pointer(view).x > 80) null.x })', 'x'],
    ['the point of a release', 'releaseHitbox(view, 0, 0, 200, 100, ({ y }) => { if (y > 40) null.x })', 'y'],
    ['a drag', 'onGesture(view, ({ dx }) => { if (dx > 50) null.x })', 'to'],
    ['the wheel', 'onGesture(view, ({ zoom }) => { if (zoom > 2) null.x })', 'wheel'],
    ['hiding the page', 'onHidden(() => { null.x })', 'hidden'],
  ])('uses %s', async (_, body, field) => {
    const { faults, game } = await check(body)
    expect(faults[0].inputs[0]).toHaveProperty(field)
    expect(faults[0].inputs.length).toBeLessThanOrEqual(2)
    expect(() => game().play(faults[0].inputs)).toThrow(TypeError)
  })

  test('goes deeper than the search in a space too large to finish', async () => {
    const { faults, exhausted } = await check(
      `for (const key of ['KeyA', 'KeyB', 'KeyC']) mapKey(key, () => { if (state.push(key) === 40) null.x })`,
      { start: '[]' },
    )
    expect([exhausted, faults[0].inputs.length]).toEqual([false, 40])
  })
})

test("a goal and a test see the game's own names, though the engine has the same ones inside", async () => {
  const top = 'const scene = 3, clock2 = 1\nfunction step() { state.n = (state.n + clock2) % (scene + 1) }'
  const { goal, game } = await check("mapKey('KeyA', step)", { top, goal: 'state.n === scene - clock2' })
  expect([goal.inputs, game().global('scene'), game().global('step').length]).toEqual([keys('AA'), 3, 0])
})
