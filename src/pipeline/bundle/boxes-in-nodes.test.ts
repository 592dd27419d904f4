import { expect, test } from 'vitest'
import { mayPutBoxesInNodes } from './boxes-in-nodes.ts'
import { readBundle } from './reading.ts'

function verdict(code) {
  const source = `import { viewport, group, hitbox, releaseHitbox as release } from 'engine'\n${code}`
  return mayPutBoxesInNodes(readBundle(source))
}

// Each is tried with a viewport for `MADE`, and with a node.
const routes = [
  'hitbox(MADE)',
  'const view = MADE; release(view)',
  'let view; function render() { view = viewport(); view = MADE; hitbox(view) }',
  'function add(x, to) { hitbox(to) } add(1, viewport()); add(2, MADE)',
  'const add = (to) => { hitbox(to); add(to) }; add(MADE)',
  'function make() { if (a) return viewport(); return MADE } hitbox(make())',
  'const make = () => MADE; hitbox(a ? viewport() : make())',
  'const layout = { view: viewport() }; layout.view = MADE; hitbox(layout.view)',
  'function add({ view }) { hitbox(view) } const view = MADE; add({ view })',
  'const { view: own } = { view: MADE }; hitbox(own)',
  'function title(to) { hitbox(to) } const screens = { title }; screens[name](MADE)',
  'function title(to) { hitbox(to) } const screens = { first: title }; title(viewport()); screens.first(MADE)',
  'class Screen { view = MADE; draw() { hitbox(this.view) } }',
]

test.each(routes)('a viewport is told from a node in: %s', (code) => {
  expect([verdict(code.replace('MADE', 'viewport()')), verdict(code.replace('MADE', 'group()'))]).toEqual([
    false,
    true,
  ])
})

test.each([
  'console.log(hitbox)',
  'hitbox(...list)',
  'function add(to) { hitbox(to) } const all = { add }; all[name](viewport()); use(all)',
  'function add(to) { hitbox(to) } const all = { add }; all[name](viewport()); nodes.forEach(all.add)',
  'function add(to) { hitbox(to) } const all = { add, go() { this.add(group()) } }; all.go(viewport())',
  'function add(to) { hitbox(to) } add(viewport()); nodes.forEach(add)',
  'function add(x, to) { hitbox(to) } add(...list, viewport())',
  'function add(to = group()) { hitbox(to) } add(viewport())',
  'function add(...to) { hitbox(to[0]) } add(group())',
  'for (const each of list) hitbox(each)',
  'let view = viewport(); [view] = list; hitbox(view)',
  'const { view = group() } = { view: viewport() }; hitbox(view)',
  'const a = { view: viewport() }, b = { get view() { return group() } }; hitbox(b.view)',
  'const a = { view: viewport() }; [a.view] = list; hitbox(a.view)',
  'function add(viewport) { hitbox(viewport()) } add(group)',
])('what cannot be followed may be a node: %s', (code) => {
  expect(verdict(code)).toBe(true)
})
