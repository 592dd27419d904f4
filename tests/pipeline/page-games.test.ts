import { createHash } from 'node:crypto'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { runInNewContext } from 'node:vm'
import { PNG } from 'pngjs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { diff } from '../../src/pipeline/diff.ts'
import { siteOf } from '../../src/pipeline/pages/site.ts'
import { plan } from '../../src/pipeline/plan.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { sizeReport } from '../../src/pipeline/size-report.ts'
import { gameBuild, isPageIn } from '../../src/pipeline/steps/game-build.ts'
import { loadGame } from '../../src/playtest/index.ts'
import { formatProblem } from '../../src/problem.ts'
import { launch, openPage } from '../support/browser.ts'
import { findTool, startDev, stopServers, toolTexts } from '../support/dev.ts'
import { box, build, gameSource, kitRoot, makeProject, scrimp, writeFiles } from '../support/project.ts'
import { filesIn, serveZip } from '../support/site.ts'
import { midiFile, note, pitchOf, program } from '../support/songs.ts'

const inGame = (game, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`src/games/${game}/${path}`, content]))
const png = (width) =>
  PNG.sync.write(Object.assign(new PNG({ width, height: 1 }), { data: Buffer.alloc(width * 4, 255) }))
const modulePage = '<!doctype html><canvas></canvas>\n<script type="module" src="/src/main.ts"></script>'

const modern = {
  'index.html': modulePage,
  'game.json': '{ "budget": 9000 }',
  'README.md': 'Notes.',
  'src/main.ts': `import { Vector } from 'kontra'
    import { twice } from '../../../shared/twice'
    import dot from './dot.png'
    import './style.css'
    const paint = document.querySelector('canvas')!.getContext('2d')!
    async function colorOf(src: string) {
      const image = Object.assign(new Image(), { src })
      await image.decode()
      paint.drawImage(image, 0, 0)
      return [image.width, image.height, ...paint.getImageData(image.width - 1, 0, 1, 1).data].join()
    }
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })
    const answer = await new Promise<MessageEvent>((resolve) => { worker.onmessage = resolve })
    console.log(
      Vector(3, 4).length(), twice(levels_json[0].gravity), await colorOf(ships_hero_svg), await colorOf(words_svg),
      await colorOf(dot), getComputedStyle(document.body).marginTop, answer.data, glow_frag.includes('Secret'),
      intro_txt.trim(), waves_csv[1][0],
    )
    onclick = () => theme_mid(new AudioContext().destination)`,
  'src/worker.ts': 'postMessage(levels_json.length as number)',
  'src/main.test.ts': 'throw 1',
  'src/draft.ts': 'const wrong: number = ""',
  'src/style.css': 'body { margin: 3px }',
  'src/intro.txt': 'Go\n',
  'src/waves.csv': 'kind,count\nbat,3',
  'src/levels.json': '[{ "gravity": 1.5 }]',
  'src/ships/hero.svg': `<svg xmlns="http://www.w3.org/2000/svg" width="12" height="8"><linearGradient id="a"><stop stop-color="#0f0"/><stop offset="1" stop-color="#0f0"/></linearGradient><rect width="12" height="8" fill="url(#a)"/></svg>`,
  'src/words.svg': box(9, 7, '#00f').replace('</svg>', '<text y="99">é #1</text></svg>'),
  'src/dot.png': png(2),
  'src/spare.svg': 'half-written',
  'src/glow.frag': '// Secret\nvoid main() {}',
  'src/theme.mid': midiFile([[program(72), ...note(0, 8, 69)]]),
}

