// Installs the dependencies when they are missing or the lock file has changed, so that a fresh clone needs
// one command. It can use nothing but Node itself.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'

const root = new URL('..', import.meta.url)

function packagesIn(path) {
  const file = new URL(path, root)
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {}
}

const installed = packagesIn('node_modules/.package-lock.json')
const outdated = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
)

if (outdated) {
  console.error('Installing dependencies.')
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund', {
    cwd: fileURLToPath(root),
    shell: true,
    // Standard output stays clean for `--json`.
    stdio: ['ignore', process.stderr, process.stderr],
  })
  process.exitCode = status ?? 1
}
