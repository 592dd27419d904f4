import fc from 'fast-check'
import { expect, test } from 'vitest'
import { tweaks } from '../../src/packer/code/minify.ts'
import { prepare } from '../../src/packer/code/prepare.ts'
import { scriptOf } from '../../src/packer/search/draft.ts'
import { expectSameBehaviour, formsOf, inputOf, logsOf } from './support/forms.ts'

const programs = {
  'keys that are listed':
    'var a = { speed: 1, size: 2 }; for (const k in a) log(k, a.speed); log(Object.keys({ lives: 3 }))',
  'keys that are built':
    'var a = { speed: 1 }; log(a[outside("spe") + "ed"], a.speed, outside("speed") in a)',
  'a name on two objects': 'var a = { speed: outside(1) }; log(a.speed, JSON.parse(\'{"speed":2}\').speed)',
  'a copy': 'var a = { speed: outside(1), size: 2 }; const { size, ...rest } = a; log({ ...a }, rest, size)',
  'a method that lists its object': 'var a = { speed: 1, all() { return Object.keys(this) } }; log(a.all())',
  'toString that lists its object':
    'var a = { speed: 1, toString() { return Object.keys(this)[0] } }; log(`${a}`)',
  'an extended prototype':
    'Array.prototype.first = function () { return this[0] }; log([{ speed: 1 }].first())',
  'a thrown object': 'try { throw { speed: 1 } } catch (caught) { log(caught) }',
  'arguments and spread':
    'function f() { log(arguments[1]) } f(0, { speed: 1 }); ((a, b) => log(b))(...[1, { size: 2 }])',
  'a generator and a class':
    'function* g() { yield { speed: 1 } } class A { b = { size: 2 } } log([...g()], new A())',
  'a tagged template': 'var t = (s, v) => log(s.raw, v); t`é\\n${{ speed: 1 }}`',
  'a getter':
    'var n = 0; var a = { get next() { return n++ } }; a.next; var b = a.next + late; var late = 1; log(n, b)',
  'a constructor function':
    'function P() {} var make = outside(P); log(new make() instanceof P, typeof P.prototype)',
  'function names':
    'function jump() {} var duck = () => {}; class Cat {} log([jump, duck].map((f) => f.name), new Cat().constructor.name)',
  'function arity': 'function f(a, b, c) { return a } log(f.length, outside(f).length)',
  'a plain call has no this': 'function f() { return typeof this } log(f(), outside(f)())',
  'a frozen object throws': 'var a = Object.freeze({ b: 1 }); log(1); a.b = 2; log(2)',
  'functions in blocks': 'var f = () => 1; { function f() { return 2 } log(outside(f)(), f()) } log(f())',
  'a var that is read early': 'function f() { return late } log(f(), f()); var late = [5]; log(f(), late)',
  'a var in a loop': 'var fs = []; for (var i = 0; i < 2; i++) fs.push(() => i); log(fs.map((f) => f()), i)',
  'a var that is read early in a function':
    'function f(a) { var g = () => b; log(g(), g()); var b = a; return g } log(f(1)(), f(2)())',
  'names on window':
    'var n = outside(1); function f() { return this } f(); f(); log([..."etnrfia"].map((k) => typeof window[k]), n, n)',
  'names that window has':
    'var top = outside(1), name = outside(2); log(top, name, top, name, typeof window.name)',
  'a short global': 'window.e = window.t = 7; var mine = outside(1); log(e, t, mine, mine)',
  eval: 'var secret = { speed: 4 }; function f(inner) { return eval("secret.speed + inner") } log(f(1))',
  'float arithmetic':
    'var a = outside(0.1), b = outside(3); log(a * b * 7, 7 * (a * b), a + 0.2 + 0.3, 2 < b, b * -1, 2 * b ** 2)',
  booleans: 'state = { on: true, off: !outside(1) }; log(state)',
  quotes: String.raw`log("a'b", 'a"b', "${'`'}", "$" + "{a}", "\\", "\\n\n", "$&", "</script><!--", "\0" + 1, "é😀\ud800")`,
  'shadowed names':
    'var a = outside(1); function f(b) { try { throw 2 } catch (c) { let d = outside(c); { let e = outside(d); var g = [e, e] } } return [a, b, g] } log(f(1), f(2))',
  shorthand:
    'var f = ({ x, engine$y = 2 }) => ({ x, engine$y }); log(f({ x: 1 }).engine$y, f({ x: 3, engine$y: 4 }).x, "engine$y" in f({}))',
  'fields that are never read':
    'var n = 0; var a = { engine$a: n++, engine$b: [], engine$c: 1 }; a.engine$b = n++; log(n, outside(a).engine$c)',
  'a one-off record':
    'var a = { engine$n: 1, engine$f: outside(() => 2) }, b = { engine$f() { return this.engine$n }, engine$n: 3 }; a.engine$n++; log(a.engine$n, a.engine$f(), b.engine$f()); var c = { engine$n: 4, engine$m: 5 }; c.engine$n += c.engine$m; log(c.engine$n)',
  'functions that are called once':
    'function f(a, b, ...c) { log(a); let d = outside(a); for (const e of c) d += e; return [b, d, d] } function g(a) { if (a) return 1; log(2) } function h(a) { let d = outside(a); log(d, d) } function k(d) { const a = f(log(d) ?? 3, log(5), 6, d); if (d) h(a); else log(); log(a, d); return g(!d) } log(k(1), k(0))',
  'a call in a loop':
    'function f(i) { let n; n ??= i; log(n); all.push(() => n + i) } var all = []; for (let i = 0; i < 2; i++) f(i); log(all.map((each) => each()))',
  'a method that is called by key':
    'class A { jump() { return 1 } } var pitch = { jump: 4 }; log(new A()[outside("jump")](), pitch.jump)',
  'a pattern with a number for a key': 'var { 0: first } = [{ health: 3 }]; log(first)',
  'a name that is read in a method': 'class Cat {} class A { add(kind) { log(kind.name) } } new A().add(Cat)',
  'a name that is read beside data': 'var duck = () => {}; log([duck, { name: 1 }].map((each) => each.name))',
  'a name that comes back from a map': 'function jump() {} log(new Map([[0, jump]]).get(0).name)',
  'a static getter':
    'var n = 0; class A { static get n() { return n } } function f(a) { const b = A.n; n += a; return A.n - b } log(f(2), f(3))',
  'a default with an effect': 'var n = 0; function f(id = n++) {} f(); f(); log(n)',
  'a default that the body shadows': 'var a = 1; function f(b = a) { var a = 7; return b } log(f(), f(2))',
  'a generator that is only drained': 'function* g() { yield log(1) } function f() { [...g()] } f()',
  'random numbers that nothing reads': 'var spare = [Math.random(), Math.random()]; log(Math.random())',
  'the source of a regular expression': 'log(/░▒▓/.source, `${/é/}`)',
  'an optional delete': 'var a = { haste: 1 }; delete a?.haste; log(a.haste)',
  'an optional read for its effect': 'var a = { get b() { log(1) } }; a?.b',
  'new.target': 'var f = function () { return new.target === undefined }; log(f.call(0))',
  'a constant that is assigned': 'const a = outside(1); try { a = 2 } catch { log(a) }',
  'a faulty assignment that is caught': 'try { outside(5).b = 1; log(1) } catch { log(2) }',
  'a valueOf with an effect': 'var a = { valueOf() { return log(1) } }; +a; log(2)',
  'a thenable that nothing awaits': '(async () => ({ then() { log(1) } }))()',
  'a constructor on the window': 'window.Ship = function () {}; log(typeof new window.Ship())',
  'a function that is sent as text':
    'const step = 2; function twice(a) { return a * 2 } const job = () => twice(4); log(Function(`${twice};return (${job})()`)(), step)',
  'a constructor that is reached from a value': 'log([].constructor.of({ speed: 1 }))',
  'labels and private fields':
    'class A { #n = 1; n() { outer: for (;;) for (;;) break outer; return this.#n } } log(new A().n())',
}

