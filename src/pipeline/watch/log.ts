import { type Problem, problemsOf } from '../../problem.ts'
import { count } from '../terminal/count.ts'
import { describeProblem } from '../terminal/outcomes.ts'
import { progressLine } from '../terminal/progress.ts'
import type { Size, Workshop } from './workshop.ts'

const namesShown = 4
/** Changes this close together are one save, or one branch switch. */
const burstMilliseconds = 100

function describeSize({ bytes, budget, change }: Size): string {
  const size = `${count(bytes)} bytes, ${count(budget - bytes)} ${bytes > budget ? 'over budget' : 'left'}.`
  if (change === undefined) return size
  if (!change) return `${size} The edit cost no bytes.`
  return `${size} The edit ${change > 0 ? 'cost' : 'saved'} ${count(change)} byte${Math.abs(change) > 1 ? 's' : ''}.`
}

/**
 * Tells the terminal what the watcher does, and gives a way to add an error to that. `.vscode/tasks.json` takes
 * all between "Building" and "Watching for changes" to be the project's problems.
 */
export function logWorkshop({ events, games }: Workshop): (problem: Problem) => void {
  const progress = progressLine()
  /** A fault in shared files is printed once, not for each game. */
  const printed = new Set<string>()
  let announced = { line: '', at: 0 }

  function say(line: string, print = console.log): void {
    progress.clear()
    print(line)
  }

  function complain(severity: 'error' | 'warning', problems: readonly Problem[]): void {
    for (const line of problems.map((problem) => describeProblem(severity, problem))) {
      if (!printed.has(line)) say(line, console.error)
      printed.add(line)
    }
  }

  events.on('building', (names) => {
    printed.clear()
    const line = names.length
      ? `Building ${names.length > namesShown ? `${names.length} games` : names.join(', ')}`
      : 'There are no games yet. Start one: npm run new NAME'
    if (line !== announced.line || Date.now() - announced.at > burstMilliseconds) say(line)
    announced = { line, at: Date.now() }
  })
  events.on('busy', progress.report)
  events.on('built', ({ game, errors, warnings, stale, zip }, size) => {
    complain('warning', warnings)
    complain('error', errors)
    say(`${game}: ${size ? describeSize(size) : 'failed.'}`)
    if (stale) say(`${zip} is stale: it is from the last good build.`, console.error)
  })
  events.on('removed', ({ game, errors }) => {
    complain('error', errors)
    if (!errors.length) say(`${game}: removed, with its zip.`)
  })
  events.on('settled', () => {
    // Another game's problems still stand, and an editor would forget any that this round left out.
    for (const { outcome } of games.values()) {
      complain('warning', outcome?.warnings ?? [])
      complain('error', outcome?.errors ?? [])
    }
    announced.line = ''
    say('Watching for changes')
  })
  events.on('fault', (error) => complain('error', problemsOf(error)))
  events.on('warning', (problem) => complain('warning', [problem]))
  return (problem) => say(describeProblem('error', problem), console.error)
}