const sloppy = {
  'index.html': `<meta charset=utf-8><body onload=begin()><p id=note>café</p><img id=logo src=art/logo.png>
    <script src=src/game.js></script><script type=module src=src/late.js></script>`,
  'src/game.js': `const version = 2
    function render() { with (Math) size = max(logo.width, 1) }
    async function begin() {
      render()
      const level = await (await fetch('src/levels/' + 1 + '.json')).json(), own = await (await fetch('game.json')).json()
      new Worker('worker.js').onmessage = ({ data }) =>
        console.log(size, note.textContent, level.name, own.lives, data, late, document.body.firstChild.id, tips_json[0])
    }`,
  'src/late.js': `// import './old.js'\nimport { word } from './word.js'\nwindow.late = word`,
  'src/word.js': 'export const word = "module"',
  'src/old.js': 'unused',
  'src/tips.json': '["jump"]',
  'src/levels/1.json': '{ "name": "moon" }',
  'game.json': '{ "lives": 3 }',
  'worker.js': 'postMessage("worked")',
  'art/logo.png': png(5),
  'art/logo.psd': 'layers',
  'tests/play.js': 'test',
  'package.json': '{}',
}

const root = makeProject({
  ...inGame('modern', modern),
  ...inGame('sloppy', sloppy),
  'src/shared/twice.ts': 'export const twice = (value: number) => value * 2',
})
symlinkSync(join(kitRoot, 'node_modules'), join(root, 'node_modules'), 'junction')
const zipOf = (game) => readFileSync(join(root, `dist/${game}.zip`))

afterAll(stopServers)

describe('built and served', () => {
  let server
  beforeAll(async () => {
    server = await startDev(root)
    await server.settled()
  })

  function recordSound() {
    const { start } = AudioBufferSourceNode.prototype
    AudioBufferSourceNode.prototype.start = function (time) {
      window.sound = [...this.buffer.getChannelData(0)]
      start.call(this, time)
    }
  }

  test.each([
    [
      'modern',
      '5 3 12,8,0,255,0,255 9,7,0,0,255,255 2,1,255,255,255,255 3px 1 false Go bat',
      ['worker-0.js'],
    ],
    [
      'sloppy',
      '5 café moon 3 worked module note jump',
      ['art/logo.png', 'game.json', 'src/levels/1.json', 'worker.js'],
    ],
  ])(
    'a %s game plays alike on the dev server and from its zip, which has no source',
    async (game, log, beside) => {
      expect(server.output).not.toMatch(/warning|error/i)
      expect([...(await filesIn(zipOf(game))).keys()].sort()).toEqual(['index.html', ...beside].sort())
      for (const url of [
        `${server.url}/${game}`,
        await serveZip(zipOf(game)),
        `${server.url}/_scrimp/games/${game}/release`,
      ]) {
        const { page, logs, errors } = await openPage(await launch(), url, { before: recordSound })
        await expect
          .poll(() => [...errors, ...logs.filter((each) => !each.startsWith('Canvas2D'))])
          .toEqual([log])
        if (game === 'modern') {
          await page.mouse.click(9, 9)
          await expect
            .poll(async () => Math.round(pitchOf(await page.evaluate('window.sound ?? []')) / 10))
            .toBe(44)
        }
        await page.close()
      }
      expect((await fetch(`${server.url}/${game}/package.json`)).status).toBe(404)
    },
  )

  test('it has a budget, rows of sizes and a plan, and a second build packs nothing', async () => {
    const work = []
    const outcomes = await build(root, { report: ({ type, name }) => type === 'work' && work.push(name) })
    expect(outcomes).toMatchObject([
      { game: 'modern', ok: true, budget: 9000, bytes: zipOf('modern').length },
      { game: 'sloppy', ok: true, budget: 13312 },
    ])
    expect(work).toEqual(['check types'])
    const project = openProject(root)
    const { rows, bytes, unused } = await sizeReport(gameBuild(project, 'modern', { effort: 'fast' }))
    expect(rows.reduce((sum, row) => sum + row.bytes, 0)).toBe(bytes)
    expect(rows.map(({ kind, name }) => `${kind} ${name}`)).toEqual(
      expect.arrayContaining(['package kontra', 'art hero.svg', 'song theme.mid', 'code colorOf']),
    )
    expect(unused).toEqual(['src/games/modern/src/spare.svg'])
    const diagram = plan(diff(new Map(), project.files), isPageIn(project.files)).getNomNoml()
    expect(diagram).toContain('[sloppy: bundle] -> [sloppy: pack]')
    expect(diagram).not.toMatch(/warn of|parse/)
  })

  test('the page shows its size, and each kind of error at its place in the source', async () => {
    const { page } = await openPage(await launch(), `${server.url}/modern?tools=size`, {
      width: 800,
      height: 600,
    })
    await page.waitForSelector('scrimp-tools')
    await findTool(page, '.chip', `${zipOf('modern').length.toLocaleString('en-US')} / 9,000`)
    const path = 'src/games/modern/src/main.ts'
    for (const [code, place, words] of [
      ['\nconst a = (', '2:12', 'Unexpected end of file'],
      ['type Ship = {}\n\nnull!["x"]', '3:', 'TypeError'],
      ['\n\n\nconst url: number = ships_hero_svg', '4:7', "'string' is not assignable"],
    ]) {
      writeFiles(root, { [path]: code })
      await expect
        .poll(() => toolTexts(page, '.problems section').catch(() => []))
        .toContainEqual(expect.stringMatching(`^${path}:${place}.*${words}`))
    }
    await page.close()
    await server.stop()
  })
})

