import { execFile } from 'node:child_process'
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, join, relative, sep } from 'node:path'
import { pathToFileURL } from 'node:url'
import JSZip from 'jszip'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { startDev, stopServers } from '../support/dev.ts'
import { isLong } from '../support/long.ts'
import { kitRoot, makeProject, writeFiles } from '../support/project.ts'

const patience = 600_000

// What npm and vitest tell this process about the checkout must not reach a user's project.
const env = Object.fromEntries(
  Object.entries(process.env)
    .filter(([name]) => !/^(npm_(package_|lifecycle_|config_local_prefix)|vitest|git_|node_env$)/i.test(name))
    .map(([name, value]) => [name, /^path$/i.test(name) ? withoutLocalTools(value) : value]),
)
env.npm_config_prefer_offline = 'true'
env.npm_config_audit = env.npm_config_fund = env.npm_config_update_notifier = 'false'
env.NO_COLOR = '1'
// Firefox is slow to start, and Chrome shows that a browser can be driven from the package.
env.FIREFOX_PATH = 'none'

function withoutLocalTools(path) {
  return path
    .split(delimiter)
    .filter((folder) => !folder.endsWith(join('node_modules', '.bin')))
    .join(delimiter)
}

/** Gives a program's standard output, or throws all that it printed. */
function run(cwd, program, ...args) {
  // On Windows, npm and npx are batch files.
  const shell = process.platform === 'win32' && program !== 'git'
  return new Promise((resolve, reject) =>
    execFile(program, shell ? args.map((arg) => `"${arg}"`) : args, { cwd, env, shell }, (error, output) =>
      error ? reject(new Error(`${error.message}\n${output}`)) : resolve(output),
    ),
  )
}

function emptyFolder() {
  const folder = makeProject()
  rmSync(join(folder, 'src'), { recursive: true })
  return folder
}

function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).split(sep).join('/'))
    .sort()
}

/** A copy of the working tree, so that what is tested is what is here, committed or not. */
let source

beforeAll(() => {
  source = emptyFolder()
  for (const name of readdirSync(kitRoot)) {
    if (['.git', '.scrimp', 'dist', 'node_modules'].includes(name)) continue
    cpSync(join(kitRoot, name), join(source, name), { recursive: true })
  }
  // As a build leaves it.
  writeFiles(source, { 'src/games/basic-tower-of-hanoi/tsconfig.json': '{}' })
})
afterAll(stopServers)

const ways = {
  async 'npm pack'() {
    const folder = emptyFolder()
    await run(source, 'npm', 'pack', '--pack-destination', folder)
    return join(folder, readdirSync(folder)[0])
  },
  async 'a git URL'() {
    const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
    await run(source, 'git', 'init')
    await run(source, 'git', 'add', '--all')
    await run(source, 'git', ...settings.flatMap((each) => ['-c', each]), 'commit', '--quiet', '-m', 'Test')
    return `git+${pathToFileURL(source)}`
  },
}

// npm installs a git URL twice over, once to prepare it.
const wayNames = isLong ? Object.keys(ways) : ['npm pack']

async function install(way) {
  const root = emptyFolder()
  writeFiles(root, { 'package.json': '{}\n' })
  await run(root, 'npm', 'install', '--save-dev', await ways[way]())
  const created = await run(root, 'npx', '--no', 'scrimp', 'new', 'moon')
  return { root, kit: join(root, 'node_modules/scrimp'), created }
}

/** Both start at once, as much of an install is waiting. */
let installs

