import { cpSync, existsSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs'
import { join, sep } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createGame } from '../../src/commands/new/create.ts'
import { projectScripts, withScripts } from '../../src/commands/new/scripts.ts'
import { runChecker } from '../../src/pipeline/type-check/checker.ts'
import { gameSource, kitRoot, makeProject, scrimp, writeFiles } from '../support/project.ts'

const examples = readdirSync(join(kitRoot, 'src/games'))
  .filter((name) => !name.startsWith('.'))
  .sort()

function folderWith(files = {}) {
  const root = makeProject()
  rmSync(join(root, 'src'), { recursive: true })
  writeFiles(root, files)
  return root
}

/** Every file under a folder with its content, but for what a build writes again. */
function contents(root) {
  return Object.fromEntries(
    readdirSync(root, { recursive: true })
      .map((path) => path.split(sep).join('/'))
      .filter((path) => !/^\.scrimp\/|tsconfig\.json$/.test(path) && statSync(join(root, path)).isFile())
      .sort()
      .map((path) => [path, readFileSync(join(root, path), 'latin1')]),
  )
}

const outsideGame = (files) => Object.entries(files).filter(([path]) => !path.startsWith('src/games/moon/'))

describe('the game', () => {
  test('the command fills an empty folder, and says what it wrote and what is still to do', async () => {
    const root = folderWith()
    const { code, stdout } = await scrimp(root, ['new', 'moon'])
    expect(code).toBe(0)
    const added = outsideGame(contents(root)).map(([path]) => path)
    expect(added).toEqual([
      '.github/workflows/release.yml',
      '.gitignore',
      '.vscode/tasks.json',
      'package.json',
    ])
    for (const words of [...added, 'src/games/moon', 'not installed', 'npm start'])
      expect(stdout).toContain(words)
  })

  test("an editor knows the engine's names and the art before any build, and flags a typo", async () => {
    const root = folderWith()
    await createGame(root, 'moon')
    writeFiles(root, { 'src/games/moon/src/more.ts': 'const both: Art[] = [rocket_svg, roket_svg]' })
    const output = await runChecker(root, 'src/games/moon/tsconfig.json')
    expect(output.match(/error .*/g)).toEqual([expect.stringMatching(/'roket_svg'.*'rocket_svg'/)])
  })

  test.each(examples)('--template %s copies the example whole, with its tests', async (example) => {
    const root = folderWith()
    await createGame(root, 'moon', example)
    const copy = contents(join(root, 'src/games/moon'))
    expect(copy).toEqual(contents(join(kitRoot, 'src/games', example)))
    expect(readFileSync(join(root, 'src/games/moon/tsconfig.json'), 'utf8')).toContain('.scrimp/games/moon/')
  })

  test('an unknown template is an error that lists the examples', async () => {
    const root = folderWith()
    expect(await scrimp(root, ['new', 'moon', '--template', '../engine'])).toEqual({
      code: 1,
      stdout: '',
      stderr: `error: There is no template "../engine".\nChoose from engine, canvas, webgl, ${examples.join(', ')}.\n`,
    })
    expect(readdirSync(root)).toEqual([])
  })

  test.each(['', 'Moon', '9lives', 'moon-', '../moon', 'a\\b', 'é', 'a'.repeat(51), 'aux', 'com1'])(
    'the name "%s" is refused, and nothing is written',
    async (name) => {
      const root = folderWith()
      await expect(createGame(root, name)).rejects.toThrow(/cannot be a game's name|Windows cannot/)
      expect(readdirSync(root)).toEqual([])
    },
  )

  test.each(['moon/src/mine.ts', 'Moon/src/mine.ts', 'moon'])(
    'src/games/%s is never overwritten',
    async (path) => {
      const files = { [`src/games/${path}`]: 'mine' }
      const root = folderWith(files)
      await expect(createGame(root, 'moon')).rejects.toThrow(
        `src/games/${path.slice(0, 4)}: is already there.`,
      )
      expect(contents(root)).toEqual(files)
    },
  )

  test("from inside a project's source, it points to the top folder", async () => {
    const root = makeProject()
    await expect(createGame(join(root, 'src/games'), 'moon')).rejects.toThrow(`top folder, ${root}`)
    expect(readdirSync(join(root, 'src/games'))).toEqual([])
  })

  test('a run that cannot finish leaves the name free, and the next run finishes it', async () => {
    const root = folderWith({ '.vscode': 'a file in the way' })
    await expect(createGame(root, 'moon')).rejects.toThrow('.vscode')
    writeFiles(root, { '.vscode': null })
    const { additions } = await createGame(root, 'moon')
    expect(additions.map(({ path }) => path)).toEqual(['.vscode/tasks.json'])
  })
})

describe('the project', () => {
  test('keeps all that it has, and gains only what it lacks', async () => {
    const mine = { '.github/workflows/release.yml': 'mine', '.vscode/tasks.json': 'mine too' }
    const root = folderWith({
      ...mine,
      '.gitignore': '/node_modules\r\n!dist/\r\n*.log',
      'package.json': '{ "scripts": { "build": "make", "test": "jest" } }',
    })
    await createGame(root, 'moon')
    const files = contents(root)
    expect(files).toMatchObject(mine)
    expect(files['.gitignore']).toBe(
      '/node_modules\r\n!dist/\r\n*.log\r\n.scrimp/\r\nsrc/games/*/tsconfig.json\r\n',
    )
    expect(JSON.parse(files['package.json']).scripts).toEqual({
      ...projectScripts,
      build: 'make',
      test: 'jest',
    })
  })

  test('is left alone once it has a game', async () => {
    const files = { 'src/games/first/src/game.ts': gameSource() }
    const root = folderWith(files)
    await createGame(root, 'moon')
    expect(outsideGame(contents(root))).toEqual(Object.entries(files))
  })

  test('is left alone if it is a fork, even one with no examples left', async () => {
    const root = folderWith({ 'package.json': '{ "name": "my-fork" }' })
    for (const path of ['bin', 'src/engine'])
      cpSync(join(kitRoot, path), join(root, path), { recursive: true })
    const before = contents(root)
    await createGame(root, 'moon')
    expect(outsideGame(contents(root))).toEqual(Object.entries(before))
    expect(existsSync(join(root, 'src/games/moon/src/game.ts'))).toBe(true)
  })

  test.skipIf(process.platform === 'win32')('may have a package.json that is a link', async () => {
    const root = folderWith({ 'real.json': '{}' })
    symlinkSync('real.json', join(root, 'package.json'))
    await createGame(root, 'moon')
    expect(JSON.parse(contents(root)['real.json']).scripts.build).toBe('scrimp build')
  })

  test.each([
    ['{\n"name": "x",\n}', 'package.json:3:1: is not valid JSON'],
    ['[]', 'package.json: is not a JSON object'],
    ['{ "scripts": null }', 'package.json: has "scripts" that are not an object'],
    [Buffer.from('\ufeff{}', 'utf16le'), 'package.json: is in UTF-16'],
  ])('stops everything if its package.json is %j', async (manifest, message) => {
    const root = folderWith({ 'package.json': manifest })
    await expect(createGame(root, 'moon')).rejects.toThrow(message)
    expect(readdirSync(root)).toEqual(['package.json'])
  })
})

describe('package.json', () => {
  const edit = (text) => withScripts(Buffer.from(text)).text

  test('reads as if the scripts had been typed in its own style', () => {
    const fields = fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 }), { maxKeys: 3 })
    const scripts = fc.dictionary(fc.constantFrom('build', 'lint', 'test'), fc.string())
    const style = fc.tuple(fc.constantFrom('', '  ', '    ', '\t'), fc.constantFrom('\n', '\r\n'))
    fc.assert(
      fc.property(fields, fc.option(scripts), style, (others, own, [indent, newline]) => {
        const print = (value) => `${JSON.stringify(value, null, indent)}\n`.replaceAll('\n', newline)
        const old = { name: 'mine', ...(own && { scripts: own }), ...others }
        expect(edit(print(old))).toBe(print({ ...old, scripts: { ...own, ...projectScripts, ...own } }))
      }),
    )
  })

  test('keeps a byte-order mark, and what JSON.stringify would spell otherwise', () => {
    const start = '\ufeff{\n\t"files": ["a",   "\\u00e9"],\n\n\t"big": 12345678901234567890.0'
    expect(edit(`${start}\n}`).startsWith(`${start},\n\t"scripts": {\n\t\t"start": `)).toBe(true)
  })

  test("loses npm init's placeholder test", () => {
    const text = edit(JSON.stringify({ scripts: { test: 'echo "Error: no test specified" && exit 1' } }))
    expect(JSON.parse(text).scripts.test).toMatch(/^vitest run/)
  })
})
