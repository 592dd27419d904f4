import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import JSZip from 'jszip'
import { afterAll, describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { projectScripts } from '../../src/commands/new/scripts.ts'
import { startDev, stopServers } from '../support/dev.ts'
import { build, gameSource, kitRoot, makeProject, writeFiles } from '../support/project.ts'

const read = (path, root = kitRoot) => readFileSync(join(root, path), 'utf8')
const { scripts } = JSON.parse(read('package.json'))
const workflow = parse(read('.github/workflows/release.yml'))
const travis = parse(read('.travis.yml'))
const [task] = JSON.parse(read('.vscode/tasks.json')).tasks
const commandsOf = (job) => job.steps.flatMap(({ run }) => run ?? []).join('\n')

afterAll(stopServers)

test.each([
  ['.github/workflows/release.yml', 'release.yml'],
  ['.vscode/tasks.json', 'tasks.json'],
])('a new project gets the same %s as a fork', (path, template) => {
  expect(read(`src/commands/templates/project/${template}`)).toBe(read(path))
})

test.each([
  ['GitHub Actions', commandsOf(workflow.jobs.build)],
  ['Travis CI', travis.script.join('\n')],
])('%s tests, checks and builds at max, with scripts that every project has', (_, commands) => {
  expect(commands).toMatch(/test:games\n.*scrimp -- check\n[\s\S]*scrimp -- build --effort max/)
  for (const [, name] of `${commands}\n${task.command}`.matchAll(/npm run (?:--silent )?(\S+)/g)) {
    expect(scripts).toHaveProperty([name])
    expect(projectScripts).toHaveProperty([name])
  }
})

test('only a push to main can write, and no job that can write runs the code of the project', () => {
  expect(workflow.on).toEqual({ push: { branches: ['main'] }, pull_request: null })
  expect(workflow.permissions).toEqual({ contents: 'read' })
  const writers = Object.values(workflow.jobs).filter(({ permissions }) => permissions)
  expect(writers).toHaveLength(2)
  for (const job of writers) {
    expect(job).toMatchObject({
      needs: 'build',
      if: expect.stringMatching(/^github\.event_name == 'push'( &&|$)/),
    })
    expect(JSON.stringify(job.steps)).not.toMatch(/checkout|npm/)
  }
})

test('no npm script needs a POSIX shell', () => {
  for (const script of [...Object.values(scripts), ...Object.values(projectScripts)]) {
    for (const command of script.split(' && ')) {
      expect(command).toMatch(/^(node|tsx|tsc|vitest|biome|scrimp)( [\w./:-]+)*$/)
    }
  }
})

test('nothing sends a user to the registry for the name scrimp', () => {
  const texts = ['docs', '.github', 'src/commands'].flatMap((folder) =>
    readdirSync(join(kitRoot, folder), { recursive: true })
      .filter((path) => /\.(md|yml|ts|json)$/.test(path))
      .map((path) => join(folder, path)),
  )
  for (const path of [...texts, 'README.md', '.travis.yml'].filter((path) =>
    existsSync(join(kitRoot, path)),
  )) {
    expect(read(path), path).not.toMatch(
      /\b(npm (i|install|add|exec)|npx)( (?!--no\s)-\S+)* scrimp(?![\w./-])/,
    )
  }
})

describe.skipIf(process.platform === 'win32')("the workflow's own scripts", () => {
  /** Runs a step as a runner does, beside a `gh` that notes its arguments and has one release or none. */
  function runStep(root, name, release) {
    const view = release ? `echo '${JSON.stringify(release)}'` : 'exit 1'
    writeFiles(root, {
      'tools/gh': `#!/bin/sh\nif [ "$2" = view ]; then ${view}; else echo "$@" > gh.log; fi\n`,
    })
    chmodSync(join(root, 'tools/gh'), 0o755)
    const step = Object.values(workflow.jobs)
      .flatMap(({ steps }) => steps)
      .find((each) => each.name === name)
    const { status, stderr } = spawnSync('bash', ['--norc', '-eo', 'pipefail', '-c', step.run], {
      cwd: root,
      encoding: 'utf8',
      env: {
        PATH: join(root, 'tools') + delimiter + process.env.PATH,
        GITHUB_STEP_SUMMARY: 'summary.md',
        GITHUB_RUN_NUMBER: '7',
        GITHUB_SHA: 'abc123',
      },
    })
    expect(status, stderr).toBe(0)
  }

  test('tabulate each game against the last release, even when the build fails', async () => {
    const root = makeProject({
      'src/games/broken/src/game.ts': gameSource('}'),
      'src/games/fat/game.json': '{ "budget": 100 }',
      'src/games/fat/src/game.ts': gameSource(),
      'src/games/good/src/game.ts': gameSource(),
    })
    const outcomes = await build(root)
    writeFiles(root, { 'dist/sizes.json': JSON.stringify(outcomes) })
    const size = readFileSync(join(root, 'dist/good.zip')).length
    const count = (bytes) => bytes.toLocaleString('en-US')
    runStep(root, 'Tabulate the sizes', { assets: [{ name: 'good.zip', size: size - 12 }] })
    expect(read('summary.md', root).split('\n').slice(2)).toEqual([
      '| broken |  |  |  | **failed** |',
      expect.stringMatching(/^\| fat \| [\d,]+ \| {2}\| -[\d,]+ \| \*\*over budget\*\* \|$/),
      `| good | ${count(size)} | +12 | ${count(13312 - size)} |  |`,
      '',
    ])
    runStep(root, 'Tabulate the sizes')
    expect(read('dist/sizes.md', root)).toContain(`| good | ${count(size)} |  |`)
  })

  test('publish the zips alone, and replace them when a run is repeated', () => {
    const root = makeProject({ 'dist/a.zip': '', 'dist/b.zip': '', 'dist/sizes.md': '' })
    runStep(root, 'Publish')
    expect(read('gh.log', root)).toMatch(/^release create build-7 dist\/a.zip dist\/b.zip --target abc123 /)
    runStep(root, 'Publish', {})
    expect(read('gh.log', root)).toBe('release upload build-7 dist/a.zip dist/b.zip --clobber\n')
  })

  test.skipIf(spawnSync('unzip', ['-v']).error)('lay the games out as a site', async () => {
    const root = makeProject({ 'src/games/moon/src/game.ts': gameSource() })
    await build(root)
    runStep(root, 'Unpack the zips')
    const zip = await JSZip.loadAsync(readFileSync(join(root, 'dist/moon.zip')))
    expect(read('site/moon/index.html', root)).toBe(await zip.file('index.html').async('string'))
    expect(read('site/index.html', root)).toContain('<a href="moon/">')
  })
})

describe("VS Code's task", () => {
  /** The Problems pane after some output: what matched between the last beginning and its end. */
  function problemsIn(output) {
    const { beginsPattern, endsPattern } = task.problemMatcher[0].background
    const lines = output.trimEnd().split('\n')
    const beginning = lines.findLastIndex((line) => RegExp(beginsPattern).test(line))
    expect(beginning).not.toBe(-1)
    expect(lines.at(-1)).toMatch(RegExp(endsPattern))
    return lines.slice(beginning).flatMap((line) =>
      task.problemMatcher.flatMap(({ pattern: { regexp, kind, ...groups } }) => {
        const match = RegExp(regexp).exec(line)
        return match ? Object.fromEntries(Object.entries(groups).map(([name, at]) => [name, match[at]])) : []
      }),
    )
  }

  test("reads the watcher's errors and warnings, with a place or without, until they are mended", async () => {
    const code = 'src/games/moon/src/my gamé.ts'
    const [notes, settings] = ['src/games/moon/src/notes.md', 'src/games/moon/game.json']
    const root = makeProject({ [code]: gameSource('  missing()'), [notes]: 'Ideas' })
    const server = await startDev(root)
    await server.settled()
    expect(problemsIn(server.output)).toEqual([
      { file: notes, severity: 'warning', message: expect.any(String) },
      { file: code, line: '5', column: '3', severity: 'error', message: "Cannot find name 'missing'." },
    ])
    const after = async (files) => problemsIn(await server.after(() => writeFiles(root, files)))
    await after({ [code]: gameSource(), [notes]: null })
    expect(await after({ [settings]: '{\n,\n}' })).toMatchObject([
      { file: settings, line: '2', severity: 'error' },
    ])
    expect(await after({ [settings]: '{}' })).toEqual([])
  })
})

describe('the licence check', () => {
  const check = (cwd) =>
    spawnSync(process.execPath, [join(kitRoot, 'scripts/licences.js')], { cwd, encoding: 'utf8' })

  test("passes Scrimp's own dependencies", () => {
    expect(check(kitRoot)).toMatchObject({ status: 0, stderr: '' })
  })

  test('names each package whose terms are unknown or not allowed', () => {
    const packages = {
      '': {},
      'node_modules/either': { version: '1.0.0', license: '(MIT OR GPL-3.0-only)' },
      'node_modules/either/node_modules/both': { version: '1.0.0', license: '(MIT AND GPL-3.0-only)' },
      'node_modules/silent': { version: '1.0.0' },
      'node_modules/vague': { version: '1.0.0', license: 'SEE LICENSE IN terms.txt' },
      'node_modules/credit': { version: '1.0.0', license: 'CC-BY-3.0' },
      'node_modules/tool': { version: '1.0.0', license: 'CC-BY-3.0', dev: true },
    }
    const { status, stderr } = check(makeProject({ 'package-lock.json': JSON.stringify({ packages }) }))
    expect(status).toBe(1)
    expect(stderr.match(/^\S+(?= 1\.0\.0)/gm)).toEqual(['both', 'silent', 'vague', 'credit'])
  })
})
