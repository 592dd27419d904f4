import { expect, test } from 'vitest'
import { cutOffWarning } from '../../src/art/cut-off.ts'
import { prepareArt } from '../../src/art/index.ts'
import { readUnlinkedSvg } from '../../src/art/read/read.ts'
import { build, gameSource, makeProject } from '../support/project.ts'

const svg = (inside, attributes = '') =>
  Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${inside}</svg>`)
const far = '<rect x="400" width="64" height="64"/>'

test.each([
  [far, '', '0 0 464 64'],
  [far, 'height="64"', '0 0 464 64'],
  [far, 'width="100%" height="100%"', '0 0 464 64'],
  ['<circle r="20"/>', '', '-20 -20 40 40'],
  ['<g transform="scale(4)"><path d="M0 0h50v50z"/></g><animate/>', '', '0 0 200 200'],
  ['<defs><rect id="a" width="9" height="9"/></defs><use href="#a" y="200"/>', '', '0 0 9 209'],
  ['<text x="10" y="300">Hi</text>', '', '0 0 10 300'],
  [far, 'width="100"', undefined],
  [far, 'viewBox="0 0 100 100"', undefined],
  [`<defs>${far}</defs><g style="display:none">${far}</g>`, '', undefined],
  [
    '<rect width="100%" height="100%"/><path d="M0 75a75 75 0 1 0 150 0L300 150" stroke="red"/>',
    '',
    undefined,
  ],
])('%s in <svg %s> is advised the viewBox %s', (inside, attributes, viewBox) => {
  expect(cutOffWarning(readUnlinkedSvg('a.svg', svg(inside, attributes)))?.match(/viewBox="(.*)"/)[1]).toBe(
    viewBox,
  )
})

test('a build warns of art that is cut off for want of a size', async () => {
  const root = makeProject({
    'src/games/toy/src/game.ts': gameSource(),
    'src/games/toy/src/sheet.svg': svg(far),
  })
  expect(await build(root)).toMatchObject([
    {
      ok: true,
      warnings: [{ file: 'src/games/toy/src/sheet.svg', message: expect.stringContaining('300×150') }],
    },
  ])
})

const web = 'https://example.invalid'
const face = `<style>@font-face { font-family: "Sketchy"; src: url("${web}/a.woff2") }</style>`
const fonts = `<style>@import url('${web}/fonts?family=Open+Sans:wght@400;700');</style>`
const picture = `<image href="${web}/a.png" width="9" height="9"/>`
const pattern = `<pattern id="p" width="1" height="1">${picture}</pattern>`
const draw = (inside) =>
  prepareArt({
    path: 'a.svg',
    bytes: svg(`${inside}<path d="M0 0h9v9z"/>`, 'width="9" height="9"'),
    linked: {},
  })

test.each([
  `<defs>${face}</defs>`,
  `${face}<text font-family="serif">Hi</text>`,
  `${face}<style>.gone { font-family: Sketchy }</style><text>Hi</text>`,
  fonts,
  `${fonts}<text>Hi</text>`,
  `<defs>${picture}<use href="other.svg#a"/></defs>`,
  pattern,
  '<g style="display:none"><image href="missing.png" width="9" height="9"/></g>',
  `<style>.gone, #away path { fill: url(${web}/a.svg#b) }</style>`,
])('an outside reference that nothing uses is dropped from %s', (inside) => {
  expect(draw(inside).markup).not.toMatch(/example|other|missing/)
})

test.each([
  `${face}<text font-family="sketchy, serif">Hi</text>`,
  `${face}<style>.a { font: 9px Sketchy }</style><text class="a b">Hi</text>`,
  `${fonts}<text style="font-family:'Open Sans'">Hi</text>`,
  `<style>@import "${web}/a.css";</style>`,
  `${pattern}<rect fill="url(#p)"/>`,
  `${pattern}<style>path { fill: url(#p) }</style>`,
  `<g display="none">${picture}<set attributeName="display" to="inline"/></g>`,
])('one that is used is refused in %s', (inside) => {
  expect(() => draw(inside)).toThrow('outside the game')
})
