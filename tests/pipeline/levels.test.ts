import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { expect, test } from 'vitest'
import { contentValues } from '../../src/pipeline/content/readers.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { sizeReport } from '../../src/pipeline/size-report.ts'
import { gameBuild } from '../../src/pipeline/steps/game-build.ts'
import { bundleGame } from '../../src/pipeline/steps/release.ts'
import { checkTypes } from '../../src/pipeline/steps/type-check.ts'
import { exportScene } from '../../src/playtest/export/export.ts'
import { loadGame } from '../../src/playtest/index.ts'
import { loadProgram } from '../../src/playtest/sandbox/program.ts'
import { formatProblem, problemsOf } from '../../src/problem.ts'
import {
  aseprite,
  flipAcross,
  png,
  tiledMap,
  tileLayer,
  tileSheet,
  tmj,
  tmx,
  tsx,
} from '../support/editors.ts'
import { build, gameSource, makeProject, scrimp } from '../support/project.ts'

const [red, green, blue, white] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
]
/** The last is noise, which cannot be packed. */
const tiles = tileSheet(
  5,
  8,
  (tile, x, y) => [red, green, blue, x < 4 ? white : red][tile] ?? [x * 31, y * 29, x * y * 5],
  1,
  2,
)
const set = {
  name: 'tiles',
  image: 'tiles.png',
  tilewidth: 8,
  tileheight: 8,
  margin: 1,
  spacing: 2,
  tiles: [
    { id: 1, type: 'ledge', properties: [{ name: 'grip', type: 'float', value: 0.5 }] },
    {
      id: 2,
      animation: [
        { tileid: 2, duration: 100 },
        { tileid: 0, duration: 300 },
      ],
    },
  ],
}
const bat = { id: 2, name: 'boss', type: 'bat', x: 8, y: 0, width: 8, height: 4, rotation: 90 }
const layers = [
  tileLayer('ground', [
    [1, 0, 2],
    [0, 4 + flipAcross, 3],
  ]),
  tileLayer(
    'sketch',
    [
      [5, 5, 5],
      [5, 5, 5],
    ],
    { visible: false },
  ),
  {
    type: 'group',
    name: 'things',
    offsetx: 100,
    layers: [
      {
        type: 'objectgroup',
        name: 'spawns',
        objects: [
          { id: 1, name: 'start', type: '', x: 4, y: 6, point: true },
          {
            ...bat,
            properties: [
              { name: 'speed', type: 'int', value: 40 },
              { name: 'glow', type: 'color', value: '#80ff0000' },
              { name: 'memo', type: 'string', value: 'secret' },
            ],
          },
          { id: 3, name: '', gid: 2, x: 0, y: 16, width: 8, height: 8 },
          {
            id: 4,
            name: '',
            type: 'route',
            x: 1,
            y: 1,
            polygon: [
              { x: 0, y: 0 },
              { x: 4, y: 0 },
              { x: 0, y: -2 },
            ],
          },
        ],
      },
    ],
  },
]
const level = (tileset = { firstgid: 1, ...set }, more = {}) =>
  tiledMap(layers, [tileset], { properties: [{ name: 'dark', type: 'bool', value: true }], ...more })

const view = 'const view = viewport(48, 32, 48, 32, 0, 0)'
const inGame = (files, name = 'g') =>
  Object.fromEntries(Object.entries(files).map(([path, each]) => [`src/games/${name}/src/${path}`, each]))
const project = (body, files) =>
  makeProject(inGame({ 'game.ts': gameSource(`${view}\n${body}`), 'tiles.png': tiles, ...files }))
const buildOf = (root, report) => gameBuild(openProject(root), 'g', { effort: 'fast', report })
const bundled = async (body, files) => (await bundleGame(buildOf(project(body, files)))).input.code
const logged = async (expression, files) =>
  JSON.parse(
    (await loadGame('g', { root: project(`console.log(JSON.stringify(${expression}))`, files) })).logs[0],
  )
