// These play the game with no browser. Time passes only when a test says so, so a whole game takes a moment.
import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

async function startPlaying(options = {}) {
  const game = await loadGame(import.meta.url, options)
  game.press('Enter')
  game.finishScene()
  game.finishScene()
  return game
}

/** Leaves one sheep, far from everything, so that the day goes on. */
function emptyField(game, world) {
  game.change((state) => {
    Object.assign(state.world, { obstacles: [], sheep: [{ ...state.world.sheep[0], x: -60, y: 0 }] }, world)
  })
}

/** Plays out a day as a person might: four taps a second, each just behind the sheep that is furthest from home. */
function herd(game) {
  while (game.state.screen === 'play') {
    const fromDoor = ({ x, y }) => Math.hypot(x, y + 68)
    const sheep = game.state.world.sheep.reduce((a, b) => (fromDoor(a) > fromDoor(b) ? a : b))
    const behind = 1 + 20 / fromDoor(sheep)
    game.tap(sheep.x * behind, Math.min((sheep.y + 68) * behind - 68, 110))
    game.wait(250)
  }
}

test('the first day can be won by tapping, and the next has more sheep and a goose', async () => {
  const game = await startPlaying()
  herd(game)
  expect(game.texts()).toContain('All home!')
  expect(game.state.score).toBe(3 * 10 + Math.ceil(game.state.world.secondsLeft))
  game.finishScene()
  expect(game.sprites('art_sheep_png')).toHaveLength(4)
  expect(game.sprites('art_goose_png')).toHaveLength(1)
})

test('night ends the game, and only a better score replaces the high score', async () => {
  for (const [best, kept, message] of [
    [5, 10, 'New high score!'],
    [500, 500, 'High score 500'],
  ]) {
    const game = await startPlaying({ saves: { best } })
    game.change(({ world }) => Object.assign(world.sheep[0], { x: 0, y: -60 }))
    game.step()
    game.change(({ world }) => Object.assign(world, { secondsLeft: 1 }))
    game.wait(3000)
    expect(game.texts()).toEqual(expect.arrayContaining(['Night fell', message]))
    expect(game.saves.best).toBe(kept)
    game.press('Enter')
    expect(game.texts()).toContain(`High score ${kept}`)
  }
})

test('a day is laid out the same for every player, and unlike the next', async () => {
  const [one, other] = [await startPlaying({ seed: 1 }), await startPlaying({ seed: 2 })]
  expect(one.state.world).toEqual(other.state.world)
  expect(one.global('makeWorld')(2).sheep[0]).not.toEqual(other.state.world.sheep[0])
})

test('a wall and the fence stop the dog', async () => {
  const game = await startPlaying()
  emptyField(game, { obstacles: [{ look: 'wall', x: 0, y: 60 }] })
  game.hold('ArrowUp', 1000)
  // The wall's art is 11 high, and the dog's radius is 8.
  expect(game.state.world.dog.y).toBeCloseTo(60 + 5.5 + 8)
  game.hold('KeyD', 2000)
  expect(game.state.world.dog.x).toBeCloseTo(96 - 8)
})

test('the dog runs while it moves, faces the way it goes, and then stands', async () => {
  const game = await startPlaying()
  game.hold('ArrowLeft', 300)
  expect(game.state.world.dog).toMatchObject({ animation: 'run', scaleX: -1 })
  game.wait(500)
  expect(game.state.world.dog).toMatchObject({ animation: 'stand', scaleX: -1 })
})

test('a peck leaves the dog dizzy for a second', async () => {
  const game = await startPlaying()
  emptyField(game, { geese: [{ ...game.global('makeWorld')(2).geese[0], x: 0, y: 80 }] })
  game.step()
  game.hold('ArrowRight', 900)
  expect(game.state.world.dog.animation).toBe('dizzy')
  expect(Math.abs(game.state.world.dog.x)).toBeLessThan(5)
  game.hold('ArrowRight', 300)
  expect(game.state.world.dog.animation).toBe('run')
})

test('leaving the page stops the clock until the player goes on', async () => {
  const game = await startPlaying()
  game.hide()
  game.wait(5000)
  expect(game.texts()).toContain('Paused')
  game.tap(0, 0)
  game.wait(1000)
  expect(game.state.world.secondsLeft).toBeCloseTo(39, 1)
})

test('the Konami code makes the dog faster', async () => {
  const game = await startPlaying()
  game.press(
    'ArrowUp',
    'ArrowUp',
    'ArrowDown',
    'ArrowDown',
    'ArrowLeft',
    'ArrowRight',
    'ArrowLeft',
    'ArrowRight',
    'KeyB',
    'KeyA',
  )
  game.hold('ArrowRight', 500)
  expect(game.state.world.dog.dx).toBeCloseTo(140, 0)
})

test('the tune plays from the first key, and a mute is remembered', async () => {
  const game = await loadGame(import.meta.url)
  expect(game.music).toBeUndefined()
  game.press('KeyM')
  game.reload()
  game.press('Enter')
  game.wait(3000)
  expect([game.music, game.volume]).toEqual(['theme_mid', 0])
  game.tap(-95, -96)
  expect(game.volume).toBe(1)
})
