// These play the game with no browser. Time passes only when a test says so, so a whole game takes a moment.
import { readFileSync } from 'node:fs'
import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

/** A way through each level. A letter is eight steps of right, left or neither (`.` or `J`); a capital jumps. */
const routes = JSON.parse(readFileSync(new URL('../routes.json', import.meta.url), 'utf8'))

function follow(game, route) {
  for (const letter of route) {
    game.gamepad({
      buttons: /[A-Z]/.test(letter) ? [0] : [],
      axes: [{ r: 1, l: -1 }[letter.toLowerCase()] ?? 0],
    })
    game.step(8)
  }
  game.gamepad(undefined)
}

function jumpHeight(game, milliseconds) {
  const start = game.state.hero.y
  let top = start
  game.keyDown('Space')
  for (let step = 0; step < 60; step++) {
    if (step * 1000 >= milliseconds * 60) game.keyUp('Space')
    game.step()
    top = Math.min(top, game.state.hero.y)
  }
  return start - top
}

test('all three levels can be finished with a gamepad', async () => {
  const game = await loadGame(import.meta.url)
  for (const [level, route] of routes.entries()) {
    while (game.state.level < level) game.step()
    follow(game, route)
    expect([game.state.level, game.global('hasWon')()]).toEqual([level, true])
  }
  expect(game.texts().at(-1)).toMatch(/The night is lit/)
})

test('a held jump clears three tiles, and a tapped one about half of that', async () => {
  const game = await loadGame(import.meta.url)
  expect([jumpHeight(game, 500), jumpHeight(game, 30)].map((height) => Math.floor(height / 8))).toEqual([
    3, 1,
  ])
})

test('a jump is forgiven for coming just after a ledge, or just before the ground', async () => {
  const game = await loadGame(import.meta.url)
  const jumps = (hero) => {
    game.change((state) => Object.assign(state.hero, { dy: 100, holding: 0 }, hero))
    game.hold('Space', 90)
    return game.state.hero.dy < 0
  }
  const floor = game.state.hero.y
  const tries = [
    { y: 50, airborne: 4 },
    { y: 50, airborne: 12 },
    { y: floor - 5, airborne: 30 },
  ]
  expect(tries.map(jumps)).toEqual([true, false, true])
})

test('an ember is taken once, and stays taken after a reload', async () => {
  const game = await loadGame(import.meta.url)
  game.hold('ArrowRight', 1400)
  game.reload()
  game.hold('ArrowLeft', 1400)
  expect(game.state.embers).toBe(3)
})

test('a foe is beaten from above, and from the side sends the hero back to its lamp', async () => {
  const game = await loadGame(import.meta.url)
  const start = { ...game.state.hero }
  const meet = (x, y) =>
    game.change(({ hero, foes }) => Object.assign(hero, { x: foes[0].x + x, y: foes[0].y + y, dy: 50 }))
  const count = game.state.foes.length
  meet(-5, 0)
  game.wait(100)
  expect(game.sights().filter(({ kind, width }) => kind === 'particle' && width === 2).length).toBe(70)
  game.wait(1000)
  expect([game.state.hero.x, game.state.foes.length]).toEqual([start.x, count])
  meet(0, -10)
  game.wait(100)
  expect([game.state.wait, game.state.foes.length]).toEqual([0, count - 1])
})

test('one finger runs while another jumps', async () => {
  const game = await loadGame(import.meta.url)
  game.pointerDown(-66, 50, { finger: 1 })
  game.pointerDown(96, 50, { finger: 2 })
  game.wait(200)
  expect([game.state.hero.dx > 50, game.state.hero.dy < 0, game.texts().includes('↑')]).toEqual([
    true,
    true,
    true,
  ])
})
