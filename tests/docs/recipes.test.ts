import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { launch, openPage, pixels } from '../support/browser.ts'
import { png } from '../support/editors.ts'
import { manualFrames } from '../support/probe.ts'
import { box, kitRoot, makeProject, scrimp } from '../support/project.ts'
import { serveZip } from '../support/site.ts'
import { midiFile, note } from '../support/songs.ts'

const sections = readFileSync(join(kitRoot, 'docs/recipes.md'), 'utf8').split(/^### /m).slice(1)
const blockOf = (section, language) => new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'ms').exec(section)?.[1]
const recipes = Object.fromEntries(
  sections.filter((each) => blockOf(each, 'ts')).map((each) => [each.split('\n')[0], blockOf(each, 'ts')]),
)

function start(code, options) {
  const root = makeProject({
    'src/games/recipe/src/game.ts': `type State = any
      const version = 1
      function initial(): State { return ${/^\/\/ state: (.*)/.exec(code)?.[1] ?? '{}'} }
      function render() {
        const view = viewport(320, 180, 320, 180, 0, 0)
        ${code}
      }`,
    ...Object.fromEntries(
      ['card', 'hero', 'ghost'].map((name) => [`src/games/recipe/src/${name}.svg`, box(16, 16, 'red')]),
    ),
    'src/games/recipe/src/tiles.png': png(16, 16, () => [0, 0, 0]),
    'src/games/recipe/src/theme.mid': midiFile([note(0, 4, 60)]),
  })
  return loadGame('recipe', { root, ...options })
}

const about = (number) => expect.closeTo(number, -0.5)
const ofKind = (game, wanted) => game.sights().filter(({ kind, visible }) => kind === wanted && visible)

