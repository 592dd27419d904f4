import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

const toolKeys = { miner: 'Digit1', solar: 'Digit2', turret: 'Digit3' }
const firstAsteroid = { x: -100, y: -35 }

async function start(changes = {}) {
  const game = await loadGame(import.meta.url)
  game.press('Enter')
  game.change((state) => Object.assign(state, changes))
  return game
}

/** Looks at a place, and taps the middle of the screen. */
function build(game, tool, { x, y }) {
  game.change((state) => Object.assign(state.camera, { x, y }))
  game.press(toolKeys[tool])
  game.tap(0, 0)
}

function raider(x, y, rotation) {
  return {
    kind: 'raider',
    look: 'raider',
    x,
    y,
    dx: 0,
    dy: 0,
    rotation,
    radius: 12,
    health: 20,
    reloading: 0,
  }
}

const all = (game, kind) => game.state.structures.filter((structure) => structure.kind === kind)
const unpowered = (game) => game.sprites('art_noPower_svg')

test('a structure costs minerals, and is refused to a player who is short of them', async () => {
  const game = await start({ minerals: 70 })
  build(game, 'turret', { x: 0, y: 70 })
  build(game, 'turret', { x: 0, y: -70 })
  expect(all(game, 'turret')).toHaveLength(1)
  expect(game.state.minerals).toBeCloseTo(20, 0)
  expect(game.texts()).toContain('You need 50 minerals for that')
})

test('a miner moves minerals from its asteroid to the player', async () => {
  const game = await start()
  build(game, 'miner', firstAsteroid)
  const [had, held] = [game.state.minerals, game.state.asteroids[0].minerals]
  game.wait(4000)
  expect(held - game.state.asteroids[0].minerals).toBeCloseTo(6, 1)
  // The base earns 2 more by itself.
  expect(game.state.minerals - had).toBeCloseTo(8, 1)
})

test('a miner needs an asteroid, and is refunded when that runs out', async () => {
  const game = await start({ minerals: 30 })
  game.change((state) => {
    state.asteroids = [{ ...state.asteroids[0], minerals: 1 }]
  })
  build(game, 'miner', { x: 200, y: 0 })
  expect(all(game, 'miner')).toEqual([])
  build(game, 'miner', firstAsteroid)
  expect(all(game, 'miner')).toHaveLength(1)
  game.wait(2000)
  expect(game.state.asteroids).toEqual([])
  expect(all(game, 'miner')).toEqual([])
  expect(game.state.minerals).toBeCloseTo(32, 0)
})

test('a miner works only once a solar station is in reach', async () => {
  const game = await start()
  const asteroid = game.state.asteroids[20]
  const held = asteroid.minerals
  build(game, 'miner', asteroid)
  game.wait(1000)
  expect(asteroid.minerals).toBe(held)
  expect(unpowered(game)).toHaveLength(1)

  build(game, 'solar', asteroid)
  game.wait(1000)
  expect(asteroid.minerals).toBeLessThan(held)
  expect(unpowered(game)).toEqual([])
})

test('a solar station powers four structures and no more', async () => {
  const game = await start({ minerals: 250, asteroids: [] })
  for (let count = 0; count < 5; count++) build(game, 'turret', { x: -60, y: 40 })
  expect(all(game, 'turret')).toHaveLength(5)
  expect(unpowered(game)).toHaveLength(1)
})

test('a turret shoots a ship down, but only with power', async () => {
  for (const [x, shipsLeft] of [
    [30, 0],
    [300, 1],
  ]) {
    const game = await start({ asteroids: [], ships: [raider(x, 200, -90)] })
    build(game, 'turret', { x, y: 60 })
    game.wait(6000)
    expect(game.state.ships).toHaveLength(shipsLeft)
  }
})

test('a ship turns the short way at its own rate, and flies where it faces', async () => {
  // The base is at 180 degrees from both: a quarter turn clockwise for one, and anticlockwise for the other.
  const game = await start({ ships: [raider(400, 0, 90), raider(400, 0, -90)] })
  game.step(30)
  const [down, up] = game.state.ships
  expect(down.rotation).toBeCloseTo(90 + 55)
  expect(up.rotation).toBeCloseTo(-90 - 55)
  expect((Math.atan2(down.dy, down.dx) * 180) / Math.PI).toBeCloseTo(145)
  expect(down.y).toBeGreaterThan(20)
  expect(up.y).toBeLessThan(-20)
})

test('the speed control multiplies time, and pausing stops it', async () => {
  const game = await start()
  game.press('KeyF', 'KeyF')
  const before = game.state.nextWave.seconds
  game.wait(1000)
  game.press('Space')
  game.wait(1000)
  expect(before - game.state.nextWave.seconds).toBeCloseTo(4, 0)
})

test('a player who does nothing loses, and can play again', async () => {
  const game = await start()
  game.wait(100_000)
  expect(game.texts()).toContain('Base destroyed')
  game.press('Enter')
  expect(game.state).toMatchObject({ phase: 'playing', wave: 0, ships: [] })
})

/** Keeps everything powered, six miners at work and a turret for each wave, and spends the rest on turrets. */
function takeTurn(game) {
  const { asteroids, structures, wave } = game.state
  const [miners, turrets] = [all(game, 'miner'), all(game, 'turret')]
  const [warning] = unpowered(game)
  if (warning) {
    const { camera } = game.state
    build(game, 'solar', { x: (camera.x + warning.x) * 0.8, y: (camera.y + warning.y) * 0.8 })
  } else if (miners.length < 6 && (miners.length < 3 || turrets.length > wave)) {
    const crew = ({ x, y }) => miners.filter((miner) => Math.hypot(miner.x - x, miner.y - y) < 70)
    build(
      game,
      'miner',
      asteroids.find((asteroid) => crew(asteroid).length < 2),
    )
  } else {
    const angle = structures.length * 2.4
    build(game, 'turret', { x: Math.cos(angle) * 100, y: Math.sin(angle) * 100 })
  }
}

test('mining and a ring of turrets win within five minutes, and the state is always plain JSON', async () => {
  const game = await start()
  for (let turn = 0; turn < 100 && game.state.phase === 'playing'; turn++) {
    takeTurn(game)
    game.wait(3000)
    expect(JSON.parse(JSON.stringify(game.state))).toEqual(game.state)
  }
  expect(game.texts()).toContain('Victory!')
})
