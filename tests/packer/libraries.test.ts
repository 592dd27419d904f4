// A game that brings a library uses little of it, and the library has habits that the game does not.

import { expect, test } from 'vitest'
import { expectSameBehaviour, formsOf, inputOf, logsOf } from './support/forms.ts'

const packed = (code, more) => formsOf(inputOf(code, more))[0]

const library = `
  const debug = 0
  let time = 0, spare = { label: 'unused value' }, count = 0
  function idle() { return helper('unused function') }
  function helper(text) { return idle() + text }
  class Base { name() { return 'unused base' } }
  class Unused extends Base { size() { return 'unused class' } }
  function clamp(value, least = 0) { return value < least ? least : value }
  function tick() { if (debug) log('debugging'); time++; count++ }
`

const timer = `
  class Timer {
    constructor() { this.start = time }
    get() { return Math.abs(clamp(time - this.start)) }
    abs() { return new Timer() }
    valueOf() { return this.get() }
    toString() { let text = 'at '; text += this.get().toFixed(1); return text }
  }
  const timer = outside(new Timer())
  function turn() { const before = timer * 2; time++; return before }
  log(outside(turn)(), outside(turn)()); tick(); log(\`\${timer}\`, count)
`

test.each(['bundle', 'script'])('conversions that only read leave a %s to be simplified', (kind) => {
  expect(expectSameBehaviour(library + timer, [], { kind })).toEqual(['[0,2]', '["at 3.0",1]'])
  expectSameBehaviour(library + timer, ['flattened'], { kind })
  expect(packed(library + timer, { kind })).not.toMatch(/unused|debugging/)
})

test.each([
  [
    'a variable',
    'var n = 1, a = outside({ valueOf: () => n }); log(outside(() => { const b = a * 2; n++; return b })())',
  ],
  [
    'a field, by another name',
    'var a = { n: 1, valueOf() { return this.n } }, c = outside(a); log(outside((a, c) => { const b = a * 2; c.n++; return b })(a, c))',
  ],
])('a conversion is not moved past a change to %s', (_, code) => {
  expect(expectSameBehaviour(code)).toEqual(['[2]'])
})

test.each([
  ['a function', 'function act() { n++ } var a = { valueOf() { act() } }'],
  ['a function that is replaced', 'let act = () => 1; var a = { valueOf() { act() } }; act = () => n++'],
  ['a function from a pattern', 'const { act } = { act: () => n++ }; var a = { valueOf() { act() } }'],
  ['a method', 'var a = { act() { n++ }, valueOf() { this.act() } }'],
  [
    'a method of a subclass',
    'class A { act() {} valueOf() { this.act() } } var a = new (class extends A { act() { n++ } })()',
  ],
  ['a method that is set later', 'var a = { act() {}, valueOf() { this.act() } }; a.act = () => n++'],
  ['a method with a built-in name', 'var b = { round() { n++ } }, a = { valueOf() { b.round() } }'],
  ['a built-in that is replaced', 'Math.abs = () => n++; var a = { valueOf() { Math.abs(outside) } }'],
  ['a getter', 'var a = { get next() { return n++ }, valueOf() { return this.next } }'],
  [
    'an inherited method',
    'class A extends Array { valueOf() { this.push(1) } } var a = new A(), b = { push() {} }',
  ],
])('a conversion that acts through %s is still made', (_, code) => {
  const program = `var n = 0; ${code}; outside((a) => { +a })(a); log(n + (a.length ?? 0))`
  expect(expectSameBehaviour(program)).toEqual(['[1]'])
})

test.each([
  ['a conversion that acts', '+{ valueOf() { return log(1) } }'],
  ['a proxy', 'new Proxy({}, { get: () => log(1) }).a'],
  ['a thenable', '(async () => ({ then() { log(1) } }))()'],
])('what nothing reaches is dropped, though code with %s is not simplified', (_, habit) => {
  const code = `${library}; ${habit}; tick(); log(time, count)`
  expect(expectSameBehaviour(code)).toContain('[1,1]')
  expect(packed(code)).not.toContain('unused')
})

test('what nothing reaches is dropped, though the page uses some names', () => {
  const page = inputOf('').page.replace('<body>', '<body onclick="tick(); report()">')
  const code = `${library}; const report = () => log(time)`
  for (const form of formsOf(inputOf(code, { kind: 'script', page, stockPage: false }))) {
    expect(logsOf(form, 'tick(); report()')).toEqual(['[1]'])
    expect(form).not.toContain('unused')
  }
})

test.each([
  ['a value that acts', 'const a = log(1), b = 2'],
  ['a class that acts', 'class A { static a = log(1) }'],
  ['a pattern', 'try { log(1) } finally {} const [a] = 1'],
  ['a name that is declared twice', 'var a = 2; var a = 1; log(a)'],
  ['a name that is only assigned', 'let a = 0; a = 1; log(1)'],
  ['a name in eval', 'const a = 1; log(eval(String.fromCharCode(97)))'],
  ['lines with no semicolons', 'let a = outside, b = () => {}\n[a][0](log)(1)\nfunction c() {}\n(log)(2)'],
])('dropping what nothing reaches keeps the behaviour of %s', (_, code) => {
  expect(expectSameBehaviour(`outside(Proxy); ${code}`)).toContain('[1]')
})
