// These play the game with no browser. Time passes only when a test says so.
import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

test('a tap on the star scores, and turns the rocket round', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Space')
  // The first star is 120 degrees away, at 100 degrees a second.
  game.wait(1200)
  game.tap(0, 0)
  expect(game.state).toMatchObject({ flying: true, score: 1, direction: -1 })
  expect(game.texts()).toContain('Best 1')
})

test('a tap too soon ends the flight', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Space')
  game.wait(500)
  expect(game.state.flying).toBe(true)
  game.press('Space')
  expect(game.state).toMatchObject({ flying: false, score: 0 })
})

test('so does flying past the star', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Space')
  game.wait(2000)
  expect(game.state.flying).toBe(false)
  expect(game.sprite('rocket_svg').y).toBeGreaterThan(game.sprite('star_svg').y)
})
