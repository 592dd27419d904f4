import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { describe, expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { htmlOf } from '../support/browser.ts'
import { box, gameSource, kitRoot, makeProject, releaseZip, writeFiles } from '../support/project.ts'

const view = 'const view = viewport(200, 100, 400, 200, 0, 0)'

function load(body, more = '', options = {}) {
  const root = makeProject({
    'src/games/toy/src/main.ts': gameSource(`${view}\n${body}`, more),
    'src/games/toy/src/hero.svg': box(20, 10, 'red'),
    'src/games/toy/src/foe.svg': box(20, 10, 'blue'),
  })
  return loadGame('toy', { root, ...options })
}

describe('input', () => {
  test('a tap goes to the last hitbox over its point, whichever viewport the point is given in', async () => {
    const game = await load(
      `hitbox(view, 0, 0, 200, 100, () => { state.n += 1 })
      const corner = viewport(400, 200, 400, 200, -1, -1)
      hitbox(corner, -150, -50, 20, 20, () => { state.n += 10 })`,
      '',
      { window: { width: 400, height: 200 } },
    )
    game.tap(0, 0)
    game.tap(-75, -25)
    game.tap(-150, -50, { viewport: 1 })
    expect(game.state.n).toBe(21)
    expect(game.scene.hitboxes).toHaveLength(2)
  })

  test('keys fire mappings, repeats and sequences', async () => {
    const game = await load(`mapKey('KeyA', () => { state.n++ })
      keySequence(['KeyB', 'KeyC'], () => { state.n *= 10 })`)
    game.keyDown('KeyA')
    game.keyDown('KeyA')
    game.keyUp('KeyA')
    game.press('KeyB', 'KeyC')
    expect(game.state.n).toBe(20)
    expect(game.scene.keys).toEqual(['KeyA'])
  })

  test('a held key is down for a step each sixtieth of a second, and a short press for one', async () => {
    const game = await load(`everyFrame(() => { if (keyHeld('Space')) state.n++ })`)
    game.hold('Space', 1000)
    game.wait(500)
    expect(game.state.n).toBe(60)
    game.press('Space')
    game.step(5)
    expect(game.state.n).toBe(61)
  })

  test('releases, drags, pinches, the wheel, gamepads and hiding reach the game', async () => {
    const game =
      await load(`releaseHitbox(view, 0, 0, 200, 100, ({ x }) => console.log('release', Math.round(x)))
      onGesture(view, ({ dx, zoom }) => console.log('gesture', Math.round(dx), +zoom.toFixed(3)))
      onHidden(() => console.log('hidden'))
      everyFrame(() => { if (gamepadPressed(2)) console.log('pad', gamepadAxis(0)) })`)
    game.tap(30, 0)
    game.drag({ x: 0, y: 0 }, { x: 40, y: 0 })
    game.wheel(0, 0, 500)
    game.pointerDown(-10, 0)
    game.pointerDown(10, 0, { finger: 2 })
    game.pointerMove(30, 0, { finger: 2 })
    game.pointerUp({ finger: 2 })
    game.pointerUp()
    game.gamepad({ buttons: [2], axes: [0.5] })
    game.step(3)
    game.hide()
    expect(game.logs).toEqual([
      'release 30',
      'gesture 40 1',
      'gesture 0 0.5',
      'gesture 10 2',
      'pad 0.5',
      'hidden',
    ])
  })
})

describe('time', () => {
  test('end callbacks run as their scenes end, and an input starts the scene again', async () => {
    const game = await load(`mapKey('KeyA', () => {}); elapse(300); return () => { state.n++ }`)
    game.wait(299)
    game.press('KeyA')
    game.wait(299)
    expect(game.state.n).toBe(0)
    game.wait(651)
    expect([game.state.n, game.scene.time]).toEqual([3, 50])
    game.finishScene()
    expect([game.state.n, game.scene.time]).toEqual([4, 0])
  })

  test('a chain of empty scenes is never synchronous and never endless', async () => {
    const game = await load('return () => { state.n++ }')
    expect(game.state.n).toBe(0)
    game.wait(0)
    expect(game.state.n).toBe(1)
    game.wait(20)
    expect(game.state.n).toBe(21)
  })

  test('speed changes how often steps come, and a real-time scene can end', async () => {
    const game = await load(
      `everyFrame(() => { state.n++ }, 2); elapse(500); return () => console.log('end')`,
    )
    game.wait(200)
    expect([game.state.n, game.logs]).toEqual([24, []])
    game.finishScene()
    expect([game.state.n, game.logs]).toEqual([30, ['end']])
  })

  test('audio starts with the first gesture, and beats come at their rate', async () => {
    const game = await load(
      `mapKey('KeyA', () => zzfx(1))`,
      `const beatsPerMinute = 120
      function audioReady() { console.log('ready') }
      function renderBeat() { new OscillatorNode(audioContext).start(beatTime(0)) }`,
    )
    game.wait(1000)
    expect(game.sounds).toEqual([])
    game.press('KeyA')
    game.wait(1200)
    expect([game.logs, game.beat]).toEqual([['ready'], 3])
    expect(game.sounds).toEqual([1000, 1260, 1760, 2260])
  })

  test('an empty renderBeat counts as absent', async () => {
    const game = await load('', 'const beatsPerMinute = 120; function renderBeat() {}')
    game.hold('KeyA', 2000)
    expect(game.beat).toBe(0)
  })

  test('Math.random and the date repeat from run to run', async () => {
    const body = `mapKey('KeyA', () => console.log(Math.random(), Math.random(), Date.now(), +new Date()))`
    const runs = [await load(body), await load(body)]
    for (const game of runs) game.play([{ key: 'KeyA' }, { wait: 250 }, { key: 'KeyA' }])
    expect(runs[0].logs).toEqual(runs[1].logs)
    const [first, second] = runs[0].logs.map((line) => line.split(' ').map(Number))
    expect(first[0]).not.toBe(first[1])
    expect([second[2] - first[2], second[3] - first[3]]).toEqual([250, 250])
  })
})

describe('sights', () => {
  test('a sprite is where its groups and its timeline put it', async () => {
    const game = await load(`const arm = group(view)
      translateX(arm, 10)
      rotate(arm, 90)
      const hero = sprite(arm, hero_svg)
      linear(hero)
      elapse(1000)
      translateX(hero, 40)
      scaleUniform(hero, 3)
      hide(hero)`)
    expect(game.sprite('hero_svg', 250)).toMatchObject({
      x: 10,
      y: 10,
      rotation: 90,
      scaleX: 1.5,
      opacity: 0.75,
    })
    game.wait(1500)
    expect(game.sprite('hero_svg')).toMatchObject({ y: 20, width: 20, height: 10 })
  })

  test('a thing does not show before it is made, when hidden, or off screen', async () => {
    const game = await load(`translateX(sprite(view, foe_svg), 111)
      translateX(text(view, 'far', 10, 'red'), 300)
      translateX(text(view, 'reaches in', 10, 'red', -1), -110)
      translateX(path(view, [0, 0, 50, 0], 'red'), -160)
      hide(text(view, 'hidden', 10, 'red'))
      elapse(100)
      sprite(view, hero_svg)
      elapse(100)
      return () => {}`)
    expect([game.shows('hero_svg', 99), game.shows('hero_svg', 100), game.shows('foe_svg')]).toEqual([
      false,
      true,
      false,
    ])
    expect(game.texts()).toEqual(['reaches in'])
    expect(game.sights().find(({ kind }) => kind === 'path').visible).toBe(false)
  })

  test('cells, flipbooks and colours are told apart', async () => {
    const game =
      await load(`flipbook(view, [cell(crisp(hero_svg), 0, 0, 10, 10), cell(hero_svg, 10, 0, 10, 10)], 10)
      const dot = circle(view, 5, 'red')
      linear(dot)
      elapse(1000)
      setColor(dot, '#00f')`)
    expect([50, 150, 250].map((at) => game.sprite('hero_svg', at).cell.x)).toEqual([0, 10, 0])
    expect([0, 200].map((at) => game.sights(at).at(-1).color)).toEqual(['red', 'rgb(204, 0, 51)'])
  })
})

describe('state and saves', () => {
  const saver = `mapKey('KeyA', () => { state.n = random(); save('count', (load<number>('count') ?? 0) + 1) })`

  test('a reload keeps the state, the saves and the random position', async () => {
    const [steady, reloaded] = [await load(saver), await load(saver, '', { saves: { count: 5 } })]
    steady.press('KeyA', 'KeyA')
    reloaded.press('KeyA')
    reloaded.reload()
    reloaded.press('KeyA')
    expect(reloaded.state).toEqual(steady.state)
    expect([steady.saves, reloaded.saves]).toEqual([{ count: 2 }, { count: 7 }])
  })

  test('a test can start from a state, change it and reach top-level names', async () => {
    const game = await load(`text(view, twice(state.n), 9, 'red')`, 'const twice = (n: number) => n * 2', {
      state: { n: 4 },
    })
    expect(game.texts()).toEqual(['8'])
    game.change((state) => {
      state.n = 6
    })
    expect([game.texts(), game.global('twice')(1)]).toEqual([['12'], 2])
  })
})

describe('errors', () => {
  test("a throw carries the game's own file and line", async () => {
    const game = await load(`mapKey('KeyA', () => {\n;(null as any).x\n})`)
    const stack = /^TypeError.*\n +at .*toy.src.main\.ts:7:/
    expect(() => game.press('KeyA')).toThrow(expect.objectContaining({ stack: expect.stringMatching(stack) }))
  })

  test('a mistake in the test is named', async () => {
    const game = await load('sprite(view, hero_svg); sprite(view, hero_svg)')
    expect(() => game.tap(0, 0, { viewport: 2 })).toThrow('There is no viewport 2: the scene has 1.')
    expect(() => game.tap(150, 0)).toThrow('outside the 1280x720 window')
    expect(() => game.press('a')).toThrow('"key" must be a key code')
    expect(() => game.wait(-1)).toThrow('"wait" must be milliseconds')
    expect(() => game.sprite('hera_svg')).toThrow('Did you mean hero_svg?')
    expect(() => game.sprite('hero_svg')).toThrow('2 sprites of hero_svg')
    expect(() => game.finishScene()).toThrow('never ends')
    expect(() => game.step()).toThrow('did not call everyFrame')
    expect(() => game.replay('nothing.json')).toThrow('nothing.json: The inputs cannot be read (ENOENT).')
    await expect(loadGame(import.meta.url)).rejects.toThrow("is not in a game's folder")
  })
})

describe("a game's own tests", () => {
  const files = {
    'src/games/toy/src/main.ts': gameSource(`mapKey('KeyA', () => { state.n++ })`),
    'src/games/toy/src/main.test.ts': `import { loadGame } from 'scrimp/playtest'
      import { expect, test } from 'vitest'
      test('only-in-the-test', async () => {
        for (const game of [await loadGame(import.meta.url), await loadGame('toy')]) {
          game.press('KeyA')
          expect(game.state.n).toBe(1)
        }
      })`,
  }

  test('never ship', async () => {
    const root = makeProject(files)
    const zip = await releaseZip(root, 'toy')
    expect(`${await htmlOf(zip)}`).not.toContain('only-in-the-test')
    writeFiles(root, { 'src/games/toy/src/main.test.ts': null })
    expect(await releaseZip(root, 'toy')).toEqual(zip)
  })

  test('see an edit to the game', async () => {
    const root = makeProject(files)
    const url = pathToFileURL(join(root, 'src/games/toy/src/main.test.ts'))
    await loadGame(url)
    writeFiles(root, { 'src/games/toy/src/main.ts': gameSource(`mapKey('KeyB', () => {})`) })
    expect((await loadGame(url)).scene.keys).toEqual(['KeyB'])
  })

  test('run under a bare vitest where Scrimp is installed', async () => {
    const root = makeProject(files)
    const modules = join(root, 'node_modules')
    mkdirSync(modules)
    for (const path of ['package.json', 'bin', 'src']) {
      cpSync(join(kitRoot, path), join(modules, 'scrimp', path), { recursive: true })
    }
    for (const name of readdirSync(join(kitRoot, 'node_modules')).filter((name) => !name.startsWith('.'))) {
      symlinkSync(join(kitRoot, 'node_modules', name), join(modules, name), 'junction')
    }
    const env = { ...process.env, NO_COLOR: '1' }
    const vitest = join(modules, 'vitest/vitest.mjs')
    const { stdout } = await promisify(execFile)(process.execPath, [vitest, 'run'], { cwd: root, env })
    expect(stdout).toMatch(/Tests +1 passed/)
  })
})
