import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { allBrowserNames, freeze, pixels } from '../support/browser.ts'
import {
  aseprite,
  flipAcross,
  flipDiagonal,
  flipDown,
  tiledMap,
  tileLayer,
  tileSheet,
  tmx,
} from '../support/editors.ts'
import { ink, manualFrames } from '../support/probe.ts'
import { build, makeProject } from '../support/project.ts'
import { quickHtmlOf } from '../support/run-zip.ts'
import { useTabs } from '../support/tabs.ts'

const [black, red, green, blue, white, magenta] = [
  [0, 0, 0],
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
  [255, 0, 255],
]
const corners = [red, green, blue, white]
/** Tile 1 is green between magenta neighbours, and tile 3 has a colour in each corner. */
const paint = (tile, x, y) => [magenta, green, magenta, corners[(x >> 2) + (y >> 2) * 2]][tile]
const flips = [0, flipAcross, flipDown, flipAcross + flipDown].flatMap((each) => [each, each + flipDiagonal])
const set = {
  firstgid: 1,
  name: 'gaps',
  image: 'gaps.png',
  tilewidth: 8,
  tileheight: 8,
  margin: 1,
  spacing: 2,
}
const field = Array.from({ length: 150 }, (_, y) =>
  Array.from({ length: 150 }, (_, x) => 2 + flips[(x + y * 3) % 8]),
)

const names =
  `viewport group sprite rectangle translate rotate scale scaleUniform setOpacity linear elapse everyFrame now
  cell crisp spriteSheet tileGrid tileMap withChanges setTile particles canvas drawArt linearGradient
  tight_png gaps_png drawn_svg field_tmx flips_tmx dot_ase`.split(/\s+/)

const root = makeProject({
  'src/games/world/src/tight.png': tileSheet(4, 8, paint),
  'src/games/world/src/gaps.png': tileSheet(4, 8, paint, 1, 2),
  'src/games/world/src/drawn.svg':
    '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="8"><path fill="#f0f" d="M0 0h8v8H0zM16 0h8v8h-8z"/><path fill="#0f0" d="M8 0h8v8H8z"/></svg>',
  'src/games/world/src/field.tmx': tmx(tiledMap([tileLayer('all', field)], [set]), 'zlib'),
  'src/games/world/src/flips.tmx': tmx(tiledMap([tileLayer('all', [flips.map((each) => each + 4)])], [set])),
  'src/games/world/src/dot.ase': aseprite({
    width: 2,
    height: 2,
    palette: [
      [0, 0, 0, 0],
      [...green, 255],
      [...magenta, 255],
    ],
    layers: [{ name: 'one' }],
    frames: [2, 1, 2].map((color) => ({ cels: [{ layer: 0, bytes: Array(4).fill(color) }] })),
  }),
  'src/games/world/game.json': '{ "background": "black" }',
  'src/games/world/src/game.ts': `
    type State = {}
    const version = 1
    const page = window as any
    function initial(): State { return {} }
    function render(): undefined {
      page.describeScene?.(viewport(400, 300, 400, 300, 0, 0))
      if (page.live) everyFrame(() => {})
      mapKey('F19', () => {})
    }
    Object.assign(page, { ${names} })
    page.redraw = () => dispatchEvent(new KeyboardEvent('keydown', { code: 'F19' }))`,
})

let built
function released() {
  built ??= build(root).then(([outcome]) => {
    expect([...outcome.errors, ...outcome.warnings]).toEqual([])
    return quickHtmlOf(readFileSync(join(root, outcome.zip)))
  })
  return built
}

const near = (color, wanted) => color.every((part, index) => Math.abs(part - wanted[index]) < 4)

