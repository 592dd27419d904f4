import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { buildProject } from '../../src/pipeline/build.ts'
import { openProject } from '../../src/pipeline/project/open.ts'
import { kitRoot } from '../../src/pipeline/project/paths.ts'
import { formatProblem } from '../../src/problem.ts'

export { kitRoot }

const made = []

/** The workers of a server that was just stopped may still write here, and Node's own retries skip new files. */
function remove(root, triesLeft = 50) {
  try {
    rmSync(root, { recursive: true, force: true })
  } catch (error) {
    if (!triesLeft) throw error
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
    remove(root, triesLeft - 1)
  }
}

/** Deletes this process's temporary projects. It runs by itself after each test file and at exit. */
function removeProjects() {
  for (const root of made.splice(0)) remove(root)
}
process.on('exit', removeProjects)
globalThis.removeScrimpProjects = removeProjects

/** Writes files by their project paths. `null` deletes one. */
export function writeFiles(root, files) {
  for (const [path, content] of Object.entries(files)) {
    const file = join(root, path)
    if (content === null) rmSync(file, { recursive: true, force: true })
    else {
      mkdirSync(dirname(file), { recursive: true })
      writeFileSync(file, content)
    }
  }
}

/** A temporary project outside the checkout. Its path has a space and an accent, as a user's may. */
export function makeProject(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'scrimp é ')))
  made.push(root)
  mkdirSync(join(root, 'src/games'), { recursive: true })
  writeFiles(root, files)
  return root
}

/** A temporary project that holds copies of some of the examples. */
export function exampleProject(...names) {
  const root = makeProject()
  for (const name of names)
    cpSync(join(kitRoot, 'src/games', name), join(root, 'src/games', name), { recursive: true })
  return root
}

/** A plain rectangle as an SVG file. */
export function box(width, height, fill) {
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="${width}" height="${height}" fill="${fill}"/></svg>`
}

/** The source of a script game whose state is `{ n: number }`. */
export function gameSource(renderBody = '', more = '') {
  return `type State = { n: number }
const version = 1
function initial(): State { return { n: 0 } }
function render() {
${renderBody}
}
${more}
`
}

/** Builds in this process, at `fast` unless told otherwise, and gives each game's outcome. */
export function build(root, options = {}) {
  return buildProject(openProject(root), { effort: 'fast', ...options })
}

/** Builds one game and gives its zip, or throws its errors. */
export async function releaseZip(root, game, effort = 'fast') {
  const [outcome] = await build(root, { games: [game], effort })
  if (!outcome.ok) throw new Error(outcome.errors.map(formatProblem).join('\n'))
  return readFileSync(join(root, outcome.zip))
}

/** Runs the real command in a project. */
export function scrimp(root, args, env = {}) {
  return new Promise((resolve) => {
    const options = { cwd: root, env: { ...process.env, ...env }, maxBuffer: 2 ** 26 }
    execFile(process.execPath, [join(kitRoot, 'bin/scrimp.js'), ...args], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    )
  })
}
