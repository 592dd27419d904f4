import { expect, test } from 'vitest'
import { diff } from './diff.ts'
import { plan } from './plan.ts'

const listing = (hashes) => new Map(Object.entries(hashes).map(([path, hash]) => [path, { hash }]))

const project = {
  'src/engine/src/index.pug': 1,
  'src/engine/src/index.ts': 1,
  'src/games/a/src/game.ts': 1,
  'src/games/a/src/x.svg': 1,
  'src/games/a/src/y.svg': 1,
  'src/games/b/index.pug': 1,
  'src/games/b/src/game.ts': 1,
}
const planFor = (changes) => plan(diff(listing(project), listing({ ...project, ...changes })))
const gamesFor = (changes) => planFor(changes).games.map(({ game }) => game)

test('diff sorts paths into added, deleted, modified and unchanged', () => {
  expect(diff(listing({ d: 1, c: 1, b: 1 }), listing({ c: 2, b: 1, a: 1 }))).toEqual({
    added: ['a'],
    deleted: ['d'],
    modified: ['c'],
    unchanged: ['b'],
  })
})

test('a change plans only the games that depend on it', () => {
  expect(gamesFor({})).toEqual([])
  expect(gamesFor({ 'src/games/b/src/game.ts': 2 })).toEqual(['b'])
  expect(gamesFor({ 'src/shared/new.ts': 1 })).toEqual(['a', 'b'])
  expect(gamesFor({ 'src/engine/src/index.ts': 2 })).toEqual(['a', 'b'])
  expect(gamesFor({ 'src/engine/src/index.pug': 2 })).toEqual(['a'])
})

test('only the art that changed is optimised, unless the settings changed', () => {
  const optimised = (changes) => [
    ...new Set(
      planFor(changes)
        .getNomNoml()
        .match(/(?<=optimise .*\/)\w\.svg/g),
    ),
  ]
  expect(optimised({ 'src/games/a/src/y.svg': 2 })).toEqual(['y.svg'])
  expect(optimised({ 'src/games/a/src/game.ts': 2 })).toEqual([])
  expect(optimised({ 'src/games/a/game.json': 1 })).toEqual(['x.svg', 'y.svg'])
})

test('the zip is written last, and packing waits for the type check', () => {
  const arrows = planFor({ 'src/games/b/src/game.ts': 2 }).getNomNoml().split('\n')
  expect(arrows.slice(-3)).toEqual([
    '[b: check types] -> [b: bundle]',
    '[b: bundle] -> [b: pack]',
    '[b: pack] -> [b: write zip]',
  ])
})

test("nomnoml's own signs in a path are escaped", () => {
  expect(planFor({ 'src/games/a/src/[z].svg': 1 }).getNomNoml()).toContain('src/\\[z\\].svg]')
})