test.each([
  [
    'a missing script',
    { 'src/mian.ts': '' },
    /index\.html:2: <script> links to "\/src\/main\.ts", which is missing/,
  ],
  ['a missing package', { 'src/main.ts': '\nimport "nowhere"' }, /main\.ts:2:8: Could not resolve "nowhere"/],
  [
    'broken content',
    { 'src/main.ts': 'alert(a_json)', 'src/a.json': '{\n,}' },
    /a\.json:2:1: is not valid JSON/,
  ],
  [
    'a broken shader',
    { 'src/main.ts': 'alert(a_vert)', 'src/a.vert': '\nvoid main( {}' },
    /a\.vert:2:\d+: Syntax error/,
  ],
  [
    'a tile map',
    { 'src/main.ts': 'alert(a_tmx)', 'src/a.tmx': '' },
    /main\.ts:1:7: .*\n.*a\.tmx takes the engine/,
  ],
  ["the engine's names", { 'src/main.ts': 'viewport(1)' }, /main\.ts:1:1: Cannot find name 'viewport'/],
  [
    'two files with one global',
    { 'src/main.ts': 'alert(aB_json)', 'src/a-b.json': '1', 'src/a_b.json': '2' },
    /a_b\.json: would be the global aB_json/,
  ],
  [
    'a module that is run as a script',
    { 'index.html': '<script src=a.ts></script>', 'a.ts': '\nexport {}' },
    /a\.ts:2: has an import or an export/,
  ],
])('%s is an error at its place', async (_, files, pattern) => {
  const [{ errors }] = await build(makeProject(inGame('moon', { 'index.html': modulePage, ...files })))
  expect(errors.map(formatProblem)).toContainEqual(expect.stringMatching(pattern))
})

test('a classic script in TypeScript loses its types and stays global, in a page of any encoding', async () => {
  const files = {
    'index.html': Buffer.from('é<script src=a.ts></script>', 'latin1'),
    'a.ts': 'function go(n: number) {}',
  }
  const site = await siteOf(gameBuild(openProject(makeProject(inGame('moon', files))), 'moon'), true)
  expect(
    [...site.files]
      .sort()
      .map(([path, bytes]) => [path, bytes.toString('latin1').replace(/\s+/g, ' ').trim()]),
  ).toEqual([
    ['index.html', 'é<script src="page-script-0.js"></script>'],
    ['page-script-0.js', 'function go(n) { }'],
  ])
})

