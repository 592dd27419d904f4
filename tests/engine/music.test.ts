import { beforeAll, describe, expect, test } from 'vitest'
import { openProject } from '../../src/pipeline/project/open.ts'
import { recordSong } from '../../src/playtest/export/wav.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { browserNames } from '../support/browser.ts'
import { setHidden } from '../support/probe.ts'
import { gameSource, makeProject, releaseZip } from '../support/project.ts'
import { quickHtmlOf } from '../support/run-zip.ts'
import {
  between,
  midiFile,
  note,
  peakOf,
  pitchOf,
  program,
  soundBoxSong,
  strengthAt,
  tempo,
  zzfxmSong,
} from '../support/songs.ts'
import { useTabs } from '../support/tabs.ts'

// A digit chooses a song, M mutes, S makes other sounds, and R only renders. The lead voice is a plain sine.
const root = makeProject({
  'src/games/songs/src/scale.mid': midiFile([
    [tempo(0, 120), tempo(2, 60), tempo(3, 240)],
    [program(80), ...[69, 72, 76, 81, 57].flatMap((key, beat) => note(beat, 0.25, key))],
  ]),
  'src/games/songs/src/drone.mid': midiFile([[program(80), ...note(0, 2, 69)]]),
  'src/games/songs/src/high.mid': midiFile([[program(80), ...note(0, 2, 93)]]),
  'src/games/songs/src/one.zzfxm.js': zzfxmSong,
  'src/games/songs/src/two.soundbox.js': soundBoxSong,
  'src/games/songs/src/game.ts': gameSource(
    `const songs = [undefined, scale_mid, drone_mid, high_mid, oneZzfxm_js, twoSoundbox_js]
    const song = songs[state.n]
    if (song) music(song, song === drone_mid || song === high_mid)
    if (load('muted')) setVolume(0)
    songs.forEach((_, index) => mapKey(('Digit' + index) as KeyCode, () => { state.n = index }))
    mapKey('KeyM', () => { save('muted', !load('muted')) })
    mapKey('KeyR', () => {})
    mapKey('KeyS', () => {
      zzfx(1, 0, 3000, 0, 0.3)
      sound((time) => {
        const own = new OscillatorNode(audioContext, { frequency: 5000 })
        own.connect(audioOutput)
        own.start(time)
        own.stop(time + 0.3)
      })
    })`,
    `setVoice('lead', (phase) => Math.sin(phase))
    Reflect.set(window, 'where', musicBeat)`,
  ),
})

/**
 * Gives the page a context that renders offline, and whose clock moves with `pass`. So the sound is the browser's
 * own, and is the same however busy the machine is.
 */
function offlineAudio() {
  const timers = []
  let [ticks, running] = [0, true]
  window.setInterval = (callback) => timers.push(callback)
  window.AudioContext = class extends OfflineAudioContext {
    constructor({ sampleRate = 48000 } = {}) {
      super(2, 6 * sampleRate, sampleRate)
      window.context = this
    }
    get currentTime() {
      return ticks / 100
    }
    suspend() {
      running = false
    }
    resume() {
      running = true
    }
  }
  document.hasFocus = () => true
  window.pass = (seconds) => {
    for (let count = 0; count < Math.round(seconds * 100); count++) {
      for (const callback of timers) callback()
      if (running && window.context) ticks++
    }
  }
  window.record = async () => {
    const bytes = new Uint8Array((await context.startRendering()).getChannelData(0).buffer)
    return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  }
}

/** A song's first sample is this many seconds after it is asked for, at a whole slice. */
const lead = 0.1

const furthestApart = (one, other) => peakOf(one.map((sample, index) => sample - other[index]))

let html
let debug
beforeAll(async () => {
  html = await quickHtmlOf(await releaseZip(root, 'songs'))
  debug = await loadProgram(openProject(root), 'songs')
})

