import type { Command } from 'commander'
import { describeProblem } from '../pipeline/terminal/outcomes.ts'
import { defaultSteps } from '../playtest/check/bound.ts'
import type { Report } from '../playtest/check/findings.ts'
import { numberFlag, parseSize } from '../playtest/flags.ts'
import type { WindowSize } from '../playtest/player/window.ts'
import type { Program } from '../playtest/sandbox/program.ts'
import { BuildError } from '../problem.ts'

interface Flags {
  goal?: string
  json?: boolean
  steps: number
  seed?: number
  window?: WindowSize
  patience?: number
}

function notChecked(game: string, { message }: BuildError): Report {
  const finding = {
    kind: 'not-checked',
    severity: 'error',
    message,
    inputs: [],
  } satisfies Report['findings'][0]
  return { game, states: 0, exhausted: false, limits: ['it could not be checked'], findings: [finding] }
}

async function check(games: string[], { json, goal: source, ...options }: Flags): Promise<void> {
  const { chooseGames, openProject } = await import('../pipeline/project/open.ts')
  const { isPageIn } = await import('../pipeline/steps/game-build.ts')
  const { checkGame } = await import('../playtest/check/check.ts')
  const { describeReport } = await import('../playtest/check/describe.ts')
  const { parseGoal } = await import('../playtest/check/goal.ts')
  const { findingsFolder, saveFindings } = await import('../playtest/check/save.ts')
  const { loadProgram } = await import('../playtest/sandbox/program.ts')
  const { reportRejections } = await import('../playtest/sandbox/rejections.ts')
  const goal = source === undefined ? undefined : parseGoal(source)
  const project = openProject()
  const status = (text: string): unknown => process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`)
  const reports: Report[] = []
  const programs: Program[] = []
  reportRejections(programs)
  for (const game of chooseGames(project, games)) {
    // One that is asked for by name is refused below.
    if (!games.length && isPageIn(project.files)(game)) {
      console[json ? 'error' : 'log'](`${game}: check does not apply to a page game, so it is passed over.`)
      continue
    }
    try {
      const onProgress = (share: number): unknown => status(`${game}: ${Math.floor(share * 100)}%`)
      const program = await loadProgram(project, game)
      programs.push(program)
      if (program.skips) console.warn(program.skips)
      const report = checkGame(program, { ...options, goal, onProgress })
      const paths = await saveFindings(project.root, report, source)
      reports.push(report)
      status('')
      if (!json) console.log(describeReport(report, paths, source))
      else if (paths.length) console.error(`${game}: the inputs are saved in ${findingsFolder(game)}`)
    } catch (error) {
      status('')
      if (!(error instanceof BuildError)) throw error
      for (const problem of error.problems) console.error(describeProblem('error', problem))
      reports.push({
        ...notChecked(game, error),
        ...(goal && { goal: { reached: false, inputs: [], shortest: false } }),
      })
    }
  }
  if (json) console.log(JSON.stringify(reports, null, 2))
  const failed = ({ findings, goal }: Report): boolean =>
    goal?.reached === false || findings.some(({ severity }) => severity === 'error')
  if (reports.some(failed)) process.exitCode = 1
}

export function registerCheck(program: Command): void {
  const count = numberFlag('a whole number above 0', (value) => Number.isInteger(value) && value > 0)
  const seconds = numberFlag('seconds, above 0 and up to 3600', (value) => value > 0 && value <= 3600)
  program
    .command('check')
    .description('play games with no browser; exit 1 on a fault or an unreached goal')
    .argument('[games...]', 'the games to check (default: all)')
    .option('--goal <expression>', 'find the shortest way to make this true, such as "state.won"')
    .option('--steps <count>', 'how much work to do on each game', count, defaultSteps)
    .option('--seed <number>', 'choose other random play', numberFlag('a whole number', Number.isInteger))
    .option('--window <WxH>', "the window's size (default: 1280x720)", parseSize)
    .option('--patience <seconds>', 'how long a callback may run before it is a hang (default: 3)', seconds)
    .option('--json', 'print the reports as JSON')
    .action(check)
}
