// Runs Scrimp's TypeScript by compiling it to a cache and importing that. A loader hook would be shorter, but Node
// runs those on a second thread, and Node 20 can deadlock with it.
import { createHash } from 'node:crypto'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, relative, sep } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

const source = fileURLToPath(new URL('../src', import.meta.url))
const cache = fileURLToPath(new URL('../node_modules/.cache/scrimp', import.meta.url))

/** Games, templates and the devtools are only ever bundled. */
const notRun = /^(games|shared|hot-reload|commands\/templates)$|\.(test|d)\.ts$/
/** A server that is still running may yet import from an older copy. */
const keptMilliseconds = 7 * 24 * 3600 * 1000

function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (notRun.test(relative(source, path).replaceAll(sep, '/'))) return []
    return entry.isDirectory() ? filesIn(path) : /^[^.].*\.ts$/.test(entry.name) ? [path] : []
  })
}

/** A module for each file. Each keeps its own `import.meta.url`, so it finds what is beside its source. */
async function compile(texts, outdir, findPackage) {
  const { build } = await import('esbuild')
  const plugin = {
    name: 'one-to-one',
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path, kind }) => {
        if (kind === 'entry-point') return { path }
        return { external: true, path: path[0] === '.' ? path.replace(/\.ts$/, '.mjs') : findPackage(path) }
      })
      bundler.onLoad({ filter: /./ }, ({ path }) => ({
        contents: `import.meta.url = ${JSON.stringify(pathToFileURL(path))};${texts.get(path)}`,
        loader: 'ts',
      }))
    },
  }
  await build({
    entryPoints: [...texts.keys()],
    outbase: source,
    outdir,
    outExtension: { '.js': '.mjs' },
    bundle: true,
    treeShaking: false,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    // The project's own tsconfig.json, if it has one, must not change how Scrimp's source is read.
    tsconfigRaw: {},
    plugins: [plugin],
  })
}

function removeOldCopies() {
  for (const name of readdirSync(cache)) {
    const used = statSync(join(cache, name), { throwIfNoEntry: false })?.mtimeMs
    if (used < Date.now() - keptMilliseconds) rmSync(join(cache, name), { recursive: true, force: true })
  }
}

async function cachedCopy(texts) {
  const inputs = JSON.stringify([readFileSync(fileURLToPath(import.meta.url), 'utf8'), ...texts])
  const folder = join(cache, createHash('sha256').update(inputs).digest('hex').slice(0, 16))
  if (existsSync(folder)) {
    try {
      utimesSync(folder, new Date(), new Date())
    } catch {
      // It is another user's, and can still be read.
    }
    return folder
  }
  mkdirSync(cache, { recursive: true })
  const draft = mkdtempSync(`${folder}-`)
  try {
    await compile(texts, join(draft, 'copy'), (name) => name)
    renameSync(join(draft, 'copy'), folder)
  } catch (error) {
    // Another process may have finished the same copy first.
    if (!existsSync(folder)) throw error
  } finally {
    rmSync(draft, { recursive: true, force: true })
  }
  removeOldCopies()
  return folder
}

/** For an install that cannot be written to. No package can be found from there, so each is named in full. */
async function passingCopy(texts) {
  const folder = mkdtempSync(join(tmpdir(), 'scrimp-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  await compile(texts, folder, (name) => (name.startsWith('scrimp:') ? name : import.meta.resolve(name)))
  return folder
}

async function compiledCopy() {
  const texts = new Map(filesIn(source).map((path) => [path, readFileSync(path, 'utf8')]))
  return cachedCopy(texts).catch((error) => (error.syscall ? passingCopy(texts) : Promise.reject(error)))
}

let copy

/** Imports one of Scrimp's source files, given its URL. */
export async function load(url) {
  copy ??= compiledCopy()
  const path = join(await copy, relative(source, fileURLToPath(url)).replace(/\.ts$/, '.mjs'))
  return import(pathToFileURL(path).href)
}