test.each(Object.entries(programs))('packing keeps the behaviour of %s', (_, code) => {
  expect(expectSameBehaviour(code)).not.toEqual([])
  expectSameBehaviour(code, ['flattened'])
})

test.each(Object.keys(tweaks))('the tweak %s keeps behaviour', (tweak) => {
  const together = ['a copy', 'float arithmetic', 'quotes', 'shadowed names', 'shorthand', 'a var in a loop']
  expectSameBehaviour(together.map((name) => `;(() => { ${programs[name]} })()`).join(''), [tweak])
})

const shortens = (code, more) => !formsOf(inputOf(code, more))[0].includes('velocity')
const privately =
  'var all = []; for (let i = 0; i < 3; i++) all.push({ velocity: i }); log(all.filter((a) => a.velocity).map((a) => a.velocity))'

test('a name that only the code reads is shortened, even through arrays', () => {
  expect(shortens(privately)).toBe(true)
})

test('a name that is kept, is in content, or can reach state is not shortened', () => {
  expect(shortens(privately, { keep: ['velocity'] })).toBe(false)
  expect(shortens(`${privately}; state = { list: all }`)).toBe(false)
  const origins = [
    { line: 2, kind: 'content', file: 'all.json' },
    { line: 3, kind: 'code', file: 'game.ts' },
  ]
  expect(shortens('var all = [{ velocity: 1 }]\nlog(all.map((a) => a.velocity))', { origins })).toBe(false)
})