describe.each(wayNames)('installed from %s', (way) => {
  let root
  let kit
  let created

  beforeAll(async () => {
    installs ??= await Promise.allSettled(wayNames.map(install))
    const { value, reason } = installs[wayNames.indexOf(way)]
    if (!value) throw reason
    root = value.root
    kit = value.kit
    created = value.created
  }, patience)

  test('the package holds the kit, the manual and the examples, and none of what develops them', () => {
    const files = filesIn(kit).filter((path) => !path.startsWith('node_modules/'))
    const tops = new Set(files.map((path) => path.split('/')[0]))
    tops.delete('README.md')
    expect([...tops]).toEqual(['LICENSE', 'bin', 'docs', 'package.json', 'scripts', 'src'])
    const isTemplate = (path) => /^src\/(games|commands\/templates)\//.test(path)
    expect(files.filter((path) => path.endsWith('.test.ts') && !isTemplate(path))).toEqual([])
    expect(files.filter(isTemplate)).toEqual(
      filesIn(join(source, 'src'))
        .map((path) => `src/${path}`)
        .filter((path) => isTemplate(path) && !/\/(tsconfig\.json|\.[^/]+)$/.test(path)),
    )
    expect(existsSync(join(root, 'node_modules/roadroller'))).toBe(false)
  })

  test('new sets the project up', () => {
    expect(created).not.toContain('not installed')
    for (const path of ['.gitignore', '.github/workflows/release.yml', '.vscode/tasks.json']) {
      expect(existsSync(join(root, path)), path).toBe(true)
    }
  })

  test('build writes a zip within the budget', async () => {
    await run(root, 'npm', 'run', 'build', '--', '--effort', 'fast')
    const zip = readFileSync(join(root, 'dist/moon.zip'))
    expect(zip.length).toBeLessThan(13312)
    expect(Object.keys((await JSZip.loadAsync(zip)).files)).toEqual(['index.html'])
  })

  test('entry writes the zip, the pictures and the description', async () => {
    const printed = await run(root, 'npx', '--no', 'scrimp', 'entry', 'moon', '--effort', 'fast')
    expect(printed).toMatch(/^passed +play/m)
    expect(filesIn(join(root, 'dist/moon'))).toEqual(
      expect.arrayContaining(['cover.png', 'description.md', 'moon.zip', 'thumbnail.png']),
    )
  })

  test('pack makes a zip of a folder, with no project', async () => {
    const folder = emptyFolder()
    writeFiles(folder, {
      'game/index.html': '<script src=a.js></script>',
      'game/a.js': 'document.title = 6 * 7',
    })
    await run(
      folder,
      join(root, 'node_modules/.bin/scrimp'),
      'pack',
      'game',
      '-o',
      'game.zip',
      '--effort',
      'fast',
    )
    const zip = await JSZip.loadAsync(readFileSync(join(folder, 'game.zip')))
    expect(await zip.file('index.html').async('string')).toContain('document.title=42')
  })

  test('check plays the game until it scores', async () => {
    const flags = ['--json', '--steps', '2000', '--goal', 'state.score']
    const [report] = JSON.parse(await run(root, 'npm', 'run', '--silent', 'check', '--', ...flags))
    expect(report).toMatchObject({ game: 'moon', findings: [], goal: { reached: true } })
  })

  // The two ways give the same files, as the first test shows, so these slow ones run for only one.
  if (way !== 'npm pack') return

  test('dev serves the game, and rebuilds it after an edit', async () => {
    const server = await startDev(root, [], [join(kit, 'bin/scrimp.js'), 'dev'])
    await server.settled()
    expect(await (await fetch(server.url)).text()).toContain('moon')
    const page = await fetch(`${server.url}/moon`)
    expect(page.status).toBe(200)
    const scripts = [...(await page.text()).matchAll(/<script[^>]* src="?([^" >]+)/g)]
    expect(scripts).not.toEqual([])
    for (const [, path] of scripts) expect((await fetch(new URL(path, page.url))).status, path).toBe(200)
    const edit = () => writeFiles(root, { 'src/games/moon/game.json': '{ "title": "A trip to the moon" }' })
    expect(await server.after(edit)).toMatch(/moon: [\d,]+ bytes.*The edit cost \d+ bytes/)
    await server.stop()
  })

  test("the new game's own tests pass, and no others run", async () => {
    expect(await run(root, 'npm', 'test')).toMatch(/Test Files +1 passed \(1\)\s+Tests +3 passed \(3\)/)
  })
})
