import { afterAll, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { sizeReport } from '../../src/pipeline/size-report.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { launch, openPage } from '../support/browser.ts'
import { startDev, stopServers } from '../support/dev.ts'
import { build, gameSource, makeProject, writeFiles } from '../support/project.ts'
import { bandTune, midiFile, note, pitchOf, program } from '../support/songs.ts'

const tap = 'hitbox(viewport(4, 3, 4, 3, 0, 0), 0, 0, 4, 3, () => { state.n++ })'
const root = makeProject({
  'src/shared/tune.mid': bandTune(32),
  'src/shared/broken.mid': 'MThd',
  'src/games/silent/src/game.ts': gameSource(tap),
  'src/games/playing/src/game.ts': gameSource(`${tap}; music(tune_mid)`),
  'src/games/broken/src/game.ts': gameSource('music(broken_mid)'),
})
const buildOf = (game) => gameBuild(openProject(root), game, { effort: 'fast' })

afterAll(stopServers)

test('a minute of four voices costs at most 1,500 bytes, has a row, and brings nothing that it does not use', async () => {
  const [silent, playing] = await Promise.all(['silent', 'playing'].map((game) => sizeReport(buildOf(game))))
  expect(playing.bytes - silent.bytes).toBeLessThanOrEqual(1500)
  expect(playing.rows.filter(({ kind }) => kind === 'song')).toMatchObject([{ name: 'tune.mid' }])
  expect(playing.rows.filter(({ name }) => /zzfxm|soundbox|voices|music-beat|output/.test(name))).toEqual([])
  expect((await bundleGame(buildOf('silent'))).input.code).not.toMatch(/audio\/|song/i)
})

test('a song that cannot be read is a warning, unless the game uses it', async () => {
  const outcomes = await build(root, { games: ['broken', 'silent'] })
  const problem = { file: 'src/shared/broken.mid', message: expect.stringContaining('is cut short') }
  expect(outcomes).toMatchObject([
    { game: 'broken', ok: false, errors: [problem] },
    { game: 'silent', ok: true, warnings: [problem] },
  ])
})

test('two songs with one global are a warning, unless the game uses it', async () => {
  const twins = makeProject({
    'src/shared/a-b.mid': bandTune(1),
    'src/shared/a_b.mid': bandTune(1),
    'src/games/playing/src/game.ts': gameSource('music(aB_mid)'),
    'src/games/silent/src/game.ts': gameSource(),
  })
  const problem = {
    file: 'src/shared/a_b.mid',
    message: expect.stringContaining('would be the global aB_mid'),
  }
  expect(await build(twins)).toMatchObject([
    { game: 'playing', ok: false, errors: [problem] },
    { game: 'silent', ok: true, warnings: [problem] },
  ])
})

test('the dev server lists a song with its bytes, plays it, and plays it anew when it is saved', async () => {
  const path = 'src/games/tunes/src/theme.mid'
  const song = (key) => midiFile([[program(72), ...note(0, 8, key)]])
  const server = await startDev(
    makeProject({ [path]: song(69), 'src/games/tunes/src/game.ts': gameSource('music(theme_mid)') }),
  )
  const { page, errors } = await openPage(await launch(), server.url, {
    before: () => {
      const { start } = AudioBufferSourceNode.prototype
      AudioBufferSourceNode.prototype.start = function (time) {
        top.latest = [...this.buffer.getChannelData(0)]
        start.call(this, time)
      }
    },
  })
  const pitch = async () => Math.round(pitchOf(await page.evaluate('window.latest ?? []')) / 10) * 10
  await server.settled()
  await expect.poll(() => page.$eval('.song', (row) => row.textContent)).toMatch(/^theme_mid0:04\d+ bytes$/)
  await page.click('.song button')
  await expect.poll(pitch).toBe(440)
  writeFiles(server.root, { [path]: song(81) })
  await expect.poll(pitch).toBe(880)
  await server.settled()
  await page.evaluate('document.querySelector(".song button").click()')
  expect([await page.$('iframe'), errors]).toEqual([null, []])
  await page.close()
})
