import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildGame } from '../../src/pipeline/build.ts'
import { diff } from '../../src/pipeline/diff.ts'
import { plan } from '../../src/pipeline/plan.ts'
import { readFiles } from '../../src/pipeline/project/files.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { box, build, gameSource, makeProject, scrimp, writeFiles } from '../support/project.ts'

const drawing = (art) => gameSource(`sprite(viewport(9, 9, 9, 9, 0, 0), ${art})`)
const start = {
  'src/games/a/src/game.ts': drawing('hero_svg'),
  'src/games/a/src/hero.svg': box(2, 2, 'red'),
  'src/games/b/src/game.ts': drawing('logo_svg'),
  'src/shared/logo.svg': box(3, 3, 'blue'),
}

const folder = fc.constantFrom('src/games/a/src', 'src/games/b/src', 'src/games/c/src', 'src/shared')
const versions = {
  'hero.svg': [box(4, 4, 'red'), box(2.345, 2, 'green'), '<svg'],
  'logo.svg': [box(5, 5, 'gold')],
  'one.ts': ['console.log(1)', 'console.log(2)', 'const wrong: string = 1'],
  'two.ts': ['console.log(3)', 'console.log(data_json)'],
  'data.json': ['[1]', '[2]', '['],
}
const name = fc.constantFrom(...Object.keys(versions))
const game = fc.constantFrom('a', 'b', 'c')

const edit = fc.oneof(
  { weight: 4, arbitrary: fc.record({ kind: fc.constant('write'), folder, name, pick: fc.nat(2) }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('delete'), pick: fc.nat(20) }) },
  { weight: 2, arbitrary: fc.record({ kind: fc.constant('rename'), folder, pick: fc.nat(20) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('settings'), game, pick: fc.nat(2) }) },
  { weight: 1, arbitrary: fc.record({ kind: fc.constant('rename game'), game, to: game }) },
)

function writesOf({ kind, folder, name, pick, game, to }, files) {
  const paths = Object.keys(files).sort()
  const path = paths[pick % paths.length]
  if (kind === 'write') return { [`${folder}/${name}`]: versions[name][pick % versions[name].length] }
  if (kind === 'settings')
    return { [`src/games/${game}/game.json`]: ['{"title":"T"}', '{"precision":0}', '{"nope":1}'][pick] }
  if (kind === 'delete') return path ? { [path]: null } : {}
  const moves =
    kind === 'rename'
      ? [[path, `${folder}/${path?.split('/').pop()}`]].filter(([from]) => from)
      : paths
          .filter((each) => each.startsWith(`src/games/${game}/`))
          .map((each) => [each, each.replace(`/${game}/`, `/${to}/`)])
  return Object.fromEntries([
    ...moves.map(([from]) => [from, null]),
    ...moves.map(([from, target]) => [target, files[from]]),
  ])
}

/** Builds as the watcher does: only what the plan for each change says. */
function incremental(root) {
  let project = { ...openProject(root), files: new Map() }
  const outcomes = new Map()
  return async () => {
    const files = readFiles(root, project.files)
    const { games } = plan(diff(project.files, files))
    project = { ...project, files }
    const events = []
    const run = async (each) => {
      outcomes.set(
        each.game,
        await buildGame(project, each, { effort: 'fast', report: (event) => events.push(event) }),
      )
      if (each.removed) outcomes.delete(each.game)
    }
    await Promise.all(games.map(run))
    return { outcomes: [...outcomes.values()], events }
  }
}

const summary = (root, outcomes) =>
  Object.fromEntries(
    outcomes.map(({ game, ok, zip }) => [game, ok && readFileSync(join(root, zip)).toString('base64')]),
  )

test('after any adds, edits, renames and deletes, the incremental build equals a clean one', async () => {
  let zipsCompared = 0
  const property = fc.asyncProperty(fc.array(edit, { minLength: 3, maxLength: 6 }), async (edits) => {
    const root = makeProject(start)
    const rebuild = incremental(root)
    let files = start
    let { outcomes } = await rebuild()
    for (const each of edits) {
      const writes = writesOf(each, files)
      writeFiles(root, writes)
      files = Object.fromEntries(
        Object.entries({ ...files, ...writes }).filter(([, content]) => content !== null),
      )
      const rebuilt = await rebuild()
      outcomes = rebuilt.outcomes
      const touched = Object.keys(writes).map((path) => /^src\/games\/(\w+)/.exec(path)?.[1])
      if (touched.every(Boolean))
        expect(rebuilt.events.filter(({ game }) => !touched.includes(game))).toEqual([])
    }
    const clean = makeProject(files)
    const expected = summary(clean, outcomes.length ? await build(clean) : [])
    expect(summary(root, outcomes)).toEqual(expected)
    expect(readdirSync(join(root, 'dist')).filter((zip) => !(zip.replace('.zip', '') in expected))).toEqual(
      [],
    )
    zipsCompared += Object.values(expected).filter(Boolean).length
  })
  await fc.assert(property, { seed: 13312, numRuns: 4 })
  expect(zipsCompared).toBeGreaterThan(3)
})

test('a second build does no slow work, and a damaged cache or a lost zip only costs the work again', async () => {
  const root = makeProject(start)
  const workOf = async () => {
    const work = []
    await build(root, { report: ({ type, game, name }) => type === 'work' && work.push(`${game}: ${name}`) })
    return work
  }
  const first = await workOf()
  const zip = readFileSync(join(root, 'dist/a.zip'))
  expect(first.filter((each) => each.includes('logo.svg'))).toHaveLength(1)
  writeFiles(root, { 'dist/a.zip': null })
  expect(await workOf()).toEqual([])
  for (const entry of readdirSync(join(root, '.scrimp/cache')))
    writeFileSync(join(root, '.scrimp/cache', entry), 'damaged'.repeat(9))
  expect(await workOf()).toHaveLength(first.length)
  expect(readFileSync(join(root, 'dist/a.zip'))).toEqual(zip)
})

test('plan prints what is pending since the last build, and build clears up after a deleted game', async () => {
  const root = makeProject(start)
  await build(root)
  expect((await scrimp(root, ['plan'])).stdout).toBe('[Nothing to do]\n')
  writeFiles(root, { 'src/games/a/src/hero.svg': box(9, 9, 'red'), 'src/games/b': null })
  const { stdout } = await scrimp(root, ['plan'])
  expect(stdout).toContain('[a: optimise src/games/a/src/hero.svg] -> [a: bundle]')
  expect(stdout).toContain('[b: remove zip]')
  expect(stdout).not.toContain('logo.svg')
  await build(root)
  expect(existsSync(join(root, 'dist/b.zip'))).toBe(false)
})