describe.each(browserNames)('%s', (name) => {
  const openTab = useTabs(name)

  /** Plays keys, seconds and functions in turn, and gives the left side from the first song's start. */
  async function hear(...script) {
    const { page, warnings } = await openTab({ '/': html }, { before: offlineAudio })
    for (const each of script) {
      if (typeof each === 'string') await page.keyboard.press(each)
      else await (typeof each === 'number' ? page.evaluate(`pass(${each})`) : each(page))
    }
    const samples = new Float32Array(
      Uint8Array.from(Buffer.from(await page.evaluate('record()'), 'base64')).buffer,
    )
    expect(warnings).toEqual([])
    return samples.slice(lead * 44100)
  }

  test('notes have their pitch, and keep time through changes of tempo, as musicBeat does', async () => {
    const beats = []
    const look = async (page) => beats.push(await page.evaluate('where()'))
    const samples = await hear(look, '1', lead + 0.25, look, 1.25, look, 0.625, look, 3, look)
    const starts = [0, 0.5, 1, 2, 2.25]
    for (const [index, hertz] of [440, 523.25, 659.26, 880, 220].entries()) {
      const start = starts[index]
      expect(peakOf(between(samples, Math.max(start - 0.005, 0), start))).toBeLessThan(0.01)
      expect(peakOf(between(samples, start, start + 0.003))).toBeGreaterThan(0.1)
      expect(pitchOf(between(samples, start, start + 0.06)) / hertz).toBeCloseTo(1, 2)
    }
    expect(peakOf(between(samples, 3, 5))).toBe(0)
    expect(beats).toEqual([0, 0.5, 2.5, 3.5, 5].map((beat) => expect.closeTo(beat, 1)))
  })

  test('a loop has no gap or click, and goes on through renders and a spell out of sight', async () => {
    const hidden = (value) => (page) => setHidden(page, value)
    let beat
    const samples = await hear(
      '2',
      0.7,
      'r',
      0.4,
      'r',
      '2',
      0.25,
      hidden(true),
      9,
      hidden(false),
      async (page) => {
        beat = await page.evaluate('where()')
      },
      4,
    )
    expect(beat).toBeCloseTo(0.5, 5)
    const amplitude = peakOf(between(samples, 0.5, 0.9))
    for (let time = 0; time < 4; time += 0.005)
      expect(peakOf(between(samples, time, time + 0.005))).toBeGreaterThan(0.95 * amplitude)
    // The steepest that two such sines can be, as one rings on under the next.
    const slopes = between(samples, 0, 4).map((sample, index) => samples[index + 1] - sample)
    expect(peakOf(slopes)).toBeLessThan((2 * amplitude * 2 * Math.PI * 440) / 44100)
    expect(furthestApart(between(samples, 1, 2), between(samples, 3, 4))).toBeLessThan(1e-4)
  })

  test('a song fades out when renders call another, or none', async () => {
    const samples = await hear('2', lead + 1.5, '3', 2.4, '0', 2)
    for (const [hertz, end] of [
      [440, 1.5],
      [1760, 3.9],
    ]) {
      const at = (time) => strengthAt(between(samples, end + time - 0.02, end + time + 0.02), hertz)
      expect([0.05, 0.15, 0.3, 1].map((time) => at(time) / at(-0.03))).toEqual(
        [0.72, 0.37, 0.14, 0].map((share) => expect.closeTo(share, 1)),
      )
    }
    expect(peakOf(between(samples, 5, 5.9))).toBe(0)
  })

  test('volume 0 silences music, zzfx and audioOutput through further input, and the song keeps its place', async () => {
    const samples = await hear('2', lead, 's', 0.5, 'm', 0.5, 's', 0.5, 'r', 's', 1, 'm', 2)
    for (const hertz of [440, 3000, 5000])
      expect(strengthAt(between(samples, 0.05, 0.25), hertz)).toBeGreaterThan(0.1)
    expect(peakOf(between(samples, 0.7, 2.5))).toBeLessThan(1e-6)
    expect(furthestApart(between(samples, 3.4, 3.45), between(samples, 0.4, 0.45))).toBeLessThan(1e-3)
  })

  test('a game that opens muted makes no sound at all', async () => {
    expect(peakOf(await hear('m', '2', (page) => page.reload(), 's', 2))).toBe(0)
  })

  test.each([
    ['4', 'oneZzfxm_js'],
    ['5', 'twoSoundbox_js'],
  ])('song %s, %s, is in a release as it is in an export', async (key, global) => {
    const expected = recordSong(debug, global).left
    expect(peakOf(expected)).toBeGreaterThan(0.1)
    expect(furthestApart(expected.slice(0, 44100 * 4), await hear(key, 5))).toBeLessThan(1e-3)
  })

  // Firefox's audio clock does not run on a machine with no sound device.
  if (name !== 'chromium') return

  test('on the real clock, a song is heard after the first key, and stands still while the page is hidden', async () => {
    const { page } = await openTab(
      { '/': html },
      {
        before: () => {
          const { connect } = AudioNode.prototype
          AudioNode.prototype.connect = function (target) {
            if (target === this.context.destination)
              window.ear = connect.call(this, new AnalyserNode(this.context))
            return connect.call(this, target)
          }
          window.loudness = () => {
            const samples = new Float32Array(2048)
            ear.getFloatTimeDomainData(samples)
            return Math.max(...samples)
          }
        },
      },
    )
    await page.keyboard.press('2')
    await expect.poll(() => page.evaluate('loudness()')).toBeGreaterThan(0.1)
    await setHidden(page, true)
    await expect.poll(() => page.evaluate('ear.context.state')).toBe('suspended')
    const paused = await page.evaluate('ear.context.currentTime')
    await page.evaluate('new Promise((resolve) => setTimeout(resolve, 300))')
    expect(await page.evaluate('ear.context.currentTime')).toBeCloseTo(paused, 1)
    await setHidden(page, false)
    await expect
      .poll(() => page.evaluate(`ear.context.currentTime > ${paused + 0.2} && loudness() > 0.1`))
      .toBe(true)
  })
})
