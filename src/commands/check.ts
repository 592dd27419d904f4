import type { Command } from 'commander'
import { describeProblem } from '../pipeline/terminal/outcomes.ts'
import { statusLine } from '../pipeline/terminal/progress.ts'
import { defaultSteps } from '../playtest/check/bound.ts'
import type { Report } from '../playtest/check/findings.ts'
import type { Exploration } from '../playtest/explore/explore.ts'
import { numberFlag, parseSize } from '../playtest/flags.ts'
import type { WindowSize } from '../playtest/player/window.ts'
import type { Program } from '../playtest/sandbox/program.ts'
import { BuildError } from '../problem.ts'

interface Flags {
  goal?: string
  towards?: string
  always?: string[]
  json?: boolean
  steps?: number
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

async function check(games: string[], flags: Flags): Promise<void> {
  const { json, goal: source, towards: hint, always: invariants = [], ...options } = flags
  const { chooseGames, openProject } = await import('../pipeline/project/open.ts')
  const { isPageIn } = await import('../pipeline/steps/game-build.ts')
  const { checkGameOnCores } = await import('../playtest/check/check.ts')
  const { describePlace, describeReport } = await import('../playtest/check/describe.ts')
  const { parseAlways, parseGoal, parseHint } = await import('../playtest/check/expressions.ts')
  const { misspellingsIn } = await import('../playtest/check/misspellings.ts')
  const { findingsFolder, saveFindings } = await import('../playtest/check/save.ts')
  const { loadProgram } = await import('../playtest/sandbox/program.ts')
  const { reportRejections } = await import('../playtest/sandbox/rejections.ts')
  const goal = source === undefined ? undefined : parseGoal(source)
  const towards = hint === undefined ? undefined : parseHint(hint)
  const always = invariants.map(parseAlways)
  if (towards && !goal)
    throw new BuildError({
      message: '--towards is a hint for a goal.\nGive --goal too, such as --goal "state.won".',
    })
  const project = openProject()
  const status = statusLine()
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
      const onProgress = (share: number, explored?: Exploration): void => {
        const furthest = goal && explored?.closest && describePlace(explored.closest)
        const more = explored ? `, ${explored.places} places${furthest ? `, as far as ${furthest}` : ''}` : ''
        if (explored || process.stderr.isTTY) status.show(`${game}: ${Math.floor(share * 100)}%${more}`)
      }
      const program = await loadProgram(project, game)
      programs.push(program)
      if (program.skips) console.warn(program.skips)
      for (const each of [source, hint, ...invariants]) {
        for (const message of each === undefined ? [] : misspellingsIn(each, program))
          console.error(describeProblem('warning', { message }))
      }
      const report = await checkGameOnCores(program, { ...options, goal, towards, always, onProgress })
      const paths = await saveFindings(project.root, report, source)
      reports.push(report)
      status.clear()
      if (!json) console.log(describeReport(report, paths, source))
      else if (paths.length) console.error(`${game}: the inputs are saved in ${findingsFolder(game)}`)
    } catch (error) {
      status.clear()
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
    .option('--towards <expression>', 'a number that grows as the goal nears, such as "state.hero.x"')
    .option(
      '--always <expression>',
      'what must hold in every state, such as "state.lives >= 0"; give it once for each',
      (source, earlier: string[] = []) => [...earlier, source],
    )
    .option('--steps <count>', `how much work to do on each game (default: ${defaultSteps})`, count)
    .option('--seed <number>', 'choose other random play', numberFlag('a whole number', Number.isInteger))
    .option('--window <WxH>', "the window's size (default: 1280x720)", parseSize)
    .option('--patience <seconds>', 'how long a callback may run before it is a hang (default: 3)', seconds)
    .option('--json', 'print the reports as JSON')
    .action(check)
}
