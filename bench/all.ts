// Runs every benchmark in turn, or those whose names hold one of the words given.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'

const folder = new URL('.', import.meta.url)
const words = process.argv.slice(2)
const benchmarks = readdirSync(folder)
  .filter((name) => name.endsWith('.ts') && name !== 'all.ts')
  .filter((name) => !words.length || words.some((word) => name.includes(word)))

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`)
const failed = benchmarks.filter((name) => {
  console.log(`\n## ${name}\n`)
  return (
    spawnSync(process.execPath, ['--import', 'tsx', fileURLToPath(new URL(name, folder))], {
      stdio: 'inherit',
    }).status !== 0
  )
})
if (failed.length) console.error(`\nFailed: ${failed.join(', ')}`)
if (!benchmarks.length) console.error(`No benchmark's name holds ${words.join(' or ')}.`)
process.exitCode = failed.length || !benchmarks.length ? 1 : 0
