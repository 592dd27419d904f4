import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

/** The keys that take a tower from one peg to another in the fewest moves. */
function solution(discs, from = 'Digit1', to = 'Digit3', spare = 'Digit2') {
  if (!discs) return []
  return [...solution(discs - 1, from, spare, to), from, to, ...solution(discs - 1, spare, to, from)]
}

test('one tap lifts a disc and the next drops it', async () => {
  const game = await loadGame(import.meta.url)
  game.tap(-120, 0)
  expect(game.state.lifted).toBe(0)
  game.tap(120, 0)
  expect(game.state).toMatchObject({ pegs: [[4, 3, 2, 1], [], [0]], lifted: null, moves: 1 })
  expect(game.texts()).toContain('Moves 1')
})

test('a disc rises, glides across and falls', async () => {
  const game = await loadGame(import.meta.url)
  const discAt = (time) => game.sprite('art_disc0_svg', time)
  game.press('Digit1')
  expect(discAt(0)).toMatchObject({ x: -120, y: -9 })
  expect(discAt(200)).toMatchObject({ x: -120, y: -54 })

  game.press('Digit3')
  expect(discAt(110).x).toBeCloseTo(0)
  expect(discAt(220)).toMatchObject({ x: 120, y: -54 })
  game.finishScene()
  expect(discAt(0)).toMatchObject({ x: 120, y: 63 })
})

test('a disc cannot rest on a smaller one, and shakes', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Digit1', 'Digit2', 'Digit1', 'Digit2')
  expect(game.state).toMatchObject({ pegs: [[4, 3, 2, 1], [0], []], lifted: 0, moves: 1 })
  const [right, left, still] = [70, 140, 400].map((time) => game.sprite('art_disc1_svg', time).x)
  expect(right).toBeGreaterThan(-120)
  expect(left).toBeLessThan(-120)
  expect(still).toBeCloseTo(-120)
})

test('an empty peg lifts nothing, and putting a disc back is not a move', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Digit2')
  expect(game.state.lifted).toBe(null)
  game.press('Digit1', 'Digit1')
  expect(game.state).toMatchObject({ pegs: [[4, 3, 2, 1, 0], [], []], lifted: null, moves: 0 })
})

test('the restart button puts the tower back', async () => {
  const game = await loadGame(import.meta.url)
  game.press('Digit1', 'Digit2')
  game.tap(160, -104)
  expect(game.state).toMatchObject({ pegs: [[4, 3, 2, 1, 0], [], []], moves: 0 })
})

test('only a tower on the right peg wins', async () => {
  const game = await loadGame(import.meta.url)
  game.press(...solution(5, 'Digit1', 'Digit2', 'Digit3'))
  expect(game.state.won).toBe(false)
  game.press(...solution(5, 'Digit2', 'Digit3', 'Digit1'))
  game.finishScene()
  expect(game.state).toMatchObject({ won: true, moves: 62 })
  expect(game.texts()).toContain('You did it!')
})
