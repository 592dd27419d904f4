import { deflateRawSync } from 'node:zlib'
import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { contentKindOf } from '../../src/pipeline/project/content-kinds.ts'
import { contentName } from '../../src/pipeline/project/content-name.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { arrange } from '../../src/pipeline/songs/midi/read.ts'
import { scoreOf } from '../../src/pipeline/songs/read.ts'
import { cycleOf, plainText, textExpression } from '../../src/pipeline/songs/repeats.ts'
import { refuser } from '../../src/pipeline/songs/score.ts'
import { recordSong } from '../../src/playtest/export/wav.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { BuildError } from '../../src/problem.ts'
import { gameSource, makeProject } from '../support/project.ts'
import {
  bandTune,
  bend,
  between,
  control,
  metre,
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

const read = (path, content) => scoreOf({ path, hash: '', content: Buffer.from(content) })
const callOf = (path, content) => read(path, content).codings[0](() => true)
const hex = (text) => Buffer.from(text.replaceAll(' ', ''), 'hex')

/** A file of type 0 with 96 ticks to a beat. */
function rawMidi(track, before = '') {
  const length = hex(track).length.toString(16).padStart(8, '0')
  return hex(`4d546864 00000006 0000 0001 0060 ${before} 4d54726b ${length} ${track}`)
}

/** Each note as `[beat, beats, pitch]`. */
function notesOf(bytes) {
  const { grid, parts } = arrange(bytes, refuser('a.mid'))
  return parts.flatMap(({ hits }) =>
    hits.map(({ step, length, pitch }) => [step / grid.perBeat, length / grid.perBeat, pitch]),
  )
}

describe('MIDI files as people save them', () => {
  const two = [
    [0, 1, 60],
    [1, 1, 62],
  ]
  const plain = '00 903c40 60 803c00 00 903e40 60 803e00 00 ff2f00'
  test.each([
    ['running status and a velocity of 0', rawMidi('00 903c40 60 3c00 00 3e40 60 3e00 00 ff2f00')],
    [
      'system messages',
      rawMidi('00 f0037e09f7 00 903c40 30 f8 00 f20102 00 ff590100 30 3c00 00 3e40 60 3e00'),
    ],
    ['a chunk of another kind', rawMidi(plain, '58464948 00000002 0102')],
    [
      'a RIFF wrapper, and padding',
      Buffer.concat([Buffer.from('RIFF0000RMIDdata0000'), rawMidi(plain), hex('1a1a')]),
    ],
    ['empty tracks and silence at the start', midiFile([[], [...note(16, 1, 60), ...note(17, 1, 62)], []])],
    ['loose timing', midiFile([[...note(3.98, 0.95, 60), ...note(5.03, 1.04, 62)]])],
    ['a note that is never let go', rawMidi('00 903c40 60 3c00 00 3e40 60 ff2f00')],
    ['a bend that holds still', midiFile([[bend(0, 8191), ...note(0, 1, 58), ...note(1, 1, 60)]])],
  ])('%s', (_, bytes) => expect(notesOf(bytes)).toEqual(two))

  test('the pedal holds a note until it lifts, or until the same key is struck', () => {
    const track = [
      control(0, 64, 127),
      ...note(0, 0.5, 60),
      ...note(1, 0.5, 64),
      ...note(2, 0.5, 60),
      control(4, 64, 0),
    ]
    expect(notesOf(midiFile([track]))).toEqual([
      [0, 2, 60],
      [1, 3, 64],
      [2, 2, 60],
    ])
  })

  test('overlapping notes on one key end in the order that they began', () => {
    expect(notesOf(midiFile([[...note(0, 2, 60), ...note(1, 3, 60)]]))).toEqual([
      [0, 2, 60],
      [1, 3, 60],
    ])
  })

  test('triplets stay exact, and no note of a live take moves by more than 20 ms', () => {
    const startsOf = (beats) =>
      notesOf(midiFile([beats.flatMap((beat, index) => note(beat, 0.25, 40 + index))])).map(([beat]) => beat)
    expect(startsOf([0, 1 / 3, 2 / 3, 1.25])).toEqual([0, 1 / 3, 2 / 3, 1.25])
    const gaps = fc.array(fc.integer({ min: 40, max: 900 }), { minLength: 1, maxLength: 30 })
    const holds = fc.property(gaps, (ticks) => {
      const beats = [0]
      for (const gap of ticks) beats.push(beats.at(-1) + gap / 480)
      return startsOf(beats).every((beat, index) => Math.abs(beat - beats[index]) / 2 <= 0.0201)
    })
    fc.assert(holds, { seed: 1 })
  })

  test.each([
    ['whole bars', [metre(3), ...note(0, 1, 60), ...note(6, 1, 60)], 9],
    ['whole bars from an upbeat', [metre(4), ...note(3, 1, 60), ...note(12, 2, 60)], 12],
    ['a closing rest', [...note(0, 1, 60), [4, { type: 'endOfTrack' }]], 4],
    ['no long silence', [...note(0, 1.9, 60), [400, { type: 'endOfTrack' }]], 2],
  ])('a loop has %s', (_, track, beats) =>
    expect(read('a.mid', midiFile([track])).pace).toEqual([[beats / 2, beats]]),
  )

  test('a tempo that changes on every beat is kept to within 6 ms', () => {
    const rates = Array.from({ length: 200 }, (_, beat) => 100 + 30 * Math.sin(beat / 9))
    const { pace } = read(
      'a.mid',
      midiFile([rates.flatMap((rate, beat) => [tempo(beat, rate), ...note(beat, 1, 60)])]),
    )
    const heard = pace.flatMap(([seconds, beats]) => Array(beats).fill(seconds / beats))
    let late = 0
    for (const [beat, rate] of rates.entries()) {
      late += heard[beat] - 60 / rate
      expect(Math.abs(late)).toBeLessThan(0.006)
    }
    expect(pace.length).toBeLessThan(rates.length)
  })

  test('what is dropped is warned of', () => {
    const cluster = Array.from({ length: 40 }, (_, index) => note(index / 4, 20, 40 + index)).flat()
    expect(
      read('a.mid', midiFile([[control(0, 91, 40), control(0, 1, 9), ...note(0, 1, 5, 9), ...cluster]]))
        .warnings,
    ).toEqual([
      'loses its reverb and modulation, which Scrimp does not play.',
      'loses its notes on channel 10 with the key 5, where there is no drum.',
      'holds more than 32 notes at once, so 8 of the oldest end early.',
    ])
  })
})

describe("trackers' exports", () => {
  test.each([
    ['a.mid', 'song'],
    ['a.MIDI', 'song'],
    ['a.sbx', 'song'],
    ['a.zzfxm.js', 'song'],
    ['a.soundbox.js', 'song'],
    ['a.zzfxm.json', 'json'],
  ])('%s is a %s', (path, kind) => expect(contentKindOf(path)).toBe(kind))

  test.each([
    `export default ${zzfxmSong}`,
    `\uFEFFconst song = ${zzfxmSong};\r\nzzfxP(...zzfxM(...song)); process.exit(1)`,
    `zzfxM(${zzfxmSong.slice(1, -1).replace(/,\{.*/, '')})`,
    JSON.stringify(Function(`return ${zzfxmSong}`)(), null, 2),
    Buffer.from(zzfxmSong.replace('Test', 'Café'), 'latin1'),
  ])('form %# of a ZzFXM song is the same song', (text) => {
    expect(callOf('a.zzfxm.js', text)).toBe(callOf('a.zzfxm.js', zzfxmSong))
  })

  const song = Function(`${soundBoxSong}; return song`)()
  const padded = (list, length) => Array.from({ length }, (_, index) => list?.[index] ?? 0)
  const channels = song.songData.flatMap(({ i, p, c }) => [
    ...i,
    ...padded(p, 3),
    ...padded([], 36).flatMap((_, index) => [...padded(c[index]?.n, 32), ...padded(c[index]?.f, 16)]),
  ])
  const sbx = Buffer.concat([
    Buffer.from('SBox\x0e\x02'),
    deflateRawSync(Buffer.from([...hex('3a110000 0200 08 02'), ...channels])),
  ])

  test.each([
    ['a.soundbox.js', soundBoxSong.replace('var song =', 'export default')],
    ['a.soundbox.js', JSON.stringify(song)],
    ['a.sbx', sbx],
  ])('form %# of a SoundBox song is the same song', (path, content) => {
    expect(callOf(path, content)).toBe(callOf('a.soundbox.js', soundBoxSong))
  })

  test("an older SoundBox's settings and commands go to their places", () => {
    const [before, after] = [
      [0, 99, 128, 1, 0, 0, 128, 0, 0, 0, 5, 6, 7],
      [0, 0, 0, 0, 2, 99, 0, 0, 32, 0, 0, 0, 0],
    ]
    const old = {
      songData: [{ i: [...before, ...after], p: [1], c: [{ n: [140], f: [19] }] }],
      rowLen: 5000,
      patternLen: 8,
      endPattern: 2,
    }
    const now = {
      ...old,
      songData: [{ i: [...before.with(3, 64), 0, 0, 0, ...after], p: [1], c: [{ n: [140], f: [22] }] }],
      endPattern: 0,
      numChannels: 1,
    }
    expect(callOf('a.soundbox.js', JSON.stringify(old))).toBe(callOf('a.soundbox.js', JSON.stringify(now)))
  })

  test('a file that is damaged anywhere is read, or refused by name', () => {
    const files = [
      ['a.mid', bandTune(1)],
      ['a.sbx', sbx],
      ['a.zzfxm.js', zzfxmSong],
      ['a.soundbox.js', soundBoxSong],
    ]
    const holds = fc.property(
      fc.constantFrom(...files),
      fc.nat(),
      fc.nat(255),
      ([path, content], place, byte) => {
        const bytes = Buffer.from(content)
        bytes[place % bytes.length] = byte
        try {
          expect(callOf(path, bytes)).not.toMatch(/NaN|undefined|Infinity/)
        } catch (error) {
          if (!(error instanceof BuildError && error.message.startsWith(path))) throw error
        }
      },
    )
    fc.assert(holds, { seed: 1, numRuns: 600 })
  })
})

test.each([
  ['a.mid', '', 'is empty'],
  ['a.mid', 'ID3 and so on', 'is not a MIDI file'],
  ['a.mid', bandTune(1).subarray(0, 90), 'is cut short in track 2 of 5'],
  ['a.mid', rawMidi('00 3c40'), 'is damaged in track 1: it has data before any event'],
  ['a.mid', bandTune(1).fill(2, 9, 10), 'is a MIDI file of type 2'],
  ['a.mid', midiFile([[tempo(0, 90)]]), 'has no notes'],
  [
    'a.mid',
    midiFile([[...note(0, 1, 60), ...note(2399, 1, 60)]]),
    'is 20 minutes long, and the limit for a song is 15',
  ],
  ['a.mid', rawMidi(`00 903c40 ${'01 3c40 '.repeat(20000)}`), 'has 20,001 notes, and the limit'],
  ['a.sbx', 'SBox\x0f', "is in version 15 of SoundBox's format"],
  ['a.zzfxm.js', `\n${zzfxmSong.slice(0, 99)}`, 'a.zzfxm.js:2: is damaged'],
  ['a.zzfxm.js', 'export default compose()', 'holds no song'],
  ['a.zzfxm.js', zzfxmSong.replace('110', 'pitch()'), 'instrument 0 is not a list of numbers'],
  ['a.zzfxm.js', zzfxmSong.replace('[0,1,0]', '[0,7]'), 'plays pattern 7, which it does not have'],
  ['a.soundbox.js', soundBoxSong.replace('endPattern: 2', 'endPattern: 9999'), 'the limit for a song is 15'],
])('bad song %# is refused with its cause', (path, content, cause) => {
  expect(() => read(path, content)).toThrow(cause)
})

test('a text is the same with its repeats taken out, and much shorter', () => {
  const phrases = fc.array(fc.array(fc.nat(300), { maxLength: 40 }), { minLength: 1, maxLength: 4 })
  const holds = fc.property(phrases, fc.array(fc.nat(), { maxLength: 30 }), (all, order) => {
    const numbers = order.flatMap((index) => all[index % all.length])
    const cycle = cycleOf(numbers)
    expect(numbers.map((_, index) => cycle[index % cycle.length])).toEqual(numbers)
    expect(Function(`return ${textExpression(numbers, 8)}`)()).toBe(plainText(numbers))
  })
  fc.assert(holds, { seed: 1 })
  const verse = Array.from({ length: 70 }, (_, index) => (index * index) % 41)
  expect(textExpression([...verse, 1, ...verse, 2, ...verse, ...verse], 20).length).toBeLessThan(110)
})

describe('the sound', () => {
  const drumKeys = {
    kick: 36,
    snare: 38,
    clap: 39,
    hat: 42,
    openHat: 46,
    tom: 45,
    crash: 49,
    ride: 51,
    block: 76,
  }
  const families = [...Array(16).keys()]
  const songs = {
    'one.zzfxm.js': zzfxmSong,
    'two.soundbox.js': soundBoxSong,
    'bent.mid': midiFile([
      [
        program(72),
        control(0, 101, 0),
        control(0, 100, 0),
        control(0, 6, 12),
        ...note(0, 2, 69),
        bend(1, -8192),
      ],
    ]),
    'swell.mid': midiFile([[program(16), control(0, 7, 120), ...note(0, 2, 69), control(1, 7, 60)]]),
    'soft.mid': midiFile([
      [program(16), control(0, 10, 0), ...note(0, 1, 69, 0, 120), ...note(2, 1, 69, 0, 60)],
    ]),
    'chords.mid': midiFile([
      families
        .slice(0, 8)
        .flatMap((channel) => [
          program(16, channel),
          ...[48, 60, 67, 72].flatMap((key) => note(0, 1, key, channel, 127)),
        ]),
    ]),
    ...Object.fromEntries(
      families.map((index) => [`family${index}.mid`, midiFile([[program(index * 8), ...note(0, 2, 57)]])]),
    ),
    ...Object.fromEntries(
      Object.entries(drumKeys).map(([name, key]) => [`${name}.mid`, midiFile([note(0, 0.1, key, 9)])]),
    ),
  }
  let hear
  beforeAll(async () => {
    const files = Object.entries(songs).map(([name, content]) => [`src/games/all/src/${name}`, content])
    const game = gameSource(`console.log(${Object.keys(songs).map(contentName)})`)
    const all = await loadProgram(
      openProject(makeProject({ ...Object.fromEntries(files), 'src/games/all/src/game.ts': game })),
      'all',
    )
    hear = (name) => recordSong(all, contentName(name))
  })

  // One from each row, left and right by turns, in ten-thousandths, as each tracker's own player makes them.
  test.each([
    [
      'one.zzfxm.js',
      [
        -1403, 523, 1106, 12, 0, 332, -2242, -334, -57, -358, 1132, -57, -358, 0, 1129, 358, -1403, 523, 1106,
        12, 0, 332, -2242, -334,
      ],
    ],
    [
      'two.soundbox.js',
      [
        159, -822, -1017, 81, 241, -286, 53, -102, 577, 5, -4, -4, 600, -1, 0, 0, 396, -308, -785, 132, 285,
        -262, 60, -94,
      ],
    ],
  ])("%s has its tracker's samples", (name, expected) => {
    const { left, right } = hear(name)
    const heard = expected.map((_, row) => (row % 2 ? right : left)[row * 4410 + 1000])
    expect(heard).toEqual(expected.map((sample) => expect.closeTo(sample / 1e4, 3)))
  })

  test('a bend, a change of volume, velocity and pan are all heard', () => {
    const [bent, swell, soft] = ['bent.mid', 'swell.mid', 'soft.mid'].map(hear)
    expect([0.2, 0.7].map((time) => pitchOf(between(bent.left, time, time + 0.2)))).toEqual([
      expect.closeTo(440, 0),
      expect.closeTo(220, 0),
    ])
    const share = ({ left }, time) =>
      peakOf(between(left, time, time + 0.2)) / peakOf(between(left, 0.2, 0.4))
    expect([share(swell, 0.7), share(soft, 1.2), peakOf(soft.right)]).toEqual([
      expect.closeTo(0.25, 2),
      expect.closeTo(0.25, 2),
      0,
    ])
  })

  test('32 notes at full force do not clip', () => {
    expect(peakOf(hear('chords.mid').left)).toSatisfy((peak) => peak > 0.4 && peak < 1)
  })

  test('every two families differ in their spectrum or their envelope', () => {
    const prints = families.map((index) => {
      const { left } = hear(`family${index}.mid`)
      const early = between(left, 0.1, 0.2)
      const spectrum = Array.from(
        { length: 16 },
        (_, half) => strengthAt(early, 110 * (half + 1)) / peakOf(early),
      )
      return [
        ...spectrum,
        ...[0, 0.03, 0.1, 0.4, 0.9].map((time) => peakOf(between(left, time, time + 0.01)) / peakOf(left)),
      ]
    })
    const alike = families.flatMap((one) =>
      families
        .filter(
          (other) =>
            other < one && prints[one].every((value, index) => Math.abs(value - prints[other][index]) < 0.2),
        )
        .map((other) => [other, one]),
    )
    expect(alike).toEqual([])
  })

  test('drums strike at once and die away: a kick is low and falls, a snare is noise, and a hat is high and brief', () => {
    const drums = Object.fromEntries(Object.keys(drumKeys).map((name) => [name, hear(`${name}.mid`).left]))
    const left = (name, time) => peakOf(between(drums[name], time, time + 0.03)) / peakOf(drums[name])
    for (const name in drums) expect([name, left(name, 0), left(name, 1) < 0.05]).toEqual([name, 1, true])
    const pitch = (name, from, to) => pitchOf(between(drums[name], from, to))
    expect(pitch('kick', 0.1, 0.25)).toBeCloseTo(49, 0)
    expect(pitch('kick', 0, 0.04)).toBeGreaterThan(65)
    expect(pitch('snare', 0, 0.1)).toBeGreaterThan(3000)
    expect(pitch('hat', 0, 0.05)).toBeGreaterThan(8000)
    expect([left('hat', 0.1) < 0.01, left('openHat', 0.1) > 0.2, left('crash', 0.5) > 0.1]).toEqual([
      true,
      true,
      true,
    ])
  })
})
