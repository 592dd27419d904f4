// Sets the player that explores beside random play: steps of everyFrame a second, time to the goal, and memory.
// npx tsx bench/explore.ts [SECONDS of random play] [PATTERN for the names of the games to run]
import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { openProject } from '../src/pipeline/project/open.ts'
import { table } from '../src/pipeline/terminal/table.ts'
import { checkGameOnCores } from '../src/playtest/check/check.ts'
import { parseGoal, parseHint } from '../src/playtest/check/expressions.ts'
import { Inquiry } from '../src/playtest/check/inquiry.ts'
import { search } from '../src/playtest/check/search.ts'
import { wander } from '../src/playtest/check/wander.ts'
import { defaultWindow } from '../src/playtest/player/window.ts'
import type { Machine } from '../src/playtest/sandbox/machine.ts'
import { loadProgram, type Program } from '../src/playtest/sandbox/program.ts'
import { actionGames } from '../tests/support/action-games.ts'
import { kitRoot, makeProject } from '../tests/support/project.ts'

/** For each of a search's two processes. */
const mostMegabytes = 1024

const randomSeconds = Number(process.argv[2] ?? 20)
const root = makeProject(
  Object.fromEntries(
    Object.entries(actionGames).map(([name, [source]]) => [`src/games/${name}/src/main.ts`, source]),
  ),
)
cpSync(join(kitRoot, 'src/games/platformer'), join(root, 'src/games/platformer'), { recursive: true })

const tasks: [title: string, game: string, goal: string, hint?: string][] = [
  ['platformer, level 1, no hint', 'platformer', 'hasWon()'],
  [
    'platformer, all 3 levels',
    'platformer',
    'state.level === 2 && hasWon()',
    'state.level * 10000 + state.hero.x',
  ],
  ...Object.entries(actionGames).map(([name, [, goal, hint]]): (typeof tasks)[0] => [name, name, goal, hint]),
]

const secondsSince = (start: number): number => (performance.now() - start) / 1000

class CountingInquiry extends Inquiry {
  steps = 0

  override start(): Machine {
    const machine = super.start()
    const { step } = machine.engine
    machine.replace(step, () => {
      this.steps++
      step()
    })
    return machine
  }
}

function atRandom(program: Program, goal: string): { rate: number; seconds?: number } {
  const inquiry = new CountingInquiry(program, defaultWindow, 3, parseGoal(goal))
  const searching = search(inquiry, () => inquiry.meter.ticks < 1e6)
  let searched = searching.next()
  while (!searched.done) searched = searching.next()
  const [start, steps] = [performance.now(), inquiry.steps]
  const goOn = (): boolean => secondsSince(start) < randomSeconds && !inquiry.evidence.has('goal')
  Array.from(
    wander(inquiry, searched.value.spots, 1, goOn, function* (found) {
      inquiry.evidence.set(found.signature, found)
      yield
    }),
  )
  const seconds = secondsSince(start)
  return { rate: (inquiry.steps - steps) / seconds, ...(inquiry.evidence.has('goal') && { seconds }) }
}

/** The time is the whole check's. The rate leaves out exploring's first rounds, which start a process, and the last, which shortens the find. */
async function byExploring(
  program: Program,
  goal: string,
  hint?: string,
): Promise<{ rate: number; seconds?: number; inputs: number }> {
  const start = performance.now()
  const rounds: [seconds: number, steps: number][] = []
  const report = await checkGameOnCores(program, {
    goal: parseGoal(goal),
    towards: hint ? parseHint(hint) : undefined,
    onProgress: (_, explored) => explored && rounds.push([secondsSince(start), explored.steps]),
  })
  const [first, last] =
    rounds.length > 5
      ? [rounds[2], rounds.at(-2)!]
      : [
          [0, 0],
          [0, 0],
        ]
  const { reached, inputs } = report.goal!
  return {
    rate: (last[1] - first[1]) / (last[0] - first[0]),
    inputs: inputs.length,
    ...(reached && { seconds: secondsSince(start) }),
  }
}

const rows: (string | number)[][] = []
for (const [title, game, goal, hint] of tasks.filter(([title]) =>
  new RegExp(process.argv[3] ?? '').test(title),
)) {
  const program = await loadProgram(openProject(root), game)
  const [ours, theirs] = [await byExploring(program, goal, hint), atRandom(program, goal)]
  rows.push([
    title,
    Math.round(ours.rate) || 'too brief',
    Math.round(theirs.rate),
    +(ours.rate / theirs.rate).toFixed(1) || '',
    ours.seconds?.toFixed(1) ?? 'not found',
    theirs.seconds?.toFixed(1) ?? `not in ${randomSeconds}`,
    ours.inputs,
    Math.round(process.resourceUsage().maxRSS / 1024),
  ])
}
const heads = [
  'exploring, steps/s',
  'random, steps/s',
  'ratio',
  'exploring, s',
  'random, s',
  'inputs',
  'peak MB so far',
]
console.log(table([['game', ...heads], ...rows]))
if (process.resourceUsage().maxRSS / 1024 > mostMegabytes) process.exitCode = 1
