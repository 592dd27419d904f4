import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { pack } from '../../src/packer/pack.ts'
import { efforts } from '../../src/packer/types.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { packerWorkers } from '../../src/pipeline/workers/packer.ts'
import { browserNames, htmlOf, launch, serve } from '../support/browser.ts'
import { longTest } from '../support/long.ts'
import { box, makeProject, scrimp } from '../support/project.ts'
import { debugPage, replay, unpackedPage } from '../support/replay.ts'

const words = 'Żółć 日本語 😀 </script> <!-- $& "\'`'
const title = 'Café ☕ & </title>'

/** Reads its properties by string, keeps names in state and saves, and holds text that a page could spoil. */
const source = (more) => `
type State = { score: number; bag: Record<string, number>; flag: boolean }
const version = 1
function initial(): State { return { score: 0, bag: { apples: 1 }, flag: false } }
const prices: Record<string, number> = { apples: 3, pears: 5 }
const secrets = [{ bonus: 2, offset: 9 }, { bonus: 7, offset: 4 }]
function render(): undefined {
  const view = viewport(400, 300, 400, 300, 0, 0)
  translateX(sprite(view, dot_svg), state.score)
  hitbox(view, 0, 0, 400, 300, () => {
    const fruit = Object.keys(prices)[state.score % 2]
    state.bag[fruit] = (state.bag[fruit] ?? 0) + 1
    state.score += prices[fruit] + secrets[state.score % 2].bonus + level_json.reward
    state.flag = !state.flag
    save('best', { highest: state.score })
  })
  console.log(JSON.stringify([state, secrets.map((each) => each.offset), ${JSON.stringify(words)}, String.raw\`é\\n\`]))
  ${more}
}`

const signs = (count) =>
  Array.from({ length: count }, (_, index) => `text(view, '${(index * 7919).toString(36)}', ${index}, 'red')`)

const filesOf = (name, more) => ({
  [`src/games/${name}/game.json`]: JSON.stringify({ title, background: '#102030' }),
  [`src/games/${name}/src/dot.svg`]: box(10, 10, 'red'),
  [`src/games/${name}/src/level.json`]: '{ "reward": 10 }',
  [`src/games/${name}/src/game.ts`]: source(more),
})

// One is small enough to be deflated as it is, and the other large enough for the unpacker.
const files = { ...filesOf('small', ''), ...filesOf('large', signs(250).join('\n')) }
const games = {}

beforeAll(async () => {
  const project = openProject(makeProject(files))
  for (const name of ['small', 'large']) {
    const build = gameBuild(project, name)
    const { input } = await bundleGame(build)
    const game = { packed: {}, progress: [], pages: { '/debug': await debugPage(build) } }
    game.pages['/unpacked'] = unpackedPage(input.page, input.code)
    // The longest search of a large game is left to bench/zip-size.ts.
    for (const effort of name === 'small' ? efforts : ['fast', 'default']) {
      game.progress = []
      const onProgress = (done, total) => game.progress.push(done / total)
      game.packed[effort] = await pack({ ...input, effort }, { onProgress, runner: packerWorkers() })
      game.pages[`/${effort}`] = await htmlOf(game.packed[effort].zip)
    }
    games[name] = { ...game, input }
  }
}, 600_000)

test('a small game is only deflated, and a large one has the unpacker', () => {
  expect(games.small.packed.fast.recipe.model).toBeUndefined()
  expect(games.large.packed.fast.recipe.model).toBeDefined()
})

test.each(['small', 'large'])(
  'more effort makes a %s game smaller, and shows progress to its end',
  (name) => {
    const { packed, progress } = games[name]
    const sizes = Object.values(packed).map(({ zip }) => zip.length)
    expect(sizes).toEqual(sizes.toSorted((one, other) => other - one))
    expect(sizes.at(-1)).toBeLessThan(sizes[0])
    expect(progress).toEqual(progress.toSorted((one, other) => one - other))
    expect(progress.at(-1)).toBe(1)
  },
)

