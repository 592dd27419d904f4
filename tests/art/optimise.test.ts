import { expect, test } from 'vitest'
import { optimiseArt } from '../../src/art/optimise.ts'
import { prepareArt } from '../../src/art/prepare.ts'

const source = (body, root = 'width="40" height="20"') => ({
  path: 'ship.svg',
  bytes: Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`),
  linked: {},
})
const markupOf = async (...args) => (await optimiseArt(source(...args), null)).markup
const blob =
  '<path fill="#c33" d="M4.123456 4.654321C12.34567 1.23456 30.76543 2.34567 35.54321 10.45678L6.54321 16.45678z"/>'

test('a shape on whole pixels becomes one element, with the centring in its coordinates', async () => {
  const body =
    '<g id="layer"><path style="fill:#ff0000;stroke:none;stroke-width:2" d="M0 0L40 10L20 20z"/></g>'
  expect(await markupOf(body)).toMatch(/^<path fill=#f00 d="m-20-10[^"]*"\/>$/i)
})

test('needless digits go, and the result is the same each time', async () => {
  const markup = await markupOf(blob)
  expect(markup.length).toBeLessThan(prepareArt(source(blob)).markup.length * 0.75)
  expect(await markupOf(blob)).toBe(markup)
})

test('a small detail on a large picture is not rounded away', async () => {
  const body = '<path d="M0 0h200v200H0z"/><circle cx="100" cy="100" r=".49" fill="#fff"/>'
  expect(await markupOf(body, 'width="200" height="200"')).toMatch(/<circle[^>]* r=[.0]*[1-9]/)
})

test('a forced precision is obeyed, and says whether it shows', async () => {
  const coarse = await optimiseArt(source(blob), 0)
  expect(coarse.markup).not.toContain('.')
  expect(coarse.visiblyChanged).toBe(true)
  expect((await optimiseArt(source(blob), 3)).visiblyChanged).toBe(false)
  expect(
    (await optimiseArt(source('<path d="M1 1h8v8z"/>', 'width="11" height="11"'), 0)).visiblyChanged,
  ).toBe(false)
})

test.each([
  ['fills its canvas', '<rect width="100%" height="100%"/>', false],
  ['has a mitred stroke that stays inside', '<path d="M2 2H38V18H2z" stroke="red" stroke-width="4"/>', false],
  ['has only scraps beside the page', `${blob}<circle cx="90" r="5"/>`, false],
  ['crosses the edge', '<circle r="10"/>', true],
  ['has a stroke that crosses the edge', '<rect width="40" height="20" stroke="red"/>', true],
])('art that %s is clipped only if it must be', async (_, body, clipped) => {
  expect((await markupOf(body)).startsWith('<svg')).toBe(clipped)
})

test('hidden layers, unused definitions and a clip that cuts nothing are dropped', async () => {
  const body = `<defs><filter id="f"/><clipPath id="c"><rect width="40" height="20"/></clipPath></defs>
    <g style="display:none"><text>notes</text></g><g clip-path="url(#c)">${blob}</g>`
  expect(await markupOf(body)).toMatch(/^<path [^<]*$/)
})

test.each([
  [
    'a translucent group far from the canvas',
    `<g id="a"><g opacity=".5"><path d="M900 0h9v9z"/><path d="M905 0h9v9z"/></g>${blob}</g><use href="#a"/>`,
  ],
  [
    'an enormous blur',
    `<filter id="f"><feGaussianBlur stdDeviation="1e9"/></filter><g filter="url(#f)">${blob}</g>`,
  ],
  ['an enormous canvas', blob, 'width="100000" height="80000" viewBox="0 0 40 20"'],
])('%s does not bring the renderer down', async (_, body, root) => {
  expect(await markupOf(body, root)).toContain('#c33')
})
