import { expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { debugBuilds } from '../../src/pipeline/watch/debug-builds.ts'
import { loadGame } from '../../src/playtest/index.ts'
import { gameSource, makeProject } from '../support/project.ts'

test('a debug build gives classes the names that they were written with, as a release does', async () => {
  const classes = 'class Ship { static make = () => new Ship() }\nclass start {}'
  const source = `${classes}\n${gameSource().replace('n: 0', 'n: [Ship.name, start.name]')}`
  const root = makeProject({ 'src/games/toy/src/game.ts': source })
  expect((await loadGame('toy', { root })).state.n).toEqual(['Ship', 'start'])
  const { playable } = await debugBuilds('toy', openProject(root)).latest()
  expect(playable.code.match(/\w+ = class _?Ship\b/g)).toEqual(['Ship = class Ship'])
})
