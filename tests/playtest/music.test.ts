import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { gameSource, makeProject, scrimp } from '../support/project.ts'
import { between, midiFile, note, pitchOf, program } from '../support/songs.ts'

const root = makeProject({
  'src/games/tunes/src/theme.mid': midiFile([[program(80), ...note(0, 4, 69)]]),
  'src/games/tunes/src/win.mid': midiFile([note(0, 2, 72)]),
  'src/games/tunes/src/unused.mid': 'not a song',
  'src/games/tunes/src/game.ts': gameSource(
    `if (state.n === 0) music(theme_mid)
    if (state.n === 1) { music(win_mid, false); setVolume(0.25) }
    text(viewport(9, 9, 9, 9, 0, 0), musicBeat().toFixed(1), 1, 'red')
    mapKey('KeyN', () => { state.n = (state.n + 1) % 3 })
    mapKey('Space', () => {})`,
    "setVoice('lead', (phase) => Math.sin(phase * 2))",
  ),
})

test('a test is told which song is playing and how loud, and the game where the song is', async () => {
  const game = await loadGame('tunes', { root })
  const after = (milliseconds, key) => {
    game.wait(milliseconds)
    game.press(key)
    return [game.music, game.volume, ...game.texts()]
  }
  expect(game.music).toBeUndefined()
  expect(after(500, 'Space')).toEqual(['theme_mid', 1, '0.0'])
  expect(after(2850, 'Space')).toEqual(['theme_mid', 1, '1.5'])
  expect(after(0, 'KeyN').slice(0, 2)).toEqual(['win_mid', 0.25])
  expect(after(1200, 'Space')).toEqual([undefined, 0.25, '2.0'])
  expect(after(0, 'KeyN').slice(0, 2)).toEqual([undefined, 1])
  expect(game.sounds).toEqual([])
})

test("export writes a song as a WAV file, in the game's own voice, and asks which if there are several", async () => {
  expect((await scrimp(root, ['export', 'tunes', '-o', 'a.wav'])).stderr).toContain(
    'has 2 songs: theme_mid, win_mid.',
  )
  expect((await scrimp(root, ['export', 'tunes', '-o', 'a.wav', '--song', 'theme_mid'])).code).toBe(0)
  const wav = readFileSync(join(root, 'a.wav'))
  expect(wav.toString('latin1', 0, 40)).toMatch(/^RIFF.{4}WAVEfmt .{20}data$/s)
  expect([4, 24, 40].map((offset) => wav.readUInt32LE(offset))).toEqual([
    wav.length - 8,
    44100,
    wav.length - 44,
  ])
  const left = Array.from({ length: (wav.length - 44) / 4 }, (_, index) => wav.readInt16LE(44 + index * 4))
  expect(left.length / 44100).toSatisfy((seconds) => seconds > 2 && seconds < 2.5)
  expect(pitchOf(between(left, 0.5, 1.5))).toBeCloseTo(880, 0)
})
