import { createServer } from 'node:http'
import JSZip from 'jszip'
import { PNG } from 'pngjs'
import { Packer } from 'roadroller'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { smallerPng } from '../../src/art/index.ts'
import { packSite } from '../../src/packer/index.ts'
import { seeded } from '../../src/packer/random.ts'
import { unroll } from '../../src/packer/site/unroll.ts'
import { launch, openPage } from '../support/browser.ts'

const filesOf = (site) => new Map(Object.entries(site).map(([path, content]) => [path, Buffer.from(content)]))

/** Enough text that the unpacker pays for itself. */
const random = seeded(1)
const figures = Array.from({ length: 6000 }, () => `${random(4)}${random(3)}.${random(2) ? 5 : 25}`)
const ballast = `console.log(${JSON.stringify(`${figures}`)}.split(',').length)`

async function unzip(zip) {
  const entries = Object.values((await JSZip.loadAsync(zip)).files)
  return new Map(await Promise.all(entries.map(async (each) => [each.name, await each.async('nodebuffer')])))
}

/** No rehearsal has a part in this, so it is the rewrites themselves that must be right. */
async function packed(site, options) {
  return unzip((await packSite({ files: filesOf(site), effort: 'fast' }, options)).zip)
}

let browser
beforeAll(async () => {
  browser = await launch()
})
afterAll(() => browser.close())

/** What a page logs up to "end", and its errors. */
async function consoleOf(files) {
  const types = { html: 'text/html', js: 'text/javascript', css: 'text/css' }
  const server = createServer(({ url }, response) => {
    const path = url.slice(1) || 'index.html'
    const status = files.has(path) ? 200 : path === 'favicon.ico' ? 204 : 404
    response.writeHead(status, { 'content-type': types[path.split('.').pop()] ?? '' }).end(files.get(path))
  }).listen(0, '127.0.0.1')
  await new Promise((resolve) => server.on('listening', resolve))
  const { page, logs, errors } = await openPage(browser, `http://127.0.0.1:${server.address().port}/`)
  await expect.poll(() => errors.length > 0 || logs.includes('end')).toBe(true)
  await page.close()
  server.closeAllConnections()
  server.close()
  return [...logs, ...errors]
}

const sites = {
  'scripts of every kind, in the order that they ran': [
    {
      'index.html': `<!doctype html><script type=module src=js/main.js></script><script defer src=late.js></script>
        <script>var order = ['head ' + !document.body]</script><p id=words>Hi</p><script src=plain.js></script>
        <script type=module>order.push('inline module'); onload = () => { console.log(order.join()); console.log('end') }</script>
        <script type=text/plain id=data>not code</script><script>order.push(data.text)</script>`,
      'js/main.js': `import { name } from './name.js'; order.push(name, typeof this)`,
      'js/name.js': `export const name = 'module'`,
      'late.js': `order.push('deferred ' + words.id)`,
      'plain.js': `order.push(words.textContent, typeof data); BALLAST`,
    },
    'head true,Hi,undefined,not code,module,undefined,deferred words,inline module',
  ],
  'a sloppy script': [
    {
      'index.html': `<canvas id=c width=7></canvas><button id=b onclick="press(c.width)"></button><script>
        var pressed, lives = 3, named = 'by name'
        function press(value) { pressed = value }
        score = 5
        with (Math) turn = round(PI)
        function local(secret) { return eval('secret + 1') }
        b.click()
        document.write('<i id=late>written</i>')
        BALLAST
        console.log([pressed, score, turn, local(1), window['na' + 'med'], this.lives, late.textContent].join())
        console.log('end')</script>`,
    },
    '7,5,3,2,by name,3,written',
  ],
  'workers, shaders, styles and the files beside it': [
    {
      'index.html': `<link rel=stylesheet href=css/page.css><p id=p>é</p><script id=shader type=x-shader>void main() {
}</script><script src=game.js></script>`,
      'css/page.css': '@import "more.css";\np { margin: 0 3px }',
      'css/more.css': 'p { color: #ff0000 }',
      'levels/one.json': '{ "name": "Moon" }',
      'helper.js': 'onmessage = ({ data }) => postMessage(data * 2)',
      'game.js': `function work() { onmessage = ({ data }) => postMessage(data + 1) }
        const ask = (worker) => new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); worker.postMessage(4) })
        const inline = new Worker(URL.createObjectURL(new Blob(['(' + work + ')()'])))
        BALLAST
        Promise.all([ask(inline), ask(new Worker('helper.js')), fetch('levels/one.json').then((answer) => answer.json())])
          .then(([one, two, level]) => {
            const { color, marginLeft } = getComputedStyle(p)
            console.log([one, two, level.name, color, marginLeft, shader.text.length].join())
            console.log('end')
          })`,
    },
    '5,8,Moon,rgb(255, 0, 0),3px,15',
  ],
}

