// Writes programs from templates. In one, `#V` is any number with any effects, `#B` any statements, `#N` a variable
// that holds a number, `#O` one that holds an object, and `#K` a key, the same throughout. `@` makes a name unique.
import fc from 'fast-check'

const values = {
  plain: [
    '#N++',
    '(#N = #V)',
    '(#N += #V)',
    'log(#V)',
    'Math.random()',
    'Math.max(#V, #V)',
    '(#V + #V)',
    '(#V * 2)',
    '(#V, #V)',
    '(#V > #V ? #V : #V)',
    '(#V % 2 && #V)',
    '(#O.#K ?? #V)',
    '(#O.#K = #V)',
    '(#O.#K ||= #V)',
    '((#N) => #V)(#V)',
    '(function (#N) { #B; return #V })(#V)',
    '`${#V}:${#V}`.length',
    '[#V, #V][1]',
    '({ #K: #V, other: #V }).#K',
    '[#V].map((#N) => #V)[0]',
    '((x@, #N) => x@ + #V + ({ x@ }).x@)(#N, (0, #V))',
  ],
  classes: [
    'new (class { #K = #V; other = this.#K + #V })().other',
    '(class { static #K = #V }).#K',
    '(class { [(#V, "#K")]() {} }, #V)',
    '(class extends (#V, Object) {}, #V)',
    'new (class { #own = #V; #K() { return this.#own++ + this.#own } })().#K()',
    '(class { static { #N = #V } }, #N)',
  ],
  accessors: [
    '({ get #K() { return #V } }).#K',
    '({ set #K(value) { #N = value + 1 } }.#K = #V)',
    '({ ...{ get #K() { return #V } } }, #N)',
    '(class { static get #K() { return #V } }).#K',
  ],
  conversions: ['({ valueOf() { return #V } } + #V)', '(`${{ toString() { return `${#V}` } }}`, #N)'],
  destructuring: [
    '(({ #K: x@ = #V }) => x@ + #V)(#O)',
    '(([#N, , ...rest@]) => #V + rest@.length)([#V, #V, #V])',
    '([#N, #N] = [#V, #V])[0]',
    '(({ #K: #N = 0 } = #O), #V)',
    '(({ [(#V, "#K")]: unused@ }) => 1)(#O)',
  ],
  defaults: [
    '((unused@ = #V) => 1)()',
    '(((unused@ = #V) => {})(), #N)',
    '((x@, y@ = x@ + #V) => y@ + #V)(#V)',
  ],
  generators: [
    '[...(function* () { yield #V; yield #V })()].length',
    '([...(function* () { yield #V })()], #N)',
    '(() => 1)(...(function* () { yield #V })())',
    '(([unused@]) => 1)((function* () { try { yield #V } finally { log(#V) } })())',
  ],
  async: ['((async () => { log(await #V, #V) })(), #N)', '(Promise.resolve(#V).then((#N) => log(#V)), #N)'],
  chains: [
    '(#O?.#K ?? #V)',
    '(#O.missing?.[#V] ?? #N)',
    '(#O.missing?.(#V), #N)',
    '+delete #O?.#K',
    '({ #K() { return this.other }, other: #V })?.#K()',
    '(({ #K() { return this ? 1 : 2 } })?.#K)()',
  ],
  patterns: ['/é▒|\\/😀/u.source.length', '`${/[░-▓]/}`.length', 'String.raw`é\\n${#V}`.length'],
  names: [
    'log((function jump() {}).name, (() => {}).name)',
    'log({ #K() {} }.#K.name, { other: () => {} }.other.name)',
  ],
  targets: [
    '(function () { return new.target ? 1 : #V })()',
    '({ #K() { return new.target ? 1 : #V } }).#K()',
  ],
}

