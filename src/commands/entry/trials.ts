import type { SiteFiles } from '../../packer/index.ts'
import { type HostedRun, runHosted } from '../../pipeline/sites/hosted.ts'
import { type BrowserName, openStage, type Stage } from '../../pipeline/sites/stage.ts'
import { firstLine } from '../../pipeline/sites/tab.ts'
import { count } from '../../pipeline/terminal/count.ts'
import { type Check, checkOf } from './check.ts'

/** How the zip went in one browser. */
export interface Trial {
  check: Check
  run?: HostedRun
}

const browsers: Record<BrowserName, { name: string; variable: string; slowdown: number }> = {
  chromium: { name: 'Chrome', variable: 'CHROME_PATH', slowdown: 4 },
  firefox: { name: 'Firefox', variable: 'FIREFOX_PATH', slowdown: 1 },
}
const mostKeys = 16
/** No rule sets a limit, but past this a player may take the blank page for a broken one. */
const longStartMilliseconds = 10_000

/** A browser, or why there is none. */
export function tryStage(browser: BrowserName): Promise<Stage | string> {
  return openStage([browser]).then(
    (stage) => stage ?? `It was not found. Install it, or set ${browsers[browser].variable}.`,
    (error) => `It did not start: ${firstLine(error)}`,
  )
}

export async function tryIn(
  browser: BrowserName,
  stage: Stage | string,
  game: { files: SiteFiles; keys: string[]; usesWebGl: boolean },
): Promise<Trial> {
  const { name, slowdown } = browsers[browser]
  if (typeof stage === 'string') return { check: { name, result: 'not checked', notes: [stage] } }
  const keys = [...new Set(['Enter', 'Space', ...game.keys])].slice(0, mostKeys)
  const run = await runHosted(stage, game.files, { keys, slowdown }).catch(firstLine)
  if (typeof run === 'string') return { check: checkOf(name, '', [`It could not be played: ${run}.`]) }
  if (game.usesWebGl && !run.hasWebGl)
    return { run, check: { name, result: 'not checked', notes: ['It has no WebGL on this machine.'] } }
  const start = `It starts in an iframe after ${count(run.startMilliseconds)} ms${slowdown > 1 ? `, slowed ${slowdown} times` : ''}.`
  const errors = run.errors.map((error) => `Console error: ${error}`)
  const slow =
    run.startMilliseconds > longStartMilliseconds
      ? [`${start} That is long, unless this machine is busy.`]
      : []
  const check = checkOf(name, 'No error in the console.', errors, slow)
  return { run, check: slow.length ? check : { ...check, notes: [...check.notes, start] } }
}
