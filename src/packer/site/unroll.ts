// Takes the code back out of a script that Roadroller, or Scrimp, has packed. Their many versions and forks differ,
// so the script's own unpacker is run, where it can reach nothing.
import { execFile } from 'node:child_process'
import { type AnyNode, parse } from 'acorn'

/** What an unpacker did with its text. */
export type Unrolled = [action: 'eval' | 'write', text: string]

/**
 * The unpacker gets an empty realm that cannot make code from text, and no object of Node's is ever put in it. Its
 * `Function` stops it; the function is then compiled out here, if it has no `import`, and it is started again.
 */
const sandbox = String.raw`
const vm = require('node:vm')
const prelude = ${JSON.stringify(`
  const engine$calls = [], engine$made = {}, engine$json = JSON.stringify
  let engine$wanted
  eval = (text) => void engine$calls.push(['eval', '' + text])
  document = { write: (text) => void engine$calls.push(['write', '' + text]) }
  TextDecoder = class {
    decode = (bytes) => decodeURIComponent(escape(Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')))
  }
  Function = function (...parts) {
    const body = parts.pop()
    const source = '(function(' + parts.join() + '\\n){' + body + '\\n})'
    if (source in engine$made) return engine$made[source]
    throw (engine$wanted = source)
  }`)}
function unroll(script) {
  for (const sources = []; sources.length < 4; ) {
    if (/\bimport\b/.test([script, ...sources].join())) return
    const options = { codeGeneration: { strings: false, wasm: false }, microtaskMode: 'afterEvaluate' }
    const realm = vm.createContext(vm.constants.DONT_CONTEXTIFY, options)
    const run = (code) => vm.runInContext(code, realm, { displayErrors: false })
    run(prelude)
    for (const source of sources) run('void (engine$made[' + JSON.stringify(source) + '] = ' + source + ')')
    try {
      run(script)
      return run('"" + engine$json(engine$calls)')
    } catch {
      const wanted = run('engine$wanted')
      if (typeof wanted !== 'string') return
      sources.push(wanted)
    }
  }
}
require('node:stream/consumers').text(process.stdin).then((script) => process.stdout.write(unroll(script) ?? '[]'))
`

const patienceMilliseconds = 60_000

function runConfined(script: string): Promise<Unrolled[]> {
  const permission = process.allowedNodeEnvironmentFlags.has('--permission')
    ? '--permission'
    : '--experimental-permission'
  // A second wall: the process may not touch files or start others.
  const flags = [
    permission,
    '--disallow-code-generation-from-strings',
    '--max-old-space-size=1024',
    '-e',
    sandbox,
  ]
  const options = {
    env: {},
    timeout: patienceMilliseconds,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 25,
  } as const
  return new Promise((resolve) => {
    const child = execFile(process.execPath, flags, options, (error, output) => {
      try {
        const calls: Unrolled[] = error ? [] : JSON.parse(output)
        resolve(calls.map(([action, text]) => [action === 'write' ? action : 'eval', `${text}`]))
      } catch {
        resolve([])
      }
    })
    child.stdin!.on('error', () => {}).end(script)
  })
}

/** Whether it reads characters, mixes predictions, and runs what comes of them. */
function isUnpacker(code: string): boolean {
  return /Math\.(exp|log)|1\+3\*\*/.test(code) && /\b(eval|write)\b/.test(code) && /charCodeAt/.test(code)
}

/** Whether a statement has a string of an unpacker's digits, a few of which are control characters. */
function holdsDigits(code: string, { start, end }: AnyNode): boolean {
  return code
    .slice(start, end)
    .split(/["'`]/)
    .some((run) => run.length > 40 && /\p{Cc}/u.test(run.replace(/\s/g, '')))
}

/** What comes before an unpacker at the end of a script, and what the unpacker gives. Nothing if there is none. */
export async function unroll(code: string): Promise<{ before: string; calls: Unrolled[] } | undefined> {
  if (!isUnpacker(code)) return
  let statements: AnyNode[]
  try {
    statements = parse(code, { ecmaVersion: 'latest' }).body
  } catch {
    return
  }
  const start = statements.find((statement) => holdsDigits(code, statement))?.start
  if (start === undefined) return
  const calls = await runConfined(code.slice(start))
  return calls.length ? { before: code.slice(0, start), calls } : undefined
}
