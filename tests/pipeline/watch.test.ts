import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { afterEach, expect, test } from 'vitest'
import { readFiles } from '../../src/pipeline/project/files.ts'
import { watchSources } from '../../src/pipeline/watch/sources.ts'
import { startDev, stopServers } from '../support/dev.ts'
import { longTest } from '../support/long.ts'
import { build, gameSource, makeProject, writeFiles } from '../support/project.ts'
import { cleanZips, randomEditor, soundGame, zipsIn } from '../support/random-edits.ts'
import { logsOf } from '../support/run-zip.ts'

afterEach(stopServers)

const zipsOf = (root) =>
  expect.poll(
    () => {
      try {
        return zipsIn(root)
      } catch {
        return 'changing'
      }
    },
    { timeout: 120_000 },
  )

test('the listing keeps up with every way of saving, moving and replacing files', async () => {
  const root = makeProject({ 'src/games/a/src/main.ts': 'one' })
  const at = (path) => join(root, path)
  let files = readFiles(root)
  const faults = []
  await watchSources(root, files, {
    onChange: (next) => {
      files = next
    },
    onError: (error) => faults.push(error),
  })
  const holds = (expected) =>
    expect
      .poll(() =>
        Object.fromEntries(
          [...files.values()]
            .filter(({ path }) => !path.startsWith('src/engine'))
            .map(({ path, content }) => [path, `${content}`]),
        ),
      )
      .toEqual(expected)
  const main = 'src/games/a/src/main.ts'

  for (const text of ['atomic', 'atomic again']) {
    writeFileSync(at(`${main}.tmp`), text)
    renameSync(at(`${main}.tmp`), at(main))
    await holds({ [main]: text })
  }
  renameSync(at(main), at(`${main}~`))
  writeFileSync(at(main), 'half')
  await holds({ [main]: 'half' })
  appendFileSync(at(main), ' and half')
  await holds({ [main]: 'half and half' })

  renameSync(at('src/games/a'), at('src/games/b'))
  await holds({ 'src/games/b/src/main.ts': 'half and half' })
  writeFiles(root, { 'src/games/b/src/main.ts': 'moved', 'src/shared/deep/new.ts': 'shared' })
  await holds({ 'src/games/b/src/main.ts': 'moved', 'src/shared/deep/new.ts': 'shared' })

  // As a branch switch does: the same folders, made anew.
  for (const folder of ['src/games/b/src', 'src']) {
    writeFiles(root, { [folder]: null, 'src/shared': null })
    mkdirSync(at('src/games/b/src'), { recursive: true })
    await holds({})
    writeFiles(root, { 'src/games/b/src/next.ts': 'next' })
    await holds({ 'src/games/b/src/next.ts': 'next' })
    writeFiles(root, { 'src/games/b/src/last.ts': 'last' })
    await holds({ 'src/games/b/src/next.ts': 'next', 'src/games/b/src/last.ts': 'last' })
  }
  expect(faults).toEqual([])
})

test("an edit builds only its own game, an error is lived through, and a deleted game's zip goes", async () => {
  const root = makeProject({
    ...soundGame('ash'),
    ...soundGame('elm'),
    'dist/old.zip': '',
    '.scrimp/games/old/built.json': '',
  })
  const server = await startDev(root)
  await server.settled()
  const first = zipsIn(root)
  expect(Object.keys(first)).toEqual(['ash.zip', 'elm.zip'])

  const broken = await server.after(() => writeFiles(root, { 'src/games/ash/src/main.ts': 'let x = (' }))
  expect(broken).toMatch(/src\/games\/ash\/src\/main\.ts:1:\d+: error: Syntax error/)
  expect(broken).toContain('dist/ash.zip is stale')
  expect(broken).not.toContain('elm')
  expect(zipsIn(root)).toEqual(first)
  // It was never opened while it worked, and its last good build is still there to play.
  expect(await (await fetch(`${server.url}/ash`)).text()).toMatch(/"body":.*Syntax error/)

  await server.after(() => writeFiles(root, { 'src/games/ash': null }))
  expect(zipsIn(root)).toEqual({ 'elm.zip': first['elm.zip'] })
  expect(existsSync(join(root, 'src/games/ash'))).toBe(false)
  expect((await fetch(`${server.url}/ash`)).status).toBe(404)
})

