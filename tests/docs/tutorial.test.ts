import { execSync } from 'node:child_process'
import { cpSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { PNG } from 'pngjs'
import { afterAll, expect, test } from 'vitest'
import { htmlOf, launch, openPage, serve } from '../support/browser.ts'
import { sceneText, startDev, stopServers } from '../support/dev.ts'
import { kitRoot, makeProject, writeFiles } from '../support/project.ts'

afterAll(stopServers)

/** A fork with no games in it. */
function fork() {
  const root = makeProject()
  const filter = (path) => path !== join(kitRoot, 'src/games')
  for (const name of [
    'bin',
    'scripts',
    'src',
    'tests/support/setup.ts',
    'package.json',
    'package-lock.json',
    'vitest.config.ts',
  ]) {
    cpSync(join(kitRoot, name), join(root, name), { recursive: true, filter })
  }
  symlinkSync(join(kitRoot, 'node_modules'), join(root, 'node_modules'), 'junction')
  return root
}

test("the tutorial's steps lead to a zip that plays", async () => {
  const root = fork()
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(vitest|npm_)/i.test(name)),
  )
  // The last step's trials in browsers have tests of their own.
  Object.assign(env, { NO_COLOR: '1', CHROME_PATH: 'none', FIREFOX_PATH: 'none' })
  const tutorial = readFileSync(join(kitRoot, 'docs/tutorial.md'), 'utf8')
  const printed = []
  const browser = await launch()
  try {
    let server
    let tab
    for (const [, path, language, body] of tutorial.matchAll(
      /^(?:`(src\/\S+)`\n\n)?```(\w+)\n(.*?)^```/gms,
    )) {
      if (language !== 'sh') writeFiles(root, { [path]: body })
      for (const command of language === 'sh' ? body.trim().split('\n') : []) {
        if (command === 'npm start') {
          server = await startDev(root, [], [join(root, 'bin/scrimp.js'), 'dev'])
          tab = await openPage(browser, `${server.url}/mole`)
          await expect.poll(() => sceneText(tab.page)).toBeTruthy()
          continue
        }
        if (tab) {
          await expect.poll(() => sceneText(tab.page)).toMatch(/^Score 0 +Lives/)
          await Promise.all([tab.page.close(), server.stop()])
          tab = undefined
        }
        // The longer searches have tests of their own.
        const quick = command
          .replace('--effort max', '--effort fast')
          .replace(/ size .*/, '$& --effort fast')
          .replace(/ check .*/, '$& --steps 20000')
        printed.push(execSync(quick, { cwd: root, env, encoding: 'utf8', stdio: 'pipe' }))
      }
    }
    expect(printed.join('\n')).toMatch(/Tests +1 passed.*rocket.*passed +mole\.zip.*passed +cover\.png/s)
    expect(PNG.sync.read(readFileSync(join(root, 'dist/mole/cover.png')))).toMatchObject({
      width: 800,
      height: 500,
    })

    const site = await serve({ '/': await htmlOf(readFileSync(join(root, 'dist/mole/mole.zip'))) })
    // The mole waits for this player, however busy the machine is.
    const { page, errors } = await openPage(browser, site.url, { before: 'window.setTimeout = () => 0' })
    for (let whack = 0; whack < 10; whack++) {
      const { hole } = await page.evaluate('JSON.parse(localStorage["mole:"])[1]')
      await page.mouse.click(200 + (hole - 1) * 125, 160)
    }
    expect([await sceneText(page), errors]).toEqual([expect.stringContaining('You win!'), []])
  } finally {
    await browser.close()
  }
})
