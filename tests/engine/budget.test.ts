import { expect, test } from 'vitest'
import { exampleProject, makeProject, releaseZip, writeFiles } from '../support/project.ts'
import { smallGames } from '../support/small-games.ts'

// `max` goes on from `default` and is never larger, so these hold it too, in a third of the time.
const root = makeProject(smallGames)

test('a game with one sprite and one hitbox, its state stored, zips to at most 900 bytes', async () => {
  expect((await releaseZip(root, 'smallest', 'default')).length).toBeLessThanOrEqual(900)
})

test('a game that calls every scene, input and storage function of junk-kit zips to at most 1,900 bytes', async () => {
  expect((await releaseZip(root, 'everything', 'default')).length).toBeLessThanOrEqual(1900)
})

test('the clock, timelines and transitions add at most 920 bytes to a game that already animates', async () => {
  const name = 'basic-tower-of-hanoi'
  const hanoi = exampleProject(name)
  const sizeWith = async (names) => {
    writeFiles(hanoi, { [`src/games/${name}/src/use.ts`]: `console.log(${names})` })
    return (await releaseZip(hanoi, name)).length
  }
  const without = await sizeWith(0)
  expect((await sizeWith('now, timeline, transition')) - without).toBeLessThanOrEqual(920)
})
