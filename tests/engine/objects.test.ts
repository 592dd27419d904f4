import fc from 'fast-check'
import { PNG } from 'pngjs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { loadGame } from '../../src/playtest/index.ts'
import { browserNames, htmlOf, launch, openPage, pixels, serve } from '../support/browser.ts'
import { box, gameSource, makeProject, releaseZip } from '../support/project.ts'

const colors = {
  r: [255, 0, 0],
  g: [0, 255, 0],
  b: [0, 0, 255],
  y: [255, 255, 0],
  w: [255, 255, 255],
  '.': [0, 0, 0],
}

/** A picture with a letter for each pixel's colour. A dot is clear. */
function png(...rows) {
  const picture = new PNG({ width: rows[0].length, height: rows.length })
  picture.data = Buffer.from(
    [...rows.join('')].flatMap((letter) => [...colors[letter], letter === '.' ? 0 : 255]),
  )
  return PNG.sync.write(picture)
}

describe('what drawObject puts in the scene', () => {
  let game

  beforeAll(async () => {
    const root = makeProject({
      'src/games/stage/src/plank.svg': box(20, 4, 'red'),
      'src/games/stage/src/game.ts': `
        type State = { object: GameObject }
        const version = 1
        const place = inWorld
        defineLooks({ plank: plank_svg, sign: (parent, sign) => text(parent, sign.color!, 8, 'red') })
        function initial(): State { return { object: place({}, {}) } }
        function render() { drawObject(viewport(400, 400, 400, 400, 0, 0), state.object) }`,
    })
    game = await loadGame('stage', { root })
  })

  function draw(object) {
    game.change((state) => Object.assign(state, { object }))
    return game.sights()
  }

  test.each([
    [{}, []],
    [
      { x: 3, width: 8, height: 6, color: 'red' },
      [{ kind: 'rectangle', x: 3, width: 8, height: 6, color: 'red' }],
    ],
    [{ width: 8, radius: 2, color: 'red', opacity: 0.5 }, [{ kind: 'circle', width: 4, opacity: 0.5 }]],
    [{ look: 'plank', color: 'red' }, [{ art: 'plank_svg', scaleX: 1, scaleY: 1 }]],
    [{ look: 'plank', width: 10 }, [{ scaleX: 0.5, scaleY: 1 }]],
    [{ look: 'plank', radius: 10 }, [{ scaleX: 1, scaleY: 5 }]],
    [{ look: 'plank', anchor: { x: 0, y: 0.5 }, rotation: 90, scaleX: 2 }, [{ x: 0, y: 20, rotation: 90 }]],
    [{ look: 'sign', color: 'blue', y: 7 }, [{ text: 'blue', y: 7 }]],
  ])('for %j', (object, sights) => {
    expect(draw(object)).toMatchObject(sights)
  })

  test('children are drawn over their parent, from its anchor, and are not stretched with its art', () => {
    const children = [{ look: 'plank', x: 5 }]
    expect(draw({ look: 'plank', x: 100, width: 40, anchor: { x: 0, y: 0 }, children })).toMatchObject([
      { x: 120, y: 2, scaleX: 2 },
      { x: 105, y: 0, scaleX: 1 },
    ])
  })

  test('a position that is not a number is an error', () => {
    expect(() => draw({ x: Number.NaN })).toThrow('drawObject was given NaN')
  })

  test('any descendant is drawn where inWorld says it is', () => {
    const whole = (limit) => fc.integer({ min: -limit, max: limit })
    const anyLink = fc
      .tuple(
        whole(50),
        whole(50),
        whole(400),
        fc.constantFrom(0.5, 1, 2),
        fc.constantFrom(1, -1),
        fc.constantFrom(1, 0.5),
      )
      .map(([x, y, rotation, size, mirror, opacity]) => ({
        x,
        y,
        rotation,
        scaleX: size,
        scaleY: size * mirror,
        opacity,
      }))
    fc.assert(
      fc.property(fc.array(anyLink, { minLength: 1, maxLength: 4 }), (chain) => {
        const leaf = Object.assign(chain.at(-1), { look: 'plank' })
        const root = chain.reduceRight((child, parent) => ({ ...parent, children: [child] }))
        const [sight] = draw(root)
        const placed = game.global('place')(root, leaf)
        for (const field of ['x', 'y', 'scaleX', 'scaleY', 'opacity'])
          expect(sight[field]).toBeCloseTo(placed[field], 6)
        expect(Math.cos(((sight.rotation - placed.rotation) * Math.PI) / 180)).toBeCloseTo(1, 9)
      }),
      { seed: 13, numRuns: 300 },
    )
  })
})

describe.each(browserNames)('sheets and bitmap fonts, released and in %s', (name) => {
  let browser
  let site

  beforeAll(async () => {
    const root = makeProject({
      'src/games/cells/src/frames.png': png('rg', 'by'),
      'src/games/cells/src/font.png': png('r.gg', 'rr.g'),
      'src/games/cells/src/game.ts': gameSource(
        `const view = viewport(12, 10, 12, 10, 0, 0)
        everyFrame(() => {})
        mapKey('Space', () => state.n++)
        drawObject(view, { look: 'tile', x: -5.5, y: -4.5, frame: 1 })
        drawObject(view, { look: 'tile', x: -4, y: -4.5, width: 2, animation: 'blink', playhead: state.n })
        translate(bitmapText(view, font, state.n ? 'B' : 'a?B', 2, '', -1), -6, -2)
        translate(bitmapText(view, font, state.n ? 'B\\nA' : 'AB\\nB', 2, 'yellow', 1), 6, 3)
        const large = bitmapText(view, font, 'A', 4, 'red')
        translate(large, -4, 3)
        setColor(large, state.n ? 'white' : 'blue')
        translate(bitmapText(view, spaced, 'AA'), 3.5, -4)`,
        `const font = bitmapFont(crisp(font_png), 2, 2, 'AB')
        const spaced = bitmapFont(crisp(font_png), 2, 2, 'AB', 1)
        defineLooks({ tile: spriteSheet(crisp(frames_png), 1, 1, { blink: { frames: [2, 3], framesPerSecond: 1 } }) })`,
      ),
    })
    site = await serve({ '/': await htmlOf(await releaseZip(root, 'cells')) })
    browser = await launch(name)
  })

  afterAll(async () => {
    await browser?.close()
    site?.close()
  })

  async function picture(page) {
    const { at } = await pixels(page)
    const letter = (x, y) =>
      Object.keys(colors).find((key) => `${colors[key]}` === `${at(x * 40 + 20, y * 40 + 20)}`)
    return Array.from({ length: 10 }, (_, y) =>
      Array.from({ length: 12 }, (_, x) => letter(x, y) ?? '?').join(''),
    )
  }

  test('draw the right cells, aligned, scaled and tinted, and again after a patch', async () => {
    const { page, errors } = await openPage(browser, site.url, { width: 480, height: 400 })
    await expect
      .poll(() => picture(page))
      .toEqual([
        'gbb....r..r.',
        '.......rr.rr',
        'r...gg......',
        'rr...g......',
        '............',
        '............',
        'bb......y.yy',
        'bb......yy.y',
        'bbbb......yy',
        'bbbb.......y',
      ])
    await page.keyboard.press(' ')
    await expect
      .poll(() => picture(page))
      .toEqual([
        'gyy....r..r.',
        '.......rr.rr',
        'gg..........',
        '.g..........',
        '............',
        '............',
        'ww........yy',
        'ww.........y',
        'wwww......y.',
        'wwww......yy',
      ])
    expect(errors).toEqual([])
  })
})
