// These play the game with no browser. The first deal is always the same, as `random` is not seeded.
import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

const waste = { x: 0, y: 100 }

async function dealt() {
  const game = await loadGame(import.meta.url)
  game.wait(2500)
  return game
}

/** Draws until a card of the peaks fits, or does not, and gives its place and where it lies. */
function findCard(game, fits) {
  for (;;) {
    const { table } = game.state
    const place = table.deck.findIndex(
      (_, each) => game.global('isFree')(table, each) && game.global('canPlay')(table, each) === fits,
    )
    if (place >= 0) return { place, ...game.global('homeOf')(place) }
    game.press('KeyD')
    game.wait(500)
  }
}

test('a card that fits is played by a drag, and taken back by undo', async () => {
  const game = await dealt()
  const { place, x, y } = findCard(game, true)
  const before = [...game.state.table.waste]
  game.drag({ x, y }, waste)
  expect(game.state.table.waste).toEqual([...before, place])
  game.press('KeyU')
  expect(game.state.table.waste).toEqual(before)
})

test('a card that does not fit glides back', async () => {
  const game = await dealt()
  const { x, y } = findCard(game, false)
  const isAt = (point, at) =>
    game
      .sights(at)
      .some((sight) => sight.width === 42 && Math.hypot(sight.x - point.x, sight.y - point.y) < 9)
  const before = [...game.state.table.waste]
  game.drag({ x, y }, waste)
  expect(game.state.table.waste).toEqual(before)
  expect([isAt({ x, y }, 0), isAt({ x, y }, 500)]).toEqual([false, true])
})

test('the keyboard alone plays a card', async () => {
  const game = await dealt()
  findCard(game, true)
  const { length } = game.state.table.waste
  while (game.state.table.waste.length === length || game.state.table.waste.at(-1) >= 28) {
    if (game.state.table.waste.length > length) game.press('KeyU')
    game.press('Tab', 'Enter')
  }
  expect(game.state.table.waste.length).toBe(length + 1)
})