const errorsOf = (work) =>
  work.then(() => [], problemsOf).then((problems) => problems.map(formatProblem).join('\n'))

async function colorsAt(root, points, at) {
  const picture = await exportScene(await loadProgram(openProject(root), 'g'), {
    format: 'png',
    size: { width: 96, height: 64 },
    at,
  })
  const { data } = PNG.sync.read(Buffer.from(picture))
  return points.map(([x, y]) => [...data.subarray(((y * 2 + 32) * 96 + x * 2 + 48) * 4).subarray(0, 3)])
}

test("a Tiled map gives its tiles, objects and properties in the editor's coordinates", async () => {
  const [cells, objects, rest] = await logged(
    `[[4, 12, 20].flatMap((x) => [4, 12].map((y) => tileAt(a_tmx, x, y))), a_tmx.layers.things.layers.spawns.objects,
      [a_tmx.width, a_tmx.properties, a_tmx.tiles, a_tmx.tileProperties, tileAt(a_tmx.layers.sketch, 0, 0)]]`,
    { 'a.tmx': tmx(level()) },
  )
  expect(cells).toEqual([0, -1, -1, 3, 1, 2])
  expect(objects).toEqual([
    { id: 1, name: 'start', type: '', x: 104, y: 6, width: 0, height: 0, properties: {} },
    { ...bat, x: 106, y: 4, properties: { speed: 40, glow: '#ff000080', memo: 'secret' } },
    {
      id: 3,
      name: '',
      type: 'ledge',
      x: 104,
      y: 12,
      width: 8,
      height: 8,
      tile: 1,
      properties: { grip: 0.5 },
    },
    {
      id: 4,
      name: '',
      type: 'route',
      x: 103,
      y: 0,
      width: 4,
      height: 2,
      points: [
        { x: 101, y: 1 },
        { x: 105, y: 1 },
        { x: 101, y: -1 },
      ],
      properties: {},
    },
  ])
  expect(rest).toEqual([24, { dark: true }, { ledge: [1] }, { 1: { grip: 0.5 } }, 4])
})

test("each of Tiled's encodings, with the tile set inside or beside, gives the same script", async () => {
  const beside = (source) => level({ firstgid: 1, source })
  const forms = [
    ...['csv', 'base64', 'zlib', 'gzip', 'zstd'].flatMap((coding) => [
      { 'a.tmj': tmj(level(), coding) },
      { 'a.tmx': tmx(level(), coding) },
    ]),
    { 'a.tmx': `\ufeff${tmx(level(), 'xml').replaceAll('\n', '\r\n')}` },
    { 'a.tmj': tmj(beside('sets/a.tsx')), 'sets/a.tsx': tsx({ ...set, image: '../tiles.png' }) },
    { 'a.tmx': tmx(beside('a.tsj')), 'a.tsj': JSON.stringify({ type: 'tileset', ...set }) },
  ]
  const sources = []
  for (const files of forms) {
    const path = `src/games/g/src/${Object.keys(files)[0]}`
    const body = `tileMap(view, a_${path.slice(-3)}); console.log(a_${path.slice(-3)})`
    const values = await contentValues(buildOf(project(body, files)), new Set([path]))
    sources.push([...values.values()].join())
  }
  expect(new Set(sources).size).toBe(1)
  expect(sources[0]).toContain('secret')
})

test('an infinite map keeps its negative coordinates', async () => {
  const chunks = [
    { x: -2, y: -2, width: 2, height: 2, data: [1, 0, 0, 2] },
    { x: 2, y: 0, width: 2, height: 2, data: [0, 0, 0, 3] },
  ]
  const map = tiledMap([{ type: 'tilelayer', name: 'all', chunks }], [{ firstgid: 1, ...set }], {
    infinite: true,
  })
  const found = await logged(
    '[a_tmj, a_tmx].map((map) => [map.x, map.width, tileAt(map, -16, -16), tileAt(map, -1, -1), tileAt(map, 0, 0), tileAt(map, 31, 15)])',
    { 'a.tmj': tmj(map, 'gzip'), 'a.tmx': tmx(map) },
  )
  expect(found).toEqual(Array(2).fill([8, 48, 0, 1, -1, 2]))
})