longTest(
  "after random edits, some of them broken, two watchers of one project have a clean build's zips",
  async () => {
    const root = makeProject({ ...soundGame('ash'), ...soundGame('birch', 2) })
    const servers = await Promise.all([startDev(root), startDev(root)])
    const { edit, mendAll } = randomEditor(root, 13)
    for (let burst = 0; burst < 3; burst++) {
      const from = servers[0].output.length
      for (let count = 0; count < 6; count++) edit()
      writeFiles(root, { 'src/shared/burst.ts': `// ${burst}` })
      // The next burst lands while other games are in the middle of their builds.
      await servers[0].printed(/Building[\s\S]*(bytes|failed)/, from)
    }
    mendAll()
    const expected = await cleanZips(root)
    await Promise.all(servers.map((server) => server.settled()))
    await zipsOf(root).toEqual(expected)
    expect(Object.keys(expected).length).toBeGreaterThan(0)
    for (const { output } of servers) expect(output).not.toMatch(/Scrimp itself|ENOENT|stopped with/)
  },
)

longTest('a kill in mid-build damages neither the cache nor a zip', async () => {
  const root = makeProject({ ...soundGame('ash'), ...soundGame('birch', 2) })
  const server = await startDev(root)
  await server.printed(/bytes/)
  await server.stop('SIGKILL')
  const left = zipsIn(root)
  const expected = await cleanZips(root)
  expect(expected).toMatchObject(left)
  await build(root)
  expect(zipsIn(root)).toEqual(expected)
})

test('the dev server follows imports from outside the game, and links, however they are replaced', async () => {
  const source = gameSource('console.log(word, linked, packaged, sheet_json)').replace(
    /^(type|const|function)/gm,
    'export $1',
  )
  const root = makeProject({
    'src/games/a/src/index.ts': `import { word } from '../../../../lib/words'\nimport { packaged } from 'pack'\n${source}`,
    'lib/words.ts': "export * from './deep/word.ts'",
    'lib/deep/word.ts': "export const word = 'first'",
    'node_modules/pack/index.ts': "export const packaged = 'first'",
    'far/linked.ts': "const linked = 'first'",
    'sheets/sheet.json': '"first"',
  })
  const at = (path) => join(root, path)
  symlinkSync(at('far'), at('src/shared'), 'junction')
  symlinkSync(at('sheets/sheet.json'), at('src/games/a/src/sheet.json'))
  const server = await startDev(root)
  const serves = (text) => expect.poll(async () => (await fetch(`${server.url}/a`)).text()).toContain(text)
  const replace = (path, text) => {
    writeFileSync(at(`${path}.new`), text)
    renameSync(at(`${path}.new`), at(path))
  }
  await server.settled()
  for (const turn of [1, 2]) {
    replace('lib/deep/word.ts', `export const word = 'word ${turn}'`)
    await serves(`word ${turn}`)
    replace('sheets/sheet.json', `"sheet ${turn}"`)
    await serves(`sheet ${turn}`)
    renameSync(at('far'), at(`far-${turn}`))
    writeFiles(root, { 'far/linked.ts': `const linked = 'linked ${turn}'` })
    await serves(`linked ${turn}`)
  }
  writeFiles(root, { 'node_modules/pack/index.ts': "export const packaged = 'new package'" })
  await serves('new package')
  writeFiles(root, { lib: null, sheets: null })
  await serves('Could not resolve')
  writeFiles(root, { 'lib/words/index.ts': "export const word = 'back'", 'sheets/sheet.json': '"again"' })
  const logs = () => logsOf(readFileSync(at('dist/a.zip')))
  await expect.poll(logs, { timeout: 120_000 }).toEqual(['back linked 2 new package again'])
})