const statements = {
  plain: [
    '#V',
    'log(#V)',
    'log(#N, #O.#K)',
    'const x@ = #V; #B; log(x@)',
    'const x@ = #V, y@ = #V; log(y@, x@)',
    'const unused@ = [#V, #V]',
    'var x@ = #V; #N = #V; log(x@ + #V)',
    'const x@ = #O.#K; #O.#K = #V; log(x@)',
    'const x@ = { #K: #V, other: #V }; #B; log(x@.#K++, x@.#K)',
    '#O = { #K: #V, other: #V }',
    '#O = { ...#O, #K: #V }',
    'log(#O)',
    'if (#V % 2) { #B } else { #B }',
    'for (let i@ = 0; i@ < 2; i@++) { #B; later.push(() => i@) }',
    'for (const key@ in #O) log(key@)',
    'switch (#V % 3) { case 0: #V; case #V: #V; break; default: #V }',
    'try { #B; if (#V % 2) throw { #K: #V } } catch (caught@) { log(caught@) } finally { #V }',
    'label@: { #B; if (#V % 2) break label@; #B }',
    '{ let #N = outside(5); #B }',
    'const f@ = (#N) => { #B; if (#V % 2) return #V; #B; return #V }; log(f@(#V))',
    'log(f@(#V), f@(#V)); function f@(#N) { return #V }',
    'const f@ = (x, unused, #N) => { #B; return x + #V }; log(f@(2, #V, #V), f@(2, 0, 1), f@(2, #N, #N))',
    'const x@ = #V, f@ = (y, ...rest) => { let x@ = #V; log({ y }, x@++, rest) }; f@(x@); f@(x@, #V); f@(x@, 1, 2)',
    'for (const x@ of [#V, #V]) { const y@ = x@; { const x@ = #V; later.push(() => y@ + x@) } }',
    'let x@ = #V; const y@ = x@; x@ = #V; #B; log(x@, y@)',
    'outside(() => { #B; (() => { if (#V % 2) return; #B; log(#V) })() })(); (() => { (() => { if (#V % 2) return; log(#V) })() })()',
    'const x@ = #O; x@.#K = (() => { #B; #O = { alpha: 1, beta: 2 }; return #V })(); if (#V % 2) #V % 2 && ((#N) => { #B; log(#V) })(#V); else log(x@)',
    'const f@ = () => {}, g@ = () => f@; log(g@() === g@())',
  ],
  classes: [
    'class A@ { #K() { return #V } }; const x@ = { #K: #V }; log(new A@()[outside("#K")](), x@.#K)',
    'class A@ { static #K = #V }; #B; log(A@.#K)',
    'class A@ { static x = #V; static { #B } }',
    'class A@ { #K = #V }; #B; log(new A@())',
    'class A@ { [(#V, "#K")] = #V }; #N = #V; log(new A@())',
    'class A@ { constructor(#N) { this.#K = #V } m() { return this.#K } }; class B@ extends A@ { other = #V; m() { return super.m() + #V } }; log(new B@(#V).m())',
    'class A@ { static #n = #V; static #next() { return A@.#n++ } static has(x) { return #own in x && A@.#next() } #own }; log(A@.has(new A@()), A@.has(#O))',
    'const make@ = (#N) => class { static x = #V; y = #V }; log(new (make@(#V))().y)',
    'class A@ { static x = this; static y = #V; f = () => this.g; g = ((#N) => #V)(#V) }; log(A@.x.y, new A@().f())',
  ],
  accessors: [
    'class A@ { static get #K() { return #N * 10 } }; const x@ = A@.#K; #V; log(A@.#K - x@)',
    'const x@ = { get #K() { return #V }, set #K(value) { log(value) } }; x@.#K; x@?.#K; x@.#K = #V; #B',
    'const x@ = { get #K() { return #V } }; const { #K: unused@ } = x@; const { ...rest@ } = x@',
    'const x@ = { get #K() { return #V } }; const f@ = ({ #K }) => {}; f@(x@)',
    'class A@ { static set #K(value) { #N = value } }; A@.#K = #V',
    'const x@ = Object.defineProperty({}, "#K", { get: () => #V }); const y@ = x@.#K; #V; log(y@)',
    'const x@ = new Proxy({}, { has: () => #V, get: () => #V }); "#K" in x@; x@.#K',
  ],
  conversions: [
    'const x@ = { valueOf() { return #V } }; +x@; const y@ = x@ * 2; #V; log(y@)',
    'const x@ = { #K: #V, toString() { return `${this.#K}` } }; const y@ = `${x@}`; x@.#K++; log(y@, `${x@}`)',
    'const x@ = { get() { return #N }, valueOf() { return this.get() } }; const y@ = x@ * 2; #N++; #B; log(y@, +x@)',
    'const x@ = [#V]; const y@ = `${x@}`; x@[0] = #V; log(y@)',
    'const x@ = { [Symbol.toPrimitive]: () => #V }; x@ + 1; #O[x@]',
  ],
  destructuring: [
    'const { 0: x@ } = [{ #K: #V }]; log(x@)',
    'const { #K: x@ = #V, ...rest@ } = #O; log(x@, rest@)',
    'const { unused@ = #V } = #O',
    'const [unused@ = #V] = []',
    'const { "#K": x@ } = { #K: { other: #V } }; log(x@)',
    'for (const [x@, { #K: y@ = #V }] of [[#V, #O]]) log(x@, y@)',
    '({ #K: #O.other = #V } = #O)',
  ],
  defaults: [
    'function f@(unused = #V) {} f@(); f@()',
    'function f@(unused = #V) { return 1 } log(f@())',
    'function f@(x = () => #N, { y = #V } = {}) { var #N = 7; return x() + y } log(f@(), f@.length)',
    'const f@ = (x = ((#N) => #V)(#V)) => x + #V; log(f@())',
    'const x@ = outside(), f@ = (x = 3, y = x + 1, z = []) => z.push(x) + y + #V; log(f@(x@), f@(x@), f@(x@, undefined))',
    'const f@ = (x = 3, y = 4) => { #B; return x * y }; log(f@(), f@(3, #V), f@(undefined, null))',
    'const x@ = (({ #K: x = #V }, y = x + #V) => { #B; return x + y })(#O); log(x@)',
  ],
  generators: [
    'function* g@() { #B; yield #V; yield #V } const f@ = () => { [...g@()] }; f@()',
    'function* g@() { log(#V, yield #V, #V) } const x@ = g@(); x@.next(); #B; x@.next(#V)',
    'function* g@() { yield #V; yield* [#V] } const [unused@] = g@(); for (const x of g@()) {}',
    'const x@ = { *[Symbol.iterator]() { yield #V } }; const unused@ = [...x@]; [] = x@; Math.max(...x@)',
    'function* g@() { const x = #N; yield; log(x) } const x@ = g@(); x@.next(); #V; x@.next()',
    'function* g@(unused = #V) {} g@()',
  ],
  async: [
    'const f@ = async () => { const x = #N; await #V; #B; log(x) }; f@(); #B',
    'async function f@() { return #V } (async () => { log(await f@(), #V) })(); Promise.resolve().then(() => log(#V))',
    '(async () => { for await (const x of (async function* () { yield #V })()) log(x) })()',
    '(async () => { await { then(go) { go(#V) } }; log(#V) })()',
    '(async () => ({ then() { #V } }))()',
  ],
  chains: [
    'const x@ = { #K: #V }; delete x@?.#K; log(x@.#K)',
    'const x@ = { #K: { other: #V } }; delete x@.#K?.other; log(x@.#K.other)',
    'const x@ = #V % 2 ? null : { #K: (y) => y }; log(x@?.#K(#V), x@?.[(#V, "#K")].length)',
    'const x@ = null; x@?.#K(#V); log(delete x@?.[#V])',
  ],
  patterns: [
    'const x@ = /a/g; log(x@.test("aa"), x@.lastIndex, x@.test("aa"), x@.lastIndex)',
    'const x@ = /a/y, f@ = () => x@.test("aa") + x@.lastIndex; log(f@(), f@())',
    'const x@ = /a/g, f@ = () => x@.exec("aa")?.index; log(f@(), f@())',
    'const t@ = (parts) => parts, f@ = () => t@`é${#V}\\u{1F600}`; log(f@() === f@(), f@().raw)',
  ],
  names: [
    'class Cat@ {}; class World@ { add(kind) { log(kind.name) } }; new World@().add(Cat@)',
    'const duck@ = () => {}; function jump@() {} log([duck@, jump@, { name: "x" }].map(({ name }) => name))',
    'class Cat@ { #K() {} static who() { return this.name } }; log(new Cat@().constructor.name, Cat@.who(), new Cat@().#K.name)',
    'const Dog@ = class { static tag = this.name }; log(Dog@.tag)',
    'const duck@ = function () {}; log(new Map([[0, duck@]]).get(0).name)',
    'const x@ = { #K: () => {} }; let late@; late@ = () => {}; log(x@.#K[outside("name")], late@.name)',
    'const f@ = (given = () => {}) => given.name; log(f@(), f@(() => {}))',
    'class A@ { #hidden() {} show() { return this.#hidden.name } }; log(new A@().show())',
  ],
  targets: [
    'const f@ = function () { return new.target === undefined }; log(f@.call(0))',
    'class A@ { constructor() { log(new.target === A@, (() => new.target.x)()) } static x = #V }; new A@()',
    'function F@() { this.#K = new.target ? #V : 0 } log(new F@())',
  ],
}

