import { expect, test } from 'vitest'
import { fillPage, fitsInPage, pageOf } from './page.ts'
import { scriptMark } from './types.ts'

const script = `<script>${scriptMark}</script>`
const filled = (page, code = 'go()', stockPage = true) => `${fillPage(pageOf({ page, stockPage }), code)}`

test.each([
  ['#000', 'bgcolor=0'],
  ['#123', 'bgcolor=#123'],
  ['#102030', 'bgcolor=102030'],
  ['#1234', 'style=background:#1234'],
  ['rgb(1 2 3)', 'style="background:rgb(1 2 3)"'],
])('the background %s is written as %s', (color, attribute) => {
  expect(filled(`<body style="background:${color}">${script}</body>`)).toBe(
    `<body ${attribute}><script>go()</script>`,
  )
})

test('a title and a payment link survive as ASCII', () => {
  const head = '<title>é &amp;lt; &lt;/title></title><link rel="monetization" href="https://example.com/a">'
  expect(filled(`<html><head><meta charset="utf-8">${head}</head><body>${script}</body></html>`)).toBe(
    '<title>&#233; &#38;lt; &#60;/title></title><link rel=monetization href=https://example.com/a><body><script>go()</script>',
  )
})

test("a game's own page is left as it is", () => {
  const page = `<!DOCTYPE html><body class="a"> <p>Hi</p>${script}</body>`
  expect(filled(page, '"$&"', false)).toBe(
    '<!DOCTYPE html><body class="a"> <p>Hi</p><script>"$&"</script></body>',
  )
  expect(filled(`<body onload="${scriptMark}">`, 'a&&f("b")', false)).toBe(
    '<body onload="a&amp;&amp;f(&#34;b&#34;)">',
  )
})

test('a page that is not ASCII starts with a byte order mark', () => {
  expect(filled(`<body>${script}`, '"é"')).toBe('\ufeff<body><script>"é"</script>')
})

test('text that would end or prolong a script element does not fit in a page', () => {
  expect(['"</SCRIPT>"', '"<!--<script>"', '"\0"', 'a<b/script'].map(fitsInPage)).toEqual([
    false,
    false,
    false,
    true,
  ])
})