/** Each does what its recipe's reader would try first. */
const trials = {
  'Move with the arrows, WASD or a gamepad'(game) {
    game.play([{ key: 'KeyD', with: ['ArrowUp'], hold: 1000 }])
    expect(game.state.hero).toMatchObject({ x: about(42), y: about(-42) })
    game.play([{ gamepad: { axes: [-1, 0] }, hold: 9000 }])
    expect(game.state.hero.x).toBe(-152)
  },
  'Add touch controls'(game) {
    game.pointerDown(-110, 45, { finger: 2 })
    game.pointerMove(-70, 45, { finger: 2 })
    game.pointerDown(110, 45, { finger: 3 })
    game.wait(1000)
    expect(game.state).toEqual({ x: about(60), shots: 1 })
  },
  'Drag a card onto a pile'(game) {
    game.drag({ x: -100, y: 0 }, { x: 95, y: 10 })
    game.wait(300)
    game.drag({ x: 100, y: 0 }, { x: 50, y: 70 })
    expect([game.state.pile, game.sprite('card_svg').x, game.sprite('card_svg', 200).x]).toEqual([2, 50, 100])
  },
  Swipe(game) {
    game.drag({ x: 0, y: 0 }, { x: 10, y: -50 })
    game.tap(50, 0)
    expect(game.texts()).toEqual(['up'])
  },
  'Shoot at the pointer'(game) {
    game.tap(0, 80, { hold: 250 })
    expect(game.state.bullets).toMatchObject([{ x: about(0), y: about(50) }])
    game.wait(2000)
    expect(game.state.bullets).toEqual([])
  },
  'Make a menu'(game) {
    game.tap(0, 36)
    expect(game.state.level).toBe('Hard')
    game.reload()
    game.press('Tab', 'ArrowDown', 'Enter')
    expect(game.state.level).toBe('Normal')
  },
  "Ask for the player's name"(game) {
    game.type('\nAnn\n')
    expect(game.texts()).toEqual(['Good luck, Ann!'])
  },
  'Add a title and a game over screen'(game) {
    game.press('KeyX', 'Space', 'KeyX')
    expect(game.texts()).toEqual(['Lives: 2'])
    game.press('KeyX', 'KeyX')
    expect(game.texts()).toEqual(['Game over'])
  },
  Pause(game) {
    game.play([{ wait: 1000 }, { wait: 5000, hidden: true }, { key: 'KeyP', hold: 1000 }])
    expect(game.state).toEqual({ paused: false, x: about(60) })
  },
  'Keep a high score'(game) {
    game.press('Space', 'Space', 'KeyR', 'Space')
    game.reload()
    expect(game.texts()).toEqual(['Score 1, best 2'])
  },
  'Count down'(game) {
    game.wait(3500)
    expect(game.texts()).toEqual(['7'])
    game.wait(9000)
    expect(game.texts()).toEqual(["Time's up"])
  },
  'Undo a move'(game) {
    game.press('KeyZ', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'KeyZ')
    expect(game.state).toEqual({ board: { x: 2 }, past: [{ x: 0 }, { x: 1 }] })
  },
  'Shuffle a deck'(game) {
    const orders = Array.from({ length: 300 }, () => {
      game.press('Space')
      return `${game.state.deck}`
    })
    expect(new Set(orders).size).toBe(24)
  },
  'Make a daily level'(game) {
    const after = (wait) => {
      game.play([{ wait }, { key: 'Space' }])
      return JSON.stringify(game.state.rocks)
    }
    expect(new Set([after(0), after(1000), after(86_400_000)]).size).toBe(2)
  },
  'Spawn enemies'(game) {
    game.wait(10_250)
    expect(game.state.enemies.length).toBe(8)
  },
  'Collect coins'(game) {
    game.wait(1500)
    expect(game.state).toMatchObject({ score: 1, coins: [{ x: 80 }] })
  },
  'Jump higher while the key is held'(game) {
    const heightAfter = (hold) => {
      game.play([{ wait: 1000 }, { key: 'Space', hold }, { wait: 350 - hold }])
      return 50 - game.state.hero.y
    }
    expect([heightAfter(350) > 50, heightAfter(50) < 20]).toEqual([true, true])
  },
  'Follow the hero'(game) {
    game.play([{ key: 'ArrowRight', hold: 3000 }, { wait: 2000 }])
    expect([game.state.hero.x, game.sprite('hero_svg').x]).toEqual([about(460), about(0)])
    game.play([{ key: 'ArrowLeft', hold: 4000 }, { wait: 2000 }])
    expect(game.sprite('hero_svg').x).toEqual(about(-100))
  },
  'Chase the hero through a maze'(game) {
    game.wait(750)
    expect(game.state.ghost).toEqual({ x: 24, y: 40 })
    game.wait(2000)
    expect(game.state.ghost).toEqual(game.state.hero)
  },
  'Shake the screen'(game) {
    const isMoved = (at) => game.sprite('hero_svg', at).x !== 0
    expect(isMoved(50)).toBe(false)
    game.press('Space')
    expect([isMoved(50), isMoved(400)]).toEqual([true, false])
  },
  Explode(game) {
    game.play([{ viewport: 0, x: 50, y: 0 }, { wait: 100 }])
    expect(ofKind(game, 'particle').filter(({ x }) => Math.abs(x - 50) < 15).length).toBe(40)
    game.wait(600)
    expect(ofKind(game, 'particle')).toEqual([])
  },
  'Float a score away'(game) {
    expect(game.texts()).toEqual([])
    game.press('Space')
    expect([game.texts(400), game.texts(900)]).toEqual([['+10'], []])
  },
  'Show a health bar'(game) {
    game.press('Space')
    const { x, width, scaleX } = game.sights(200).at(-1)
    expect([x - (width * scaleX) / 2, width * scaleX]).toEqual([about(-50), about(70)])
  },
  'Fade in each level'(game) {
    game.play([{ wait: 2000 }, { key: 'Space' }])
    expect([0, 250, 600].map((at) => game.sights(at).at(-1).opacity)).toEqual([1, 0.5, 0])
  },
  'Type out a line of dialogue'(game) {
    game.wait(210)
    expect(game.texts()).toEqual(['It is '])
    game.play([{ key: 'Space' }, { key: 'Space' }, { wait: 1000 }])
    expect(game.texts()).toEqual(['Good luck.'])
  },
  'Play a sound effect'(game) {
    game.press('Space', 'Space')
    expect(game.sounds.length).toBe(2)
  },
  Mute(game) {
    game.press('KeyM')
    game.reload()
    expect([game.volume, game.texts()]).toEqual([0, ['Sound off']])
  },
  'Move in time with the music'(game) {
    const sizeAfter = (wait) => {
      game.wait(wait)
      return game.sprite('hero_svg').scaleX
    }
    game.press('Space')
    const [first, between, next] = [200, 250, 250].map(sizeAfter)
    expect([Math.abs(between - first), next]).toEqual([expect.closeTo(0.1, 1), expect.closeTo(first, 2)])
  },
}

test('every recipe has a trial', () => {
  expect(Object.keys(trials)).toEqual(Object.keys(recipes))
})

test.each(Object.keys(recipes))('%s', async (title) => {
  trials[title](await start(recipes[title], { touch: title.includes('touch') }))
})

test('Pack a Kontra game', async () => {
  const section = sections.find((each) => each.startsWith('Pack a Kontra game'))
  const root = makeProject({
    'my-game/index.html': blockOf(section, 'html'),
    'my-game/kontra.mjs': readFileSync(join(kitRoot, 'node_modules/kontra/kontra.mjs')),
  })
  const words = blockOf(section, 'sh').trim().replace('max', 'fast').split(' -- ')[1].split(' ')
  expect((await scrimp(root, words, { CHROME_PATH: 'none', FIREFOX_PATH: 'none' })).code).toBe(0)
  const [browser, url] = await Promise.all([launch(), serveZip(readFileSync(join(root, 'my-game.zip')))])
  try {
    const { page, errors } = await openPage(browser, url, { before: manualFrames })
    await expect.poll(() => page.evaluate('framesWaiting()')).toBe(1)
    await page.evaluate('runFrames(100)')
    expect([(await pixels(page)).at(128, 98), errors]).toEqual([[255, 0, 0], []])
  } finally {
    await browser.close()
  }
})