/** What only a classic script may do. */
const sloppy = [
  'implicit@ = #V; #B; log(implicit@, window.implicit@)',
  'with (#O) { #V; log(typeof #K) }',
  'with ({ #N: #V }) { var x@ = #V; log(#N) } log(x@)',
  'log(eval("#N + 1")); eval("var made@ = 3"); log(made@)',
  'log(window["f" + "irst"], typeof window.a)',
  'window.first = #V; log(first)',
  'log(Function("return first")())',
  'if (#V) { function f@() { return #V } } log(typeof f@)',
  '(function (x) { arguments[0] = #V; log(x); x = #V; log(arguments[0]) })(1)',
  '(function () { log(this.first) })()',
  '(function () { "use strict"; log(typeof this, (function () { return typeof this })()) })()',
  'try { throw 1 } catch (x@) { var x@ = #V; log(x@) } log(x@)',
  'const f@ = function (x) { return x * 2 }; log(Function(`return (${f@})(4)`)())',
]

export const features = Object.keys(statements).slice(1)

/** Gives each template's `@` a number of its own. */
function numbered(text) {
  const open = []
  let count = 0
  return text.replace(/[«»@]/g, (mark) => {
    if (mark === '@') return open.at(-1)
    if (mark === '«') open.push(count++)
    else open.pop()
    return ''
  })
}

