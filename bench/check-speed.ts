// How many states a second does `scrimp check` see, and how long does its default bound take on each example?
// npx tsx bench/check-speed.ts

import { chooseGames, openProject } from '../src/pipeline/project/open.ts'
import { kitRoot } from '../src/pipeline/project/paths.ts'
import { isPageIn } from '../src/pipeline/steps/game-build.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { type CheckOptions, checkGame } from '../src/playtest/check/check.ts'
import { processorSeconds } from '../src/playtest/sandbox/meter.ts'
import { loadProgram, type Program } from '../src/playtest/sandbox/program.ts'
import { hanoi } from './support/check-hanoi.ts'

/** Processor time, with the compiler's and the collector's threads, so that a busy machine matters less. */
function measure(name: string, program: Program, options: CheckOptions, runs: number): (string | number)[] {
  const [started, before] = [performance.now(), processorSeconds()]
  const [{ states, exhausted }] = Array.from({ length: runs }, () => checkGame(program, options))
  const [clock, processor] = [
    (performance.now() - started) / 1000 / runs,
    (processorSeconds() - before) / runs,
  ]
  return [
    name,
    states,
    exhausted ? 'yes' : 'no',
    +clock.toFixed(2),
    +processor.toFixed(2),
    Math.round(states / processor),
  ]
}

const rows = [
  measure('Hanoi, 5 discs (mean of 40)', await hanoi(5), {}, 40),
  measure('Hanoi, 10 discs', await hanoi(10), { steps: 1e9 }, 1),
]
const project = openProject(kitRoot)
for (const name of chooseGames(project).filter((game) => !isPageIn(project.files)(game)))
  rows.push(measure(name, await loadProgram(project, name), {}, 1))
console.log(table([['game', 'states', 'all', 'clock s', 'processor s', 'states / processor s'], ...rows]))