test.each([
  ['another name', { 'play.htm': '<script src=a.js></script>', 'a.js': '' }, ['index.html', 'a.js']],
  [
    'a lone folder',
    { 'game.json': '{}', 'www/index.html': '', 'www/a/b.png': '' },
    ['index.html', 'a/b.png'],
  ],
  [
    'an import map, and modules that need no bundler',
    {
      'index.html': `<script type=importmap>{"imports":{"lib":"./src/lib.js"}}</script><script type=module>import 'lib'; import('./src/b.js')</script>`,
      'src/lib.js': '',
      'src/b.js': 'new Image().src = new URL("./c.png", import.meta.url)',
      'src/c.png': '',
      'src/d.png': '',
    },
    ['index.html', 'src/b.js', 'src/c.png', 'src/lib.js'],
  ],
  [
    'files that its styles and imports name',
    {
      'index.html': modulePage,
      'src/main.ts':
        'import "./a/look.css"; import hit from "./hit.wav"; import help from "../help.html?raw"; alert(hit + help)',
      'src/a/look.css': 'p { background: url(../sky.png) }',
      'src/sky.png': '',
      'src/hit.wav': '',
      'help.html': '',
    },
    ['index.html', 'page-modules.js', 'page-styles.css', 'src/hit.wav', 'src/sky.png'],
  ],
])('a page with %s has just the files that it needs', async (_, files, expected) => {
  const site = await siteOf(gameBuild(openProject(makeProject(inGame('moon', files))), 'moon'), true)
  expect([...site.files.keys()].sort()).toEqual(expected.sort())
})

test('a release has nothing of what is only for the dev server, and all that is only for itself', async () => {
  const files = {
    'index.html': modulePage,
    'src/main.ts': 'if (import.meta.env.DEV) new Worker("src/cheat.ts", cheat_json); else alert(words_json)',
    'src/cheat.ts': '',
    'src/cheat.json': '"xyzzy"',
    'src/words.json': '"Welcome"',
  }
  const made = gameBuild(openProject(makeProject(inGame('moon', files))), 'moon')
  const [debug, release] = await Promise.all([false, true].map((isRelease) => siteOf(made, isRelease)))
  const facts = ({ files }) => [
    `${files.get('page-modules.js')}`.match(/xyzzy|Welcome/g),
    files.has('worker-0.js'),
  ]
  expect([facts(debug), facts(release)]).toEqual([
    [['xyzzy'], true],
    [['Welcome'], false],
  ])
})

test('a large picture is a file beside the page, and a small one is in the code', async () => {
  const noise = Object.assign(new PNG({ width: 32, height: 32 }), {
    data: createHash('shake256', { outputLength: 4096 }).digest(),
  })
  const files = {
    'index.html': '<script>alert(large_png + small_png)</script>',
    'src/large.png': PNG.sync.write(noise),
    'src/small.png': png(1),
  }
  const site = await siteOf(gameBuild(openProject(makeProject(inGame('moon', files))), 'moon'), false)
  const [large, small] = runInNewContext(`${site.files.get('page-content.js')};[large_png, small_png]`)
  expect(PNG.sync.read(site.files.get(large)).data).toEqual(noise.data)
  expect([small.slice(0, 22), site.files.size]).toEqual(['data:image/png;base64,', 3])
})

test('a game on the engine stays one with an index.html lying in it, even while it is broken', () => {
  const sources = {
    whole: gameSource(),
    unparsed: `${gameSource()}(`,
    unversioned: gameSource().replace('const version = 1', ''),
    canvas: 'function render() {}',
  }
  const games = Object.entries(sources).map(([name, code]) =>
    inGame(name, { 'index.html': 'Old', 'src/game.ts': code }),
  )
  const { files } = openProject(makeProject(Object.assign({}, ...games)))
  expect(Object.keys(sources).filter(isPageIn(files))).toEqual(['canvas'])
})

test('check, export and the test API do not apply, and a check of all games passes over it', async () => {
  const both = makeProject({
    'src/games/page/index.html': 'Hello',
    'src/games/toy/src/game.ts': gameSource(),
  })
  const refusal = /src\/games\/page: (error: )?is a page game, so check, export and the test API do not apply/
  const [all, named, exported] = await Promise.all(
    [
      ['check', '--json'],
      ['check', 'page'],
      ['export', 'page', '-o', 'a.png'],
    ].map((args) => scrimp(both, args)),
  )
  expect(all).toMatchObject({ code: 0, stderr: expect.stringContaining('page: check does not apply') })
  expect(JSON.parse(all.stdout).map(({ game }) => game)).toEqual(['toy'])
  for (const run of [named, exported])
    expect(run).toMatchObject({ code: 1, stderr: expect.stringMatching(refusal) })
  await expect(loadGame('page', { root: both })).rejects.toThrow(refusal)
})