function programsWith(chosen, isScript) {
  const { statement } = fc.letrec((tie) => {
    const holes = {
      V: tie('value'),
      B: fc.oneof({ maxDepth: 2, depthIdentifier: 'code' }, fc.constant(''), tie('statement')),
      N: fc.constantFrom('a', 'b', 'first'),
      O: fc.constantFrom('one', 'two'),
    }
    const filled = (template) => {
      const parts = template.split(/#([VBNO])\b/)
      return fc
        .tuple(
          fc.constantFrom('alpha', 'beta'),
          ...parts.map((part, index) => (index % 2 ? holes[part] : fc.constant(part))),
        )
        .map(([key, ...texts]) => `«${texts.join('').replaceAll('#K', key)}»`)
    }
    const anyOf = (templates) => fc.oneof(...templates.map(filled))
    const mix = (table, more = []) => [
      anyOf(table.plain),
      anyOf([...chosen.flatMap((name) => table[name]), ...more]),
    ]
    return {
      value: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'code' },
        fc.oneof(holes.N, fc.nat(9).map(String)),
        holes.N,
        ...mix(values),
      ),
      statement: fc.oneof(...mix(statements, isScript ? sloppy : [])).map((text) => `${text};`),
    }
  })
  return fc.tuple(fc.array(statement, { minLength: 1, maxLength: 4 }), fc.nat(2)).map(([list, form]) => {
    const body = numbered(list.join('\n'))
    const placed = [body, `function main() { ${body} } main()`, `outside(() => { ${body} })()`][form]
    return `let a = 1, b = outside(2); var first = 3, one = { alpha: 4 }, two = { beta: 5 }, later = [];
${placed};
log(a, b, first, one.alpha, two.beta, later.map((each) => each()), 'the end')`
  })
}

/** Each has a feature or two, as one that has them all would have most rewrites switched off. */
export function programs(isScript = false) {
  return fc
    .subarray(features, { minLength: 1, maxLength: 2 })
    .chain((chosen) => programsWith(chosen, isScript))
}
