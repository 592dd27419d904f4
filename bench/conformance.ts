// Runs an even sample of test262's `language` tests as written, after plain terser, and after the packer's rewrites
// with no rehearsal. It lists those that only the packer fails.
//
//   npx tsx bench/conformance.ts TEST262_FOLDER [COUNT] [FIRST]
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { constants, createContext, runInContext } from 'node:vm'
import { minify_sync } from 'terser'
import { parse } from 'yaml'
import { pack, scriptMark } from '../src/packer/index.ts'

const [folder, count = '1000', first = '0'] = process.argv.slice(2)
if (!folder) {
  console.log('Give it a checkout of tc39/test262.')
  process.exit()
}
process.on('unhandledRejection', () => {})

function passes(harness: string, code: () => string, isAsync: boolean): boolean {
  const context = createContext(constants.DONT_CONTEXTIFY, { microtaskMode: 'afterEvaluate' })
  let printed = ''
  context.print = (text: string): void => {
    printed += text
  }
  try {
    runInContext(harness, context)
    runInContext(code(), context, { timeout: 5000 })
    return !isAsync || printed === 'Test262:AsyncTestComplete'
  } catch {
    return false
  }
}

/** The script in the zip. The rehearsal only takes a copy, and finds nothing wrong. */
async function packed(code: string, kind: 'bundle' | 'script'): Promise<string> {
  const page = `<body><script>${scriptMark}</script>`
  let latest = ''
  const rehearse = async ({ script }: { script: string }): Promise<object> => {
    latest = script
    return {}
  }
  await pack({ code, kind, origins: [], page, stockPage: true, keep: [], effort: 'fast' }, { rehearse })
  return latest
}

const strictly = (code: string): string => `(() => { "use strict"; ${code}\n})()`
const language = join(folder, 'test/language')
const paths = readdirSync(language, { recursive: true, encoding: 'utf8' })
  .filter((path) => /(?<!_FIXTURE)\.js$/.test(path))
  .sort()
const stride = paths.length / Number(count)
const totals = { written: 0, terser: 0, packer: 0, packerAlone: 0 }
for (let index = 0; index < Number(count); index++) {
  const path = paths[(Math.floor(index * stride) + Number(first)) % paths.length]
  const text = readFileSync(join(language, path), 'utf8')
  const {
    flags = [],
    includes = [],
    negative,
  } = parse(/\/\*---(.*?)---\*\//s.exec(text)?.[1].replaceAll('\r', '\n') ?? '{}')
  if (negative || flags.includes('module') || flags.includes('raw')) continue
  const isAsync = flags.includes('async')
  const harness = ['assert.js', 'sta.js', ...(isAsync ? ['doneprintHandle.js'] : []), ...includes]
    .map((name) => readFileSync(join(folder, 'harness', name), 'utf8'))
    .join('\n')
  // In turn: a page's script, a game's code beside the harness, and a game's code with the harness in it.
  const form = flags.includes('noStrict') ? 0 : flags.includes('onlyStrict') ? 1 + (index % 2) : index % 3
  const [kind, outer, code] = [
    form ? 'bundle' : 'script',
    form === 2 ? '' : harness,
    form === 2 ? `${harness}\n${text}` : text,
  ] as const
  const wrapped = form ? strictly : String
  if (!passes(outer, () => wrapped(code), isAsync)) continue
  const terser = passes(outer, () => wrapped(minify_sync(code, { module: form > 0 }).code!), isAsync)
  const script = await packed(code, kind)
  const packer = passes(outer, () => script, isAsync)
  totals.written++
  totals.terser += +terser
  totals.packer += +packer
  if (terser && !packer) {
    totals.packerAlone++
    console.log(`${path} (form ${form})`)
  }
}
console.log(
  `Of ${totals.written} tests that pass as written, ${totals.terser} pass after terser and ${totals.packer} after the packer. ` +
    `${totals.packerAlone} pass after terser alone.`,
)
