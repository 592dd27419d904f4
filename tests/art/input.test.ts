import { crc32, gzipSync } from 'node:zlib'
import { decode } from '@cwasm/webp'
import iconv from 'iconv-lite'
import { PNG } from 'pngjs'
import { describe, expect, test } from 'vitest'
import { optimiseArt } from '../../src/art/optimise.ts'
import { linksOf, prepareArt } from '../../src/art/prepare.ts'
import { BuildError } from '../../src/problem.ts'

const svg = (body, root = 'width="40" height="20"') =>
  `<svg xmlns="http://www.w3.org/2000/svg" ${root}>${body}</svg>`
const source = (content, linked = {}, path = 'art/ship.svg') => ({
  path,
  bytes: Buffer.from(content),
  linked,
})
const prepare = (...args) => prepareArt(source(...args))
const embedded = ({ markup }) => Buffer.from(/base64,([^"]*)/.exec(markup)[1], 'base64')

function problemOf(...args) {
  try {
    prepare(...args)
  } catch (error) {
    if (error instanceof BuildError) return error.problems[0]
    throw error
  }
}

function png(width, height, options = {}) {
  const picture = new PNG({ width, height })
  picture.data.forEach((_, index) => {
    picture.data[index] = (index * 37) % 256
  })
  return PNG.sync.write(picture, options)
}

function withChunk(file, type, data) {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
  chunk.writeUInt32BE(data.length)
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4)
  return Buffer.concat([file.subarray(0, 33), chunk, file.subarray(33)])
}

test.each([
  ['width="30" height="10" viewBox="0 0 3 3"', 30, 10],
  ['width="1in" height="25.4mm"', 96, 96],
  ['width="12pt" height="2em"', 16, 32],
  ['viewBox="-5 -5 24 12"', 24, 12],
  ['width="100%" height="100%" viewBox="0,0,24,12"', 24, 12],
  ['height="36" viewBox="0 0 24 12"', 72, 36],
  ['', 300, 150],
])('an SVG with %j is %d by %d', (root, width, height) => {
  expect(prepare(svg('', root))).toMatchObject({ width, height })
})

describe('the same drawing comes from', () => {
  const text = svg('\n<text y="15">café €</text>\n')
  const declared = (name) => `<?xml version="1.0" encoding="${name}"?>\n${text}`
  test.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${declared('UTF-8')}`,
      'CRLF line ends': text.replaceAll('\n', '\r\n'),
      'UTF-16': iconv.encode(declared('UTF-16'), 'utf16le', { addBOM: true }),
      'big-endian UTF-16 with no mark': iconv.encode(text, 'utf16be'),
      'UTF-32': iconv.encode(text, 'utf32le', { addBOM: true }),
      'UTF-16 that still says UTF-8': iconv.encode(declared('UTF-8'), 'utf16le', { addBOM: true }),
      'UTF-8 that still says UTF-16': declared('utf-16'),
      'Windows-1252 that says Latin-1': iconv.encode(declared('ISO-8859-1'), 'win1252'),
      'another legacy encoding': iconv.encode(declared('ISO-8859-15'), 'iso885915'),
      'a blank line before the declaration': `\n${declared('UTF-8')}`,
      'namespace prefixes': text.replace(/<(\/?)/g, '<$1s:').replace('xmlns', 'xmlns:s'),
      'no namespace': text.replace(/ xmlns="[^"]*"/, ''),
      entities: `<!DOCTYPE svg [<!ENTITY e "caf&#233;"><!ENTITY t "<text y='15'>&e; €</text>">]>${svg('&t;')}`,
    }),
  )('%s', (_, content) => {
    expect(prepare(content)).toEqual(prepare(text))
  })
})

describe('a file is refused, with the cause, when it is', () => {
  const laughs = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join(
    '',
  )
  const copies = Array.from(
    { length: 12 },
    (_, n) => `<g id="u${n + 1}">${`<use href="#u${n}"/>`.repeat(10)}</g>`,
  )
  test.each([
    ['empty', '', /empty/],
    ['blank', ' \n', /empty/],
    ['half written', svg('\n<g>\n<rect width="5"/></g>').slice(0, -20), /half written/, 3],
    ['badly nested', svg('\n<g></a>'), /not well-formed/, 2],
    ['prose', 'Dear diary', /not SVG/, 1],
    ['a web page', '<!DOCTYPE html>\n<html></html>', /not SVG.*<html>/, 2],
    ['a PNG', png(1, 1), /a PNG, not SVG/],
    ['gzipped', gzipSync(svg('')), /compressed/],
    ['in a code page that it does not name', iconv.encode(svg('\n<text>é</text>'), 'win1252'), /UTF-8/, 2],
    ['in an unknown encoding', `<?xml version="1.0" encoding="runes"?>${svg('')}`, /"runes"/, 1],
    ['of no size', svg('', 'width="0" height="5"'), /width is "0"/, 1],
    ['too large', svg(' '.repeat(10_000_000)), /10 MB/],
    ['too deep', svg('<g>'.repeat(5000) + '</g>'.repeat(5000)), /256 levels/, 1],
    ['an entity bomb', `<!DOCTYPE svg [<!ENTITY e0 "ha">${laughs}]>\n${svg('&e12;')}`, /entities expand/, 2],
    [
      'an entity loop',
      `<!DOCTYPE svg [<!ENTITY a "&b;"><!ENTITY b "&a;">]>${svg('&a;')}`,
      /contains itself/,
      1,
    ],
    ['an outside entity', `<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]>${svg('&a;')}`, /another file/, 1],
    ['a <use> bomb', svg(`<rect id="u0"/>${copies.join('')}`), /<use>.*limit/],
    ['missing a picture', svg('\n<image\nhref="hull.png"/>'), /"hull.png", which is missing/, 2],
    ['showing a picture on the web', svg('<image href="https://example.com/a.png"/>'), /outside/, 1],
    ['using a web font', svg('<style>@font-face{src:url(//example.com/a.woff)}</style>'), /outside/, 1],
    ['importing a style sheet', svg('<style>@import "a.css";</style>'), /"a.css".*another file/, 1],
    ['naming a style sheet', `<?xml-stylesheet href="a.css"?>${svg('')}`, /style sheet/, 1],
    ['using part of another file', svg('<use href="icons.svg#a"/>'), /another file/, 1],
  ])('%s', (_, content, cause, line) => {
    expect(problemOf(content)).toEqual({ file: 'art/ship.svg', line, message: expect.stringMatching(cause) })
  })
})

test('a linked picture is listed and embedded', () => {
  const file = svg('<image width="4" height="4" href="../my%20hull.png"/><a href="https://example.com"/>')
  expect(linksOf('art/ship.svg', Buffer.from(file))).toEqual(['my hull.png'])
  expect(linksOf('art/ship.svg', iconv.encode(file, 'utf16'))).toEqual(['my hull.png'])
  const drawing = prepare(file, { 'my hull.png': png(2, 2) })
  expect(PNG.sync.read(embedded(drawing)).data).toEqual(PNG.sync.read(png(2, 2)).data)
})

test.each(['', '<text>a</text>'])('scripts and handlers are dropped, beside %j', (more) => {
  const body = `<script>alert(1)</script><a href="javascript:alert(1)"><rect onclick="alert(1)" width="5" height="5"/></a>`
  const { markup } = prepare(svg(body + more, 'onload="alert(1)"'))
  expect(markup).toContain('rect')
  expect(markup).not.toContain('alert')
})

test('the mark that stands for an id prefix cannot come from art', () => {
  expect(prepare(svg('<text>\uE000</text>')).markup).toContain('%EE%80%80')
})

describe('a PNG', () => {
  test('keeps its pixels, and loses its comments and its slack', async () => {
    const plain = png(16, 8, { deflateLevel: 0 })
    const drawing = await optimiseArt(
      source(withChunk(plain, 'tEXt', Buffer.from('Title\0ship')), {}, 'a.png'),
      null,
    )
    expect(drawing).toMatchObject({ width: 16, height: 8 })
    expect(embedded(drawing).includes('tEXt')).toBe(false)
    expect(embedded(drawing).length).toBeLessThan(plain.length / 2)
    expect(Buffer.from(decode(embedded(drawing)).data)).toEqual(PNG.sync.read(plain).data)
  })

  test('stays a PNG if it has more than its pixels', async () => {
    const plain = withChunk(png(16, 8, { deflateLevel: 0 }), 'gAMA', Buffer.from('0000b18f', 'hex'))
    const shipped = embedded(await optimiseArt(source(plain, {}, 'a.png'), null))
    expect(shipped.includes('gAMA')).toBe(true)
    expect(shipped.length).toBeLessThan(plain.length / 2)
    expect(PNG.sync.read(shipped).data).toEqual(PNG.sync.read(plain).data)
  })

  test('that Exif turns on its side has its sides swapped', () => {
    const exif = Buffer.from('4d4d002a00000008000101120003000000010006000000000000', 'hex')
    expect(prepare(withChunk(png(4, 2), 'eXIf', exif), {}, 'a.png')).toMatchObject({ width: 2, height: 4 })
  })

  test('is refused if it is cut short, damaged or something else', () => {
    const damaged = png(8, 8)
    damaged[50] ^= 1
    expect(problemOf(png(8, 8).subarray(0, 60), {}, 'a.png').message).toMatch(/half written/)
    expect(problemOf(damaged, {}, 'a.png').message).toMatch(/damaged/)
    expect(problemOf(svg(''), {}, 'a.png').message).toMatch(/not a PNG/)
  })
})

describe('a WebP', () => {
  const chunk = (type, data) => Buffer.concat([Buffer.from(type), Buffer.from([data.length, 0, 0, 0]), data])
  const riff = (...chunks) => chunk('RIFF', Buffer.concat([Buffer.from('WEBP'), ...chunks]))
  // Lossless, 3 by 2: a signature, then each side less one in 14 bits.
  const picture = chunk('VP8L', Buffer.from('2f02400000071011118888fe0700', 'hex'))
  const extended = chunk('VP8X', Buffer.from('04000000020000010000', 'hex'))

  test('has its size read and its metadata dropped', () => {
    const drawing = prepare(riff(extended, picture, chunk('XMP ', Buffer.from('<x/>'))), {}, 'a.webp')
    expect(drawing).toMatchObject({ width: 3, height: 2 })
    expect(embedded(drawing)).toEqual(riff(picture))
  })

  test('is refused if it is cut short', () => {
    expect(problemOf(riff(picture).subarray(0, -4), {}, 'a.webp').message).toMatch(/half written/)
  })
})
