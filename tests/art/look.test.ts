import { PNG } from 'pngjs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { background, layOut, referencePage, settledPixels, shareChanged } from '../../bench/support/art.ts'
import { optimiseArt } from '../../src/art/optimise.ts'
import { prepareArt } from '../../src/art/prepare.ts'
import { idMark } from '../../src/art/types.ts'
import { browserNames, htmlOf, launch, openPage, pixels, serve } from '../support/browser.ts'
import { gameSource, makeProject, releaseZip } from '../support/project.ts'

const size = 'width="60" height="40"'
const svg = (body, root = size) =>
  `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${root}>${body}</svg>`
const blob = '<path d="M8.123 8.456C22.1 1.2 45.77 4.5 52.31 20.9S15.2 40.1 8.1 28.7z"/>'
const fade = (color, more = '') =>
  `<linearGradient id="a" ${more}><stop stop-color="${color}"/><stop offset="1"/></linearGradient><g fill="url(#a)">${blob}</g>`
const tile = new PNG({ width: 12, height: 10 })
tile.data.fill(Buffer.from([250, 200, 0, 255]))
const picture = PNG.sync.write(tile)

/** Several of these share ids and class names on purpose. */
const inlined = {
  millimetres: svg(blob, 'width="15.875mm" height="0.5in" viewBox="0 0 60 40"'),
  'a viewBox off the origin and of another shape': svg(blob, `${size} viewBox="5 -7 50 70"`),
  'a sliced viewBox': svg(blob, `${size} viewBox="0 0 40 40" preserveAspectRatio="xMinYMax slice"`),
  'a stretched viewBox': svg(blob, `${size} viewBox="0 0 90 40" preserveAspectRatio="none"`),
  'paint on the root': svg(blob, `${size} fill="none" style="stroke:#00f;stroke-width:3;opacity:.7"`),
  'per cent lengths': svg(
    '<rect x="10%" y="25%" width="50%" height="50%"/><circle cx="80%" cy="50%" r="15%"/>',
  ),
  'drawing past the canvas': svg('<circle cx="55" cy="35" r="12"/>'),
  'a gradient': svg(fade('red')),
  'a gradient across the viewport': svg(fade('lime', 'gradientUnits="userSpaceOnUse"')),
  'a pattern': svg(
    `<pattern id="a" width="8" height="8" patternUnits="userSpaceOnUse"><rect width="4" height="8"/></pattern><g fill="url(#a)">${blob}</g>`,
  ),
  'a clip': svg(
    `<clipPath id="a"><circle cx="20" cy="20" r="15"/></clipPath><g clip-path="url('#a')">${blob}</g>`,
  ),
  'a mask': svg(
    `<mask id="a" style="mask-type:alpha"><circle cx="20" cy="20" r="15"/></mask><g mask="url(#a)">${blob}</g>`,
  ),
  'a filter': svg(
    `<filter id="a"><feFlood flood-color="red" result="paint"/><feComposite in="paint" in2="SourceAlpha" operator="in"/><feGaussianBlur stdDeviation="1"/></filter><g filter="url(#a)">${blob}</g>`,
  ),
  markers: svg(
    '<marker id="a" orient="auto" overflow="visible"><path d="M2 0L-2 2V-2z"/></marker><path d="M10 10L40 30" style="stroke:red;stroke-width:3;marker:url(#a)"/>',
  ),
  'copies that inherit': svg(
    '<path id="a" d="M2 2h16v16z"/><path id="b" fill="#000" d="M22 2h16v16z"/><g fill="red"><use xlink:href="#a" y="20"/><use href="#b" y="20"/></g>',
  ),
  'a symbol': svg(
    '<symbol id="a" viewBox="0 0 10 10"><circle cx="5" cy="5" r="6"/></symbol><use href="#a"/>',
  ),
  'a style sheet': svg(
    `<style>/* one */ .a,.b{fill:blue!important} path{fill:red} #c{stroke:#fff}</style>${blob}<rect id="c" class="a" style="fill:pink" x="4" y="4" width="20" height="20"/>`,
  ),
  'another style sheet': svg(`<style>.a{fill:gold}</style>${blob}<rect class="a" width="20" height="20"/>`),
  'an icon in currentColor': svg(
    '<circle cx="12" cy="12" r="10"/><path d="M12 7v5m0 4h.01"/>',
    'viewBox="0 0 24 24" fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round"',
  ),
  'a stray point under a gradient': svg(fade('white').replace('z"', 'zM1 1h0"')),
  'an embedded picture': svg(
    `<image width="36" height="30" href="data:image/png;base64,\n${picture.toString('base64')}"/>`,
  ),
  'a linked picture': svg('<image width="36" height="30" xlink:href="tile.png"/>'),
  'an editor’s switch': `<!DOCTYPE svg [<!ENTITY ns "http://example.com/editor">]>${svg(`<switch><foreignObject requiredExtensions="&ns;"><e:copy/></foreignObject><g e:layer="1">${blob}</g></switch>`, `${size} xmlns:e="&ns;"`)}`,
}
const safe = {
  text: svg(
    '<text y="15" xml:space="preserve">`${a}`  $&amp; "#1" <tspan x="0" y="35">&lt;/script>\'é%</tspan></text>',
  ),
  HTML: svg(
    '<foreignObject width="60" height="40"><p xmlns="http://www.w3.org/1999/xhtml" style="margin:0"><b>Hi</b><br/>you</p></foreignObject>',
  ),
  'a blend mode': svg(`${blob}<rect width="30" height="30" fill="#0ff" style="mix-blend-mode:difference"/>`),
  'a background': svg(blob, `${size} style="background:#ff0"`),
  'selectors that count': svg(
    '<title>a</title><style>:root{--c:teal}rect:nth-child(3){fill:var(--c)}</style><rect width="20" height="20"/>',
  ),
  'a value that CSS ignores': svg('<rect width="30" height="30" fill="red" style="fill:nonsense"/>'),
  'a path with an error': svg('<path d="M5 5h40v30L oops"/>'),
  SMIL: svg('<rect width="30" height="30" fill="red"><set attributeName="fill" to="blue"/></rect>'),
  'CSS animation': svg(
    '<style>@keyframes a{from,to{fill:blue}}rect{animation:a 9s infinite}</style><rect width="30" height="30"/>',
  ),
}
const files = { ...inlined, ...safe }
const sources = [
  ...Object.entries(files).map(([name, text]) => ({
    path: `${name}.svg`,
    bytes: Buffer.from(text),
    linked: { 'tile.png': picture },
  })),
  { path: 'tile.png', bytes: picture, linked: {} },
]
const builds = { debug: sources.map(prepareArt), release: [] }
const side = 560
const [cells] = layOut(builds.debug, side)

