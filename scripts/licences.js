// Checks the licence of every package in the lock file, so that it covers those of other systems too.
import { existsSync, readFileSync } from 'node:fs'
import satisfies from 'spdx-satisfies'

/** None of these asks anything of a game that is made with the package. */
const allowed = [
  '0BSD',
  'Apache-2.0',
  'BlueOak-1.0.0',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'CC0-1.0',
  'ISC',
  'MIT',
  'MIT-0',
  'MPL-2.0',
  'Unlicense',
  'Zlib',
]

/** The lists that this check itself reads ask for credit. They are not installed with Scrimp. */
const allowedInDevelopment = [...allowed, 'CC-BY-3.0']

function faultOf({ license, dev }) {
  if (!license) return 'names no licence'
  try {
    if (!satisfies(license, dev ? allowedInDevelopment : allowed)) return `is under ${license}`
  } catch {
    return `has a licence that is not an SPDX expression: ${JSON.stringify(license)}`
  }
}

const lockFile = 'package-lock.json'
if (!existsSync(lockFile)) {
  console.error(`There is no ${lockFile} here.\nRun npm install first.`)
  process.exit(1)
}

const packages = Object.entries(JSON.parse(readFileSync(lockFile, 'utf8')).packages).filter(
  ([path, { link }]) => path.includes('node_modules/') && !link,
)
const faults = packages.flatMap(([path, entry]) => {
  const fault = faultOf(entry)
  return fault ? `${path.split('node_modules/').at(-1)} ${entry.version} ${fault}.` : []
})

if (faults.length) {
  console.error(
    `${faults.join('\n')}\nUse another package, or read its terms and allow them in scripts/licences.js.`,
  )
  process.exitCode = 1
} else console.log(`All ${packages.length} packages have an allowed licence.`)