test('a release holds only the layers, tiles and fields that the game can reach', async () => {
  const files = { 'a.tmj': tmj(level()) }
  const pictureOf = (code) => /base64,([\w+/=]+)/.exec(code)[1].length
  const plain = await bundled(
    'tileMap(view, a_tmj); for (const each of a_tmj.objects) state.n += each.properties.speed ?? 0; console.log(state.n + 1)',
    files,
  )
  expect(plain).toMatch(/speed"?: 40/)
  expect(plain).not.toMatch(/secret|sketch|spawns|boss|dark|grip|tiledversion|nextlayerid/)
  const named = await bundled(
    "const [map] = [a_tmj]; tileMap(view, map.layers.sketch); state.n = map.objects.findIndex(({ name }) => name === 'start')",
    files,
  )
  expect([/boss/.test(named), /secret|spawns/.test(named), pictureOf(named) > pictureOf(plain) + 50]).toEqual(
    [true, false, true],
  )
  const placing = await bundled('tileMap(view, a_tmj); setTile(withChanges(a_tmj, {}), 0, 0, state.n)', files)
  expect(pictureOf(placing)).toBeGreaterThan(pictureOf(plain) + 50)
  expect(await bundled('text(view, a_tmj.layers.things.objects[0].x, 9, "red")', files)).not.toMatch(
    /base64|rowsOf/,
  )
  expect(await bundled('const map = a_tmj; tileMap(view, map); console.log(state)', files)).not.toMatch(
    /sketch|boss/,
  )
  // Names that are worked out, and whatever lists fields, reach all that they could.
  expect(await bundled("tileMap(view, a_tmj.layers[('ske' + state.n) as 'ground'])", files)).toMatch(/sketch/)
  for (const body of [
    'const all = [a_tmj]; text(view, JSON.stringify(all), 9, "red")',
    'const { log } = console; log(a_tmj)',
    'for (const key in a_tmj.objects[1].properties) state.n += key.length',
  ])
    expect(await bundled(body, files)).toMatch(/secret/)
})

test('a misspelt layer, object or property is a type error', async () => {
  const lines = [
    "for (const each of a_tmj.objects) if (each.type === 'bat') state.n = each.properties.speed + +a_tmj.properties.dark + a_tmj.tiles.ledge[0]",
    'a_tmj.layers.grund',
    "a_tmj.objects.find(({ name }) => name === 'strat')",
    "a_tmj.objects.filter(({ type }) => type === 'cat')",
    'a_tmj.objects[0].properties.sped',
  ]
  const errors = await errorsOf(checkTypes(buildOf(project(lines.join('\n'), { 'a.tmj': tmj(level()) }))))
  expect([...errors.matchAll(/game\.ts:(\d+)/g)].map(([, line]) => line - 6)).toEqual([1, 2, 3, 4])
})

const ldtkLayer = (name, type, more) => ({
  __identifier: name,
  __type: type,
  __cWid: 3,
  __cHei: 2,
  __gridSize: 8,
  __tilesetDefUid: 7,
  layerDefUid: 1,
  ...more,
})
const tileOf = (x, y, tile, more) => ({ px: [x, y], src: [1 + tile * 10, 1], f: 0, ...more })
const cave = {
  identifier: 'Cave',
  pxWid: 24,
  pxHei: 16,
  fieldInstances: [{ __identifier: 'title', __type: 'String', __value: 'Deep' }],
  layerInstances: [
    ldtkLayer('Things', 'Entities', {
      entityInstances: [
        {
          __identifier: 'Door',
          __pivot: [0.5, 1],
          iid: 'a-long-id',
          px: [12, 16],
          width: 8,
          height: 6,
          fieldInstances: [
            { __identifier: 'way', __type: 'Array<Point>', __value: [{ cx: 1, cy: 0 }] },
            { __identifier: 'twin', __type: 'EntityRef', __value: { entityIid: 'a-long-id' } },
          ],
        },
      ],
    }),
    ldtkLayer('Decor', 'Tiles', { gridTiles: [tileOf(16, 8, 3, { f: 1 })] }),
    ldtkLayer('Walls', 'IntGrid', {
      intGridCsv: [2, 0, 0, 0, 0, 1],
      autoLayerTiles: [tileOf(0, 0, 0), tileOf(0, 0, 1), tileOf(5, 0, 2), tileOf(16, 8, 1)],
    }),
  ],
}
const world = (levels) =>
  JSON.stringify({
    defs: {
      layers: [{ uid: 1, intGridValues: [{ value: 2, identifier: 'ice' }] }],
      tilesets: [
        { uid: 7, identifier: 'Tiles', relPath: 'tiles.png', tileGridSize: 8, spacing: 2, padding: 1 },
      ],
    },
    levels,
  })

test('LDtk levels have IntGrid values, stacked auto-tiles and entities, from one file or several', async () => {
  const files = {
    'w.ldtk': world([
      { ...cave, identifier: 'Hall', fieldInstances: [], layerInstances: [] },
      { identifier: 'Cave', layerInstances: null, externalRelPath: 'w/Cave.ldtkl' },
    ]),
    'w/Cave.ldtkl': JSON.stringify(cave),
  }
  const found = await logged(
    '[Object.values(w_ldtk).map(({ name }) => name), w_ldtk[1].objects, w_ldtk.Cave.layers.Walls.tiles, [4, 12].map((x) => tileAt(w_ldtk.Cave, x, 4))]',
    files,
  )
  const door = {
    id: 1,
    name: 'Door',
    type: 'Door',
    x: 12,
    y: 13,
    width: 8,
    height: 6,
    properties: { way: [{ x: 12, y: 4 }], twin: 1 },
  }
  expect(found).toEqual([['Hall', 'Cave'], [door], { ice: [2] }, [2, -1]])
  const root = project(
    'tileMap(view, w_ldtk.Cave); console.log(w_ldtk.Cave.properties.title.length, tileAt(w_ldtk.Cave, 4, 4))',
    files,
  )
  expect(
    await colorsAt(root, [
      [2, 4],
      [6, 4],
      [12, 4],
      [17, 12],
      [22, 12],
    ]),
  ).toEqual([green, blue, blue, red, white])
  const [outcome] = await build(root)
  expect([outcome.errors, outcome.warnings]).toEqual([[], []])
  const { rows, unused } = await sizeReport(buildOf(root))
  expect([rows.filter(({ kind }) => kind === 'map').map(({ file }) => file), unused]).toEqual([
    ['src/games/g/src/w.ldtk'],
    [],
  ])
})

const solid = (color, alpha = 255) =>
  Array(4)
    .fill([...color, alpha])
    .flat()
const hero = aseprite({
  width: 2,
  height: 2,
  layers: [
    { name: 'body' },
    { name: 'folder', group: true, visible: false },
    { name: 'sketch', level: 1 },
    { name: 'shade', blend: 1, opacity: 128 },
  ],
  frames: [
    {
      milliseconds: 50,
      cels: [
        { layer: 0, bytes: solid(white) },
        { layer: 2, bytes: solid(green) },
        { layer: 3, x: 1, y: -1, bytes: solid(red) },
      ],
    },
    { milliseconds: 200, cels: [{ layer: 0, link: 0 }] },
    { milliseconds: 101, cels: [{ layer: 0, bytes: solid(blue) }] },
  ],
  tags: [
    { name: 'bob', from: 0, to: 2, direction: 2 },
    { name: 'fall', from: 0, to: 1, direction: 1, repeats: 1 },
  ],
})

test('an Aseprite file is a sheet of its visible layers, whose tags keep the duration of each frame', async () => {
  const root = project(
    `hero_aseprite.frames.forEach((frame, index) => translateX(sprite(view, frame), index * 4 + 1))`,
    { 'hero.aseprite': hero },
  )
  expect(
    await colorsAt(root, [
      [0, -1],
      [1, -1],
      [1, 0],
      [4, 0],
      [8, 0],
    ]),
  ).toEqual([white, [255, 127, 127], white, white, blue])
  const shown = (animation, times) =>
    `for (const time of [${times}]) drawObject(view, { look: 'hero', animation: '${animation}', playhead: time / 1000 })`
  const body = `defineLooks({ hero: hero_aseprite }); ${shown('bob', [49, 50, 249, 250, 351, 550, 551])}; ${shown('fall', [199, 200, 999])}`
  const game = await loadGame('g', { root: project(body, { 'hero.aseprite': hero }) })
  expect(game.sprites('hero_aseprite').map(({ frame }) => frame)).toEqual([0, 1, 1, 2, 1, 1, 0, 1, 0, 0])
})

test('text is a string and CSV is rows of cells, as editors and spreadsheets save them', async () => {
  const files = {
    'a.txt': '\ufeffé\r\n"two"',
    'b.csv': 'a,"b,""c""\r\nd"\r\n\r\n1,,007\r\n',
    'c.csv': Buffer.from('\ufeff1,5;x\r\n2;y\r\n', 'utf16le'),
    'd.csv': '',
  }
  expect(await logged('[a_txt, b_csv, c_csv, d_csv]', files)).toEqual([
    'é\n"two"',
    [['a', 'b,"c"\nd'], [''], ['1', '', '007']],
    [
      ['1,5', 'x'],
      ['2', 'y'],
    ],
    [],
  ])
})

const faults = [
  [
    'a.tmj',
    tmj(level(undefined, { orientation: 'hexagonal' })),
    /a\.tmj: The map is hexagonal, which is not supported/,
  ],
  ['a.tmx', tmx(level({ firstgid: 1, source: 'gone.tsx' })), /a\.tmx: Its tile set, "gone\.tsx", is missing/],
  ['a.tmx', tmx(level({ firstgid: 1, source: 'view.tsx' })), /view\.tsx: is not a Tiled tile set/],
  [
    'a.tmj',
    tmj(level({ firstgid: 1, ...set, image: 'Tiles.png' })),
    /a\.tmj: .*"Tiles\.png", is missing.\n.*capitals count/,
  ],
  [
    'a.tmj',
    tmj(level({ firstgid: 1, ...set, image: 'small.png' })),
    /a\.tmj: The layer "ground" has the tile 2, which is in none/,
  ],
  ['a.tmx', tmx(level()).slice(0, 700), /a\.tmx:\d+: is damaged or half written/],
  [
    'a.tmj',
    tmj(level(), 'zlib').replace('"data":"e', '"data":"A'),
    /a\.tmj: The layer "ground" is damaged: .* zlib/,
  ],
  ['a.tmx', tmx(level()).replace('1,0,2,', '1,0,'), /a\.tmx: .*it has 5 cells where its size calls for 6/],
  [
    'a.tmj',
    tmj(level(undefined, { width: 1e5, height: 1e5 })),
    /a\.tmj: .*100000×100000, past the limit of 4,194,304 cells/,
  ],
  ['a.tmj', tmj(level(undefined, { layers: [null] })), /a\.tmj: is damaged/],
  ['a.ldtk', '{}', /a\.ldtk: is not an LDtk project/],
  [
    'a.ldtk',
    world([{ identifier: 'Cave', externalRelPath: 'gone.ldtkl' }]),
    /a\.ldtk: The level "Cave", "gone\.ldtkl", is missing/,
  ],
  ['a.ase', hero.subarray(0, 200), /a\.ase: is damaged: it ends too soon/],
  ['a.ase', 'ASEF....', /a\.ase: is an Adobe swatch file/],
  ['a.csv', 'a,"b', /a\.csv: is not valid CSV: a quote is never closed/],
  ['a.txt', Buffer.from([0x63, 0x61, 0x66, 0xe9]), /a\.txt:1: is not valid UTF-8/],
]
const others = { 'view.tsx': 'export const view = <b />', 'small.png': png(10, 10, () => red) }

test.each(faults)(
  'a faulty %s is an error that names the file and the cause (%#)',
  async (name, content, wanted) => {
    const root = project(`console.log(${name.replace('.', '_')})`, { ...others, [name]: content })
    expect(await errorsOf(contentValues(buildOf(root), new Set([`src/games/g/src/${name}`])))).toMatch(wanted)
  },
)

test('none of those stops a game that does not use it', async () => {
  const root = project('', {
    ...others,
    ...Object.fromEntries(faults.map(([name, content], index) => [`b${index}${name}`, content])),
  })
  const [outcome] = await build(root)
  expect([outcome.errors, outcome.warnings.length]).toEqual([[], faults.length])
  expect((await loadGame('g', { root })).state).toEqual({ n: 0 })
})

test('maps and particles show in the test API and in export, which say that they skip a canvas', async () => {
  const body = `tileMap(view, a_tmj); canvas(view, () => {})
    translate(particles(view, 200, { count: 3, life: 1000, speed: 0, size: 4, colors: ['lime'], gravity: 80 }), -10, -10)`
  const root = project(body, { 'a.tmj': tmj(level()) })
  const game = await loadGame('g', { root })
  const kinds = (at) =>
    game
      .sights(at)
      .map(({ kind }) => kind[0])
      .join('')
  expect([kinds(0), kinds(200), kinds(1200)]).toEqual(['mtttt', 'mttttppp', 'mtttt'])
  game.wait(700)
  expect(game.sights().at(-1)).toMatchObject({
    kind: 'particle',
    color: 'lime',
    x: -10,
    y: 0,
    width: 4,
    opacity: 0.5,
    visible: true,
  })
  expect(game.sprites('tiles_png')[1]).toMatchObject({ kind: 'tile', x: 20, y: 4, cell: { x: 11, y: 1 } })
  const points = [
    [4, 4],
    [9, 12],
    [14, 12],
    [20, 12],
    [-10, -10],
  ]
  expect(await colorsAt(root, points, 200)).toEqual([red, red, white, red, green])
  expect((await colorsAt(root, points, 0))[3]).toEqual(blue)
  const { stderr } = await scrimp(root, ['export', 'g', '-o', 'g.svg'])
  expect([stderr, readFileSync(join(root, 'g.svg'), 'utf8').match(/<(image|foreignObject)/g)]).toEqual([
    'g: what canvas() draws is skipped, as that needs a browser.\n',
    ['<image', '<image'],
  ])
})

test('shake jolts a node alike with and without everyFrame, dies away, and leaves it where it was', async () => {
  const places = async (more) => {
    const body = `const node = rectangle(view, 4, 4, 'red'); translate(node, 10, 0); shake(node, 100, 400, 8); ${more}`
    const game = await loadGame('g', { root: project(body) })
    return [50, 100, 100, 200, 100].map((milliseconds) => {
      game.wait(milliseconds)
      const [{ x, y }] = game.sights()
      return +Math.hypot(x - 10, y).toFixed(6)
    })
  }
  const [before, early, later, last, after] = await places('')
  expect([before, after, early > 0 && early < 11, later > 0, last > 0 && last < 3]).toEqual([
    0,
    0,
    true,
    true,
    true,
  ])
  expect(await places('everyFrame(() => {})')).toEqual([before, early, later, last, after])
})