beforeAll(async () => {
  for (const source of sources) builds.release.push(await optimiseArt(source, null))
})

/** Each drawing twice, the first copy hidden, under a colour that it must not take. */
function scene(drawings) {
  const sprites = cells.map(({ index, x, y, width, height }) => {
    const markup = drawings[index].markup.replaceAll(idMark, `id${index + 100}`)
    return `<g opacity=0>${markup}</g><g transform=translate(${x + width / 2},${y + height / 2})>${markup}</g>`
  })
  return `<body style="margin:0;overflow:hidden;background:rgb(${background})"><svg width=${side} height=${side} color=red>${sprites.join('')}</svg>`
}

test('ordinary art is inlined, and the rest takes the safe way', () => {
  const names = Object.keys(files).filter((_, index) => builds.release[index].markup.includes('svg+xml,'))
  expect(names).toEqual(Object.keys(safe))
  expect(cells).toHaveLength(sources.length)
})

describe.each(browserNames)('in %s', (name) => {
  let browser
  beforeAll(async () => {
    browser = await launch(name)
  })
  afterAll(() => browser.close())

  test('each kind of file looks as it does in an <img>, in debug and release builds', async () => {
    const site = await serve({
      '/img': referencePage(cells, sources),
      '/debug': scene(builds.debug),
      '/release': scene(builds.release),
    })
    const { page, errors } = await openPage(browser, `${site.url}/img`, { width: side, height: side })
    const expected = await settledPixels(page)
    const blank = { width: side, data: Buffer.alloc(side * side * 4, Buffer.from([...background, 255])) }
    const unlike = (actual) =>
      cells
        .filter((cell) => shareChanged(expected, actual, cell) >= 0.02)
        .map(({ index }) => sources[index].path)
    expect(unlike(blank)).toHaveLength(sources.length)
    for (const build of Object.keys(builds)) {
      await page.goto(`${site.url}/${build}`)
      expect(unlike(await settledPixels(page)), build).toEqual([])
    }
    expect(errors).toEqual([])
    site.close()
  })

  test('a released game draws SVG, PNG and WebP, and art’s own animation runs', async () => {
    const { page: canvas } = await openPage(browser, 'about:blank')
    const webp = await canvas.evaluate(`(() => {
      const context = Object.assign(document.createElement('canvas'), { width: 20, height: 20 }).getContext('2d')
      context.fillStyle = '#0f0'
      context.fillRect(0, 0, 20, 20)
      return context.canvas.toDataURL('image/webp', 1).split(',')[1]
    })()`)
    const solid = (color) =>
      svg(
        `<linearGradient id="a"><stop stop-color="${color}"/></linearGradient><rect width="60" height="40" fill="url(#a)"/>`,
      )
    const root = makeProject({
      'src/games/show/src/red.svg': solid('red'),
      'src/games/show/src/blue.svg': solid('blue'),
      'src/games/show/src/words.svg': safe.text,
      'src/games/show/src/late.svg': svg(
        '<rect width="60" height="40"><set attributeName="fill" to="#fff" begin=".2s"/></rect>',
      ),
      'src/games/show/src/tile.png': picture,
      'src/games/show/src/leaf.webp': Buffer.from(webp, 'base64'),
      'src/games/show/src/game.ts': gameSource(`
        const view = viewport(400, 300, 400, 300, 0, 0)
        hide(sprite(view, red_svg))
        const all = [red_svg, blue_svg, tile_png, leaf_webp, late_svg, words_svg]
        all.forEach((art, index) => translateX(sprite(view, art), index * 60 - 150))`),
    })
    const site = await serve({ '/': await htmlOf(await releaseZip(root, 'show')) })
    const { page, errors } = await openPage(browser, site.url)
    const colors = async () => {
      const { at } = await pixels(page)
      return [50, 110, 170, 230, 290].map((x) => at(x, 150).join())
    }
    await expect.poll(colors).toEqual(['255,0,0', '0,0,255', '250,200,0', '0,255,0', '255,255,255'])
    expect(errors).toEqual([])
    site.close()
  })
})