const withBallast = (site, code) =>
  Object.fromEntries(Object.entries(site).map(([path, text]) => [path, text.replace('BALLAST', () => code)]))

test.each(Object.keys(sites))('a page with %s does the same packed', async (name) => {
  const [site, line] = sites[name]
  for (const code of ['', ballast]) {
    const files = await packed(withBallast(site, code))
    expect(`${files.get('index.html')}`.includes('Float32Array')).toBe(!!code)
    expect((await consoleOf(files)).slice(code ? 1 : 0)).toEqual([line, 'end'])
  }
})

test('a deferred script that asks finds the page parsed', async () => {
  const late = `console.log(document.readyState); console.log('end')`
  const files = await packed({ 'index.html': '<script defer src=late.js></script>', 'late.js': late })
  expect(await consoleOf(files)).toEqual(['interactive', 'end'])
})

test('scripts and styles are folded in, and other files keep their paths and bytes', async () => {
  const site = withBallast(Object.values(sites)[2][0], '')
  const files = await packed(site)
  expect([...files.keys()]).toEqual(['index.html', 'helper.js', 'levels/one.json'])
  expect(`${files.get('levels/one.json')}`).toBe(site['levels/one.json'])
})

test('a PNG is deflated again, unless the code could read its bytes', async () => {
  const picture = new PNG({ width: 40, height: 40 })
  picture.data.forEach((_, index) => {
    picture.data[index] = (index * index) % 251
  })
  const png = PNG.sync.write(picture, { deflateLevel: 1, filterType: 0 })
  const shipped = async (code) =>
    (
      await packed({ 'index.html': `<img src=a.png><script>${code}</script>`, 'a.png': png }, { smallerPng })
    ).get('a.png')
  const smaller = await shipped('console.log( 1 )')
  expect(smaller.length).toBeLessThan(png.length)
  expect(PNG.sync.read(smaller).data).toEqual(picture.data)
  expect(await shipped('fetch("a.png").then((answer) => answer.arrayBuffer())')).toEqual(png)
})

function roadrolled(data, type, action) {
  const { firstLine, secondLine } = new Packer([{ data, type, action }], { maxMemoryMB: 10 }).makeDecoder()
  return `<script>${firstLine}${secondLine}</script>`
}

const game = `function greet(name) { return 'Hello ' + name } console.log(greet(document.title)); console.log('end')`
const page = `<title>you</title><script>${game}</script>`

test.each([
  ['a script', `<title>you</title>${roadrolled(game, 'js', 'eval')}`],
  ['a whole page', roadrolled(page, 'text', 'write')],
  ['a page that is not ASCII', roadrolled(`${page}<!-- ▒é -->`, 'text', 'write')],
  ['a script that writes a page', roadrolled(`document.write(${JSON.stringify(page)})`, 'js', 'eval')],
])('Roadroller’s packing of %s is taken off', async (_, html) => {
  const files = await packed({ 'index.html': html })
  expect(files.get('index.html').length).toBeLessThan(page.length)
  expect(await consoleOf(files)).toEqual(['Hello you', 'end'])
})

test('an unpacker is run where it can reach nothing of Node’s', async () => {
  const pretence = (probe) =>
    `A="${'\x1c'.repeat(50)}";Math.exp(A.charCodeAt());try{B=${probe}}catch(error){B=error.name}eval(B)`
  const seen = async (probe) => (await unroll(pretence(probe)))?.calls[0][1]
  expect(await seen('[typeof process, typeof require, typeof fetch, typeof setTimeout].join()')).toBe(
    'undefined,undefined,undefined,undefined',
  )
  expect(await seen('typeof this.constructor.constructor("return process")()')).toBe('EvalError')
  expect(await seen('import("node:os")')).toBeUndefined()
})

test('a way of joining that a rehearsal faults is left out, and named', async () => {
  const site = {
    'index.html': '<!-- a note --><p>Hi</p><!-- kept -->\n<script>console.log( "a" + "b" )</script>',
  }
  const rehearse = async (files) =>
    `${files.get('index.html')}`.includes('kept') ? {} : { differs: 'it lost a note' }
  const { zip, faults } = await packSite({ files: filesOf(site), effort: 'fast' }, { rehearse })
  expect(faults).toMatchObject([{ rewrite: 'joining scripts and tidying markup', symptom: 'it lost a note' }])
  expect(`${(await unzip(zip)).get('index.html')}`).toContain('kept')
})