const name = fc.constantFrom('alpha', 'beta', 'gamma', 'delta')
const variable = fc.constantFrom('one', 'two', 'three', 'four')
const fill = (template, ...parts) =>
  fc.tuple(...parts).map((values) => template.replace(/#(\d)/g, (_, index) => values[index]))

/** Each keeps every variable an object, so that programs run to their end. */
const statement = fc.oneof(
  ...[
    '#0 = { #2: #1, #3: box() }',
    '#0 = #1.#2 ?? #1',
    '#0.#2 = box()',
    '#0 = { ...#1, #2: box() }',
    '#0 = pass(#1)',
    '#0 = [#1].map((each) => ({ #2: each }))[0]',
    'list.push(#0)',
    '#0 = list.pop() ?? #1',
    'for (const { #2 = #1 } of list) #0 = #2',
    '{ const { #2, ...rest } = #1; #0 = rest }',
    '{ const #2 = #1; #0 = { #2 } }',
    '#0 = ((...all) => all.at(-1))(#0, #1)',
    'later.push(() => #0)',
    '#0 = later.at(0)?.() ?? #1',
    '#0 = #1.#2 ||= box()',
    'delete #0.#2',
    'log(!#0.#2, !#1.#3?.#2)',
    'log(!#0[outside("#2")])',
    'log(outside("#2") in #0)',
    'for (const key in #0) log(key)',
    'log(Object.keys(#0.#2 ?? {}))',
    '#0 = JSON.parse(\'{"#2":{}}\')',
    '#0 = new Map([[0, #1]]).get(0)',
  ].map((template) => fill(template, variable, variable, name, name)),
)

test('random programs that pass objects about behave the same with shortened names', () => {
  const start = `var box = () => ({}), pass = (value) => value, list = [], later = []
    var one = { alpha: box() }, two = { beta: box() }, three = { gamma: box() }, four = { delta: box() };`
  const end = ';log(!one.alpha, !two.beta, !three.gamma, !four.delta)'
  let shortened = 0
  fc.assert(
    fc.property(fc.array(statement, { minLength: 3, maxLength: 9 }), (statements) => {
      const code = start + statements.join(';\n') + end
      expect(expectSameBehaviour(code, statements.length % 2 ? ['flattened'] : []).at(-1)).toMatch(/^\[/)
      if (prepare(inputOf(code)).code.includes('engine$')) shortened++
    }),
    { seed: 13, numRuns: 150 },
  )
  expect(shortened).toBeGreaterThan(75)
})

const local = fc.constantFrom('a', 'b', 'c')
const { block } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4, depthIdentifier: 'code' },
    local,
    fill('outside(#0) + 1', local),
    fill('((#0) => #1)(#2)', local, tie('value'), tie('value')),
    fill('((a, b) => { #0 })(#1)', tie('block'), tie('value')),
    fill(
      '(function (#0, ...rest) { #1; return #2 })(#3, log(0))',
      local,
      tie('block'),
      tie('value'),
      tie('value'),
    ),
  ),
  block: fc
    .array(
      fc.oneof(
        ...[
          'log(#1)',
          '#1',
          '#0 = #1',
          'if (#0 % 2) return #1',
          '{ let d = #1; log(d, () => d, { #0 }) }',
          'for (let turn of [1, 2]) #1',
        ].map((template) => fill(template, local, tie('value'))),
      ),
      { minLength: 1, maxLength: 3 },
    )
    .map((statements) => statements.join(';')),
}))

test('random nests of functions that are called on the spot behave the same flattened', () => {
  fc.assert(
    fc.property(block, (body) => {
      expectSameBehaviour(`log(outside((a, b, c) => { ${body}; log(a, b, c) })(1, 2, 3))`, ['flattened'])
    }),
    { seed: 13, numRuns: 40, endOnFailure: true },
  )
})

test.each([
  'markup = "<b onclick=go(e)>"',
  'outside({}).setAttribute?.("on" + type, "go(e)")',
  'Function("e")',
  'setTimeout?.("go(e)")',
])('code that may have text run, as by %s, leaves no name in the global scope', (code) => {
  const input = inputOf(
    `var markup, type = outside(""); let count = 0; window.raise = () => ++count; outside(() => { ${code} })`,
  )
  const probe =
    'log([..."abcdefghijklmnopqrstuvwxyz"].filter((name) => eval(`typeof ${name}`) !== "undefined"))'
  for (const form of formsOf(input)) expect(logsOf(form, probe)).toEqual(['[[]]'])
  expect(scriptOf(prepare(input), []).leaks.letters).toBe('')
})

test('syntax that no pass knows is left just as it is', () => {
  const code = '{ using  held = outside(null); log( held ) }'
  expect(formsOf(inputOf(code))[0]).toContain(code)
})
