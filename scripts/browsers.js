// Makes sure that the tests have their browsers. It installs only as root on Debian, and never calls sudo.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { browsers, findBrowser } from './find-browser.js'

const missing = () => Object.keys(browsers).filter((name) => !findBrowser(name))

// Ubuntu is left out: its browser packages only fetch snaps, which do not run in a container.
const onDebian = existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'))

if (missing().length && onDebian && process.getuid?.() === 0) {
  const packages = missing().flatMap((name) => browsers[name].debianPackages)
  console.log(`Installing ${packages.join(', ')} for the browser tests.`)
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } }
  spawnSync('apt-get', ['update', '-qq'], options)
  spawnSync('apt-get', ['install', '-y', '-qq', ...packages, 'fonts-liberation'], options)
}

for (const name of missing()) {
  const { debianPackages, variable } = browsers[name]
  const required = name === 'chromium' || process.env.CI
  console.error(
    `${required ? 'The tests need' : 'Skipping the tests that need'} ${name}, which was not found.\n` +
      `Install it (on Debian: apt-get install ${debianPackages.join(' ')}), or set ${variable} to its path.`,
  )
  if (required) process.exitCode = 1
}
