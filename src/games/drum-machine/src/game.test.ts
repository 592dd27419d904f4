import { loadGame } from 'scrimp/playtest'
import { expect, test } from 'vitest'

const hat = 3

const patternOf = (game) => structuredClone(game.state.grooves[game.state.slot].pattern)

function tapPad(game, voice, step) {
  const { x, y } = game.global('wideLayout').pad(voice, step)
  game.tap(x, y)
}

/** The empty groove, at 120 beats a minute, with a hat on some steps. */
async function hatsOn(...steps) {
  const game = await loadGame(import.meta.url)
  game.press('Digit4')
  for (const step of steps) tapPad(game, hat, step)
  return game
}

/** When the next notes start, in milliseconds from the first of them. */
function playNotes(game, count) {
  const before = game.sounds.length
  game.press('Space')
  game.wait(6000)
  const times = game.sounds.slice(before, before + count)
  return times.map((time) => Math.round(time - times[0]))
}

test('a step is 125 ms at 120 beats a minute, and the bar repeats', async () => {
  expect(playNotes(await hatsOn(0, 3, 10), 6)).toEqual([0, 375, 1250, 2000, 2375, 3250])
})

test('the tempo changes the length of a step, and swing delays every second one', async () => {
  const game = await hatsOn(0, 1, 2, 3)
  game.press('Minus', 'Minus', 'Minus', 'Minus')
  game.tap(-70, 176)
  expect(game.texts()).toEqual(expect.arrayContaining(['100 bpm', 'Swing']))
  expect(playNotes(game, 5)).toEqual([0, 180, 300, 480, 2400])
})

test('a pad sounds as it is switched on, and not as it is switched off', async () => {
  const game = await hatsOn(5, 5)
  expect(game.sounds).toHaveLength(1)
  expect(patternOf(game).flat()).not.toContain(true)
})

test('nothing more is scheduled after Stop', async () => {
  const game = await hatsOn(0, 4, 8, 12)
  playNotes(game, 1)
  game.press('Space')
  const scheduled = game.sounds.length
  game.wait(3000)
  expect(game.sounds).toHaveLength(scheduled)
  expect(game.state.heard).toBeNull()
})

test('the lights visit every step in order', async () => {
  const game = await hatsOn()
  game.press('Space')
  const steps = new Set()
  for (let frame = 0; frame < 200; frame++) {
    game.step()
    if (game.state.heard) steps.add(game.state.heard.step)
  }
  expect([...steps]).toEqual([...Array(16).keys()])
})

test('Undo brings back the pattern that Dice or Clear replaced', async () => {
  const game = await loadGame(import.meta.url)
  const first = patternOf(game)
  const [dice, clear, undo] = [226, 286, 346]
  for (const presses of [[dice], [clear, clear]]) {
    for (const x of presses) game.tap(x, 176)
    expect(patternOf(game)).not.toEqual(first)
    game.tap(undo, 176)
    expect(patternOf(game)).toEqual(first)
  }
})

test('after a reload the pattern is still there, and one press plays it', async () => {
  const game = await hatsOn(0, 6)
  game.press('Space')
  game.reload()
  expect(game.texts()).toContain('Play')
  expect(playNotes(game, 3)).toEqual([0, 750, 2000])
})
