import { expect, test } from 'vitest'
import { makeProject, releaseZip } from '../support/project.ts'
import { smallGames } from '../support/small-games.ts'

// `max` goes on from `default` and is never larger, so these hold it too, in a third of the time.
const root = makeProject(smallGames)

test('a game with one sprite and one hitbox, its state stored, zips to at most 900 bytes', async () => {
  expect((await releaseZip(root, 'smallest', 'default')).length).toBeLessThanOrEqual(900)
})

test('a game that calls every scene, input and storage function of junk-kit zips to at most 1,900 bytes', async () => {
  expect((await releaseZip(root, 'everything', 'default')).length).toBeLessThanOrEqual(1900)
})