describe.each(allBrowserNames)('in %s', (browserName) => {
  const openTab = useTabs(browserName)
  /** WebKit's driver cannot change the pixel ratio. */
  const ratio = browserName === 'webkit' ? 1 : 1.5

  async function open(options = {}) {
    const { page } = await openTab({ '/': await released() }, options)
    return {
      page,
      draw: (scene, live, ...values) =>
        page.evaluate(
          `window.live = ${!!live}; window.describeScene = (view) => (${scene})(view, ...${JSON.stringify(values)}); redraw()`,
        ),
      /** Pictures load in their own time. */
      colorsAt: (points, wanted) =>
        expect
          .poll(async () => {
            const { at, width } = await pixels(page)
            const found = points.map(([x, y]) => at(((x + 200) * width) / 400, ((y + 150) * width) / 400))
            return found.map((color, index) => (near(color, wanted[index]) ? wanted[index] : color))
          })
          .toEqual(wanted),
    }
  }

  test('a map has no seam and no bleeding at odd scales, turns, offsets and pixel ratios', async () => {
    const { page, draw } = await open({ width: 412, height: 309, deviceScaleFactor: ratio })
    // Each quarter of the window is a different kind of map, cut off by a viewport of its own.
    const scene = (_, zoom, degrees) => {
      const rows = Array.from({ length: 150 }, () => Array(150).fill(1))
      const maps = [
        field_tmx,
        tileGrid(spriteSheet(tight_png, 8, 8), rows),
        tileGrid(spriteSheet(crisp(gaps_png), 8, 8, {}, 1, 2), rows),
        tileGrid(spriteSheet(drawn_svg, 8, 8), rows),
      ]
      maps.forEach((map, index) => {
        const side = 400 - index * 80
        const view = viewport(400, 300, side, side * 0.75, 0, 0)
        rectangle(view, 999, 999, 'magenta')
        const world = group(view)
        rotate(world, degrees)
        scaleUniform(world, zoom)
        translate(tileMap(world, map), -600.37, -599.81)
      })
    }
    const stray = async () => {
      const { data, width, height } = await pixels(page)
      // The edges of the viewports are smoothed, and are no part of any map.
      const within = (size) =>
        [...Array(size).keys()].filter((place) =>
          [1, 0.8, 0.6, 0.4].every(
            (share) => Math.abs(Math.abs(place + 0.5 - size / 2) - (size * share) / 2) > 2,
          ),
        )
      const columns = within(width)
      let count = 0
      for (const y of within(height)) {
        for (const x of columns) {
          const at = (y * width + x) * 4
          count += data[at] + 255 - data[at + 1] + data[at + 2] > 3
        }
      }
      return count
    }
    for (const [live, zoom, degrees] of [
      [false, 3.37, 0],
      [true, 0.43, 0],
      [true, 1.71, 17],
      [false, 11.3, -40],
    ]) {
      await draw(scene, live, zoom, degrees)
      await expect.poll(stray).toBe(0)
    }
  })

  test('a cell never shows its neighbour', async () => {
    const { page, draw } = await open({ deviceScaleFactor: ratio })
    const scene = (view) => {
      const arts = [tight_png, crisp(tight_png), drawn_svg].map((sheet) => cell(sheet, 8, 0, 8, 8))
      for (const [row, art] of [...arts, dot_ase.frames[1]].entries()) {
        for (const [column, zoom] of [0.61, 1, 1.37, 2.5, 4.83].entries()) {
          const node = sprite(view, art)
          translate(node, column * 60.3 - 140.45, row * 60.7 - 100.2)
          rotate(node, column === 3 ? 25 : 0)
          scaleUniform(node, zoom)
        }
      }
      // Gradients have ids too.
      for (let count = 0; count < 3; count++) rectangle(view, 2, 2, linearGradient(0, 'black', 'blue'))
    }
    for (const live of [false, true]) {
      await draw(scene, live)
      const inked = async () => {
        const { red, green } = await ink(page)
        return [red.area, Math.round(green.area / ratio ** 2 / 200)]
      }
      // Three rows of 64 pixels and one of 4, by the squares of the scales, is 6,433.
      await expect.poll(inked).toEqual([0, 32])
    }

    // It starts exactly on the screen's pixels, and no script runs as it leaves them.
    await draw((view) => {
      const node = sprite(view, cell(drawn_svg, 8, 0, 8, 8))
      linear(node)
      elapse(1000)
      rotate(node, 50)
    })
    await freeze(page, 500)
    const { red, green } = await ink(page)
    expect([red.area, Math.round(green.area / ratio ** 2 / 8)]).toEqual([0, 8])
  })

  test.each([false, true])(
    'tiles flip, change, and keep their place among nodes (everyFrame: %s)',
    async (live) => {
      const { page, draw, colorsAt } = await open()
      await page.evaluate('window.rows = [[1, -1, 1]]; window.changes = {}')
      await draw((view) => {
        const world = group(view)
        scaleUniform(world, 4)
        translate(tileMap(world, withChanges(flips_tmx, changes)), -32, -32)
        translate(rectangle(world, 24, 8, 'blue'), 12, 4)
        setOpacity(tileMap(world, tileGrid(spriteSheet(crisp(tight_png), 8, 8), rows)), 0.6)
        translate(rectangle(world, 4, 4, 'red'), 20, 4)
      }, live)
      // The top left and top right corners of each flip. The diagonal flip comes first.
      const tops = [
        [red, green],
        [red, blue],
        [green, red],
        [blue, red],
        [blue, white],
        [green, white],
        [white, blue],
        [white, green],
      ]
      await colorsAt(
        tops.flatMap((_, index) => [
          [index * 32 - 120, -120],
          [index * 32 - 104, -120],
        ]),
        tops.flat(),
      )
      const places = [
        [16, 16],
        [48, 16],
        [80, 16],
        [-120, -120],
      ]
      await colorsAt(places, [[0, 153, 102], blue, red, red])
      await page.evaluate('rows[0] = [-1, 1, 1]; setTile(withChanges(flips_tmx, changes), 0, 0, 1); redraw()')
      await colorsAt(places, [blue, [0, 153, 102], red, green])
    },
  )

  test('a map of any length follows the timeline, with no step', async () => {
    const { draw, colorsAt } = await open()
    await draw((view) => {
      const rows = Array.from({ length: 40 }, () =>
        Array.from({ length: 5000 }, (_, x) => (x < 4000 ? 0 : 1)),
      )
      const node = tileMap(view, tileGrid(spriteSheet(tight_png, 8, 8), rows))
      translate(node, -200, -150)
      elapse(100)
      translate(node, -36000, 0)
      elapse(1e6)
    })
    await colorsAt(
      [
        [-190, -140],
        [190, 140],
      ],
      [green, green],
    )
  })

  test.each([false, true])(
    'a canvas lies under its viewport and over earlier ones (everyFrame: %s)',
    async (live) => {
      const { page, draw, colorsAt } = await open({ deviceScaleFactor: ratio, before: manualFrames })
      await page.evaluate('window.draws = []; window.x = -80')
      await draw((under) => {
        rectangle(under, 400, 300, 'blue')
        const view = viewport(200, 150, 180, 100, 0, 0)
        rectangle(view, 10, 10, 'red')
        canvas(view, (context) => {
          draws.push([context.getTransform().a / devicePixelRatio, context.globalAlpha, context.fillStyle])
          context.fillStyle = 'lime'
          context.fillRect(-20, -999, 40, 1999)
          context.fillRect(x, 0, 10, 10)
          drawArt(context, cell(crisp(tight_png), 24, 0, 8, 8), 50, 0)
          drawArt(context, drawn_svg, 50, 30)
          context.globalAlpha = 0.5
        })
        canvas(view, (context) => context.fillRect(-20, 20, 40, 10))
      }, live)
      await page.evaluate('runFrames(2)')
      const places = [
        [0, 0],
        [30, 0],
        [0, -110],
        [0, 50],
        [96, -4],
        [104, 4],
        [100, 60],
        [84, 60],
        [-150, 10],
        [-110, 10],
      ]
      await colorsAt(places, [red, green, blue, black, red, white, green, magenta, green, blue])
      // Slow frames take several steps each, and renders come between them.
      const draws = await page.evaluate('x = -60; draws = []; redraw(); redraw(); runFrames(3, 15); draws')
      expect(draws.map(([scale, ...rest]) => [+scale.toFixed(3), ...rest])).toEqual(
        Array(3).fill([2, 1, '#000000']),
      )
      await page.evaluate('redraw()')
      await colorsAt(places.slice(-2), [blue, green])
    },
  )

  test.each([false, true])('particles fly from their node, fade and end (everyFrame: %s)', async (live) => {
    const { page, draw } = await open({ before: manualFrames })
    await draw(() => {}, live)
    await page.evaluate('runFrames(2); window.start = now()')
    await draw((view) => {
      const turned = group(view)
      translate(turned, -100, 0)
      rotate(turned, 90)
      scaleUniform(turned, 2)
      particles(turned, start, { count: 300, life: 2000, speed: 40, size: 2, colors: ['red'], spread: 0 })
      const still = { count: 1, life: 2000, speed: 0, size: 10 }
      translate(particles(view, start, { ...still, colors: ['blue'], gravity: 100, growth: 10 }), 100, 0)
      translate(particles(view, start, { ...still, art: cell(tight_png, 8, 0, 8, 8) }), 50, -50)
      translate(rectangle(view, 10, 10, 'black'), 55, -50)
      setOpacity(particles(view, start, { ...still, colors: ['white'] }), 0)
    }, live)
    await page.evaluate('runFrames(60)')
    await expect.poll(async () => Math.round((await ink(page)).green.area / 5)).toBe(5)
    const { red, blue } = await ink(page)
    // After one second of two they are half faded. The fastest has gone 40, and the blue one has fallen 50.
    expect([red.left, red.right, Math.round(red.bottom / 4)]).toEqual([98, 102, 58])
    expect([blue.x, blue.y, blue.area / 10].map(Math.round)).toEqual([300, 200, 20])
    await page.evaluate('runFrames(62)')
    expect(Object.values(await ink(page)).map(({ area }) => area)).toEqual([0, 0, 0])
    expect(await page.evaluate('framesWaiting()')).toBe(+live)
  })
})