test('a name that never leaves the code is shortened', () => {
  expect(games.small.input.code).toContain('bonus')
  expect(`${games.small.pages['/fast']}`).not.toContain('bonus')
})

test('comments do not change a zip', async () => {
  const { input, packed } = games.large
  const code = input.code.replace(/^\/\/ .*/gm, '// zzz QQQ eval this')
  expect((await pack({ ...input, code, effort: 'fast' })).zip).toEqual(packed.fast.zip)
})

test('a search stops when it is cancelled', async () => {
  const cancel = new AbortController()
  const options = { runner: packerWorkers(cancel.signal), onProgress: () => cancel.abort() }
  await expect(pack({ ...games.large.input, effort: 'max' }, options)).rejects.toThrow(/abort/)
})

test.skipIf(spawnSync('unzip', ['-v']).error)('unzip accepts every zip', () => {
  const file = join(makeProject(), 'game.zip')
  for (const { zip } of Object.values(games).flatMap(({ packed }) => Object.values(packed))) {
    writeFileSync(file, zip)
    expect(`${spawnSync('unzip', ['-t', file]).stdout}`).toContain('No errors detected')
  }
})

longTest('cold builds in other folders and time zones are identical', async () => {
  for (const [name, TZ] of [
    ['small', 'Pacific/Kiritimati'],
    ['large', 'America/Los_Angeles'],
  ]) {
    const root = makeProject(files)
    const effort = name === 'small' ? 'default' : 'fast'
    expect((await scrimp(root, ['build', name, '--effort', effort], { TZ })).code).toBe(0)
    expect(readFileSync(join(root, `dist/${name}.zip`)).equals(games[name].packed[effort].zip)).toBe(true)
  }
})

describe.each(browserNames)('in %s', (browserName) => {
  let browser
  beforeAll(async () => {
    browser = await launch(browserName)
  })
  afterAll(() => browser?.close())

  test.each(['small', 'large'])('a %s game plays at every effort as it does unpacked', async (name) => {
    const { url, close } = await serve(games[name].pages)
    const expected = await replay(browser, `${url}/unpacked`)
    expect(expected).toMatchObject({ errors: [], title, background: 'rgb(16, 32, 48)' })
    // Three taps: an apple, a pear and another pear.
    const state = { score: 59, bag: { apples: 2, pears: 2 }, flag: true }
    expect(JSON.parse(expected.logs.at(-1))).toEqual([state, [9, 4], words, 'é\\n'])
    for (const effort in games[name].packed)
      expect(await replay(browser, `${url}/${effort}`)).toEqual(expected)
    close()
  })

  test.each(['small', 'large'])(
    'state stored by a debug build of a %s game loads in a release, and back',
    async (name) => {
      const { url, close } = await serve(games[name].pages)
      const debug = await replay(browser, `${url}/debug`)
      const release = await replay(browser, `${url}/default`, { stored: debug.stored })
      const again = await replay(browser, `${url}/debug`, { stored: release.stored, turns: 0 })
      expect(release.logs[0]).toBe(debug.logs.at(-1))
      expect(again.logs).toEqual([release.logs.at(-1)])
      expect(release.logs.at(-1)).not.toBe(release.logs[0])
      close()
    },
  )

  test.each(['small', 'large'])(
    'the text of a %s game is right under any declared encoding, and from a file',
    async (name) => {
      const html = games[name].pages['/fast']
      const file = join(makeProject(), 'index.html')
      writeFileSync(file, html)
      const server = createServer((request, response) => {
        response.writeHead(200, { 'content-type': `text/html; charset=${request.url.slice(1)}` }).end(html)
      })
      await once(server.listen(0, '127.0.0.1'), 'listening')
      const origin = `http://127.0.0.1:${server.address().port}`
      for (const url of [`${origin}/utf-8`, `${origin}/windows-1252`, pathToFileURL(file).href]) {
        const played = await replay(browser, url, { turns: 0 })
        expect(played).toMatchObject({ errors: [], title })
        expect(JSON.parse(played.logs[0]).slice(2)).toEqual([words, 'é\\n'])
      }
      server.closeAllConnections()
      server.close()
    },
  )
})
