import { statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { seeded } from '../../src/packer/random.ts'
import { box, gameSource, makeProject, scrimp, writeFiles } from '../support/project.ts'

const random = seeded(13)
const numbers = (count, limit) => Array.from({ length: count }, () => random(limit))
const scribble = `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="200">
  <path fill="none" stroke="teal" d="M${numbers(240, 200).join(' ')}"/></svg>`
const prose = (count) => numbers(count, 26 ** 3).map((value) => value.toString(26))

const source = (art) =>
  gameSource(
    `const view = viewport(200, 200, 200, 200, 0, 0)
    sprite(view, dot_svg)
    sprite(view, ${art})
    hitbox(view, 0, 0, 9, 9, tell)
    return undefined`,
    `function tell() { console.log(words_json[state.n++], 'a story that is told at some length') }`,
  )

async function sizeOf(root) {
  const { code, stdout, stderr } = await scrimp(root, ['size', 'moon', '--json', '--effort', 'fast'])
  expect(code, stderr).toBe(0)
  return JSON.parse(stdout)[0]
}

describe.each([
  ['that is only deflated', 20, 'HTML and deflate tables'],
  ['with the unpacker', 1500, 'HTML and unpacker'],
])('a game %s', (_, wordCount, pageRow) => {
  const root = makeProject({
    'src/games/moon/src/dot.svg': box(10, 10, 'red'),
    'src/games/moon/src/spare.svg': box(20, 20, 'blue'),
    'src/games/moon/src/scribble.svg': scribble,
    'src/games/moon/src/words.json': JSON.stringify(prose(wordCount)),
    'src/games/moon/src/game.ts': source('scribble_svg'),
  })
  let before

  test('has rows, largest first, that add up to its zip', async () => {
    before = await sizeOf(root)
    await scrimp(root, ['build', '--effort', 'fast'])
    const sizes = before.rows.map(({ bytes }) => bytes)
    expect(sizes.reduce((sum, bytes) => sum + bytes)).toBe(statSync(join(root, 'dist/moon.zip')).size)
    expect(sizes).toEqual(sizes.toSorted((one, other) => other - one))
    expect(sizes.every((bytes) => Number.isInteger(bytes) && bytes > 0)).toBe(true)
    expect(before.rows.map(({ kind, name }) => `${kind} ${name}`)).toEqual(
      expect.arrayContaining([
        'code tell',
        'code render',
        'art dot.svg',
        'data words.json',
        'engine svg/compile',
        `page ${pageRow}`,
      ]),
    )
    expect(before.unused).toEqual(['src/games/moon/src/spare.svg'])
  })

  test('has a table that names its functions and its unused art', async () => {
    const { stdout } = await scrimp(root, ['size', '--effort', 'fast'])
    expect(stdout).toMatch(/^ *\d+ +[\d.]+% +code +tell +src\/games\/moon\/src\/game\.ts$/m)
    expect(stdout).toMatch(/No code uses these.*\n +src\/games\/moon\/src\/spare\.svg\n$/)
  })

  test('saves about what its row says when unlike art is deleted', async () => {
    writeFiles(root, {
      'src/games/moon/src/scribble.svg': null,
      'src/games/moon/src/game.ts': source('dot_svg'),
    })
    const saved = before.bytes - (await sizeOf(root)).bytes
    const row = before.rows.find(({ name }) => name === 'scribble.svg')
    expect(row.bytes).toBeGreaterThan(200)
    expect(Math.abs(saved / row.bytes - 1)).toBeLessThan(0.15)
  })
})
