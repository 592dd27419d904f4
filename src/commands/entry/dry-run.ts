import { format } from 'node:util'
import { scatter } from '../../pipeline/stand-in/world.ts'
import { observeThrow } from '../../playtest/check/findings.ts'
import { Moves } from '../../playtest/check/moves.ts'
import { guarded, startMachine } from '../../playtest/sandbox/machine.ts'
import { Meter } from '../../playtest/sandbox/meter.ts'
import type { Program } from '../../playtest/sandbox/program.ts'
import { formatProblem } from '../../problem.ts'

/** What a short play with no browser showed. */
export interface DryRun {
  /** What it threw, and what it gave `console.error`. */
  errors: string[]
  /** The codes that it mapped or polled, each with the names of the functions that it was mapped to. */
  keys: Map<string, Set<string>>
  moves: number
}

const mostMoves = 200
const pauseMilliseconds = 100

function withConsoleErrors(program: Program, errors: Set<string>): Program {
  const error = (...values: unknown[]): unknown => errors.add(format(...values).split('\n')[0])
  return {
    ...program,
    run: (globals, meter) =>
      program.run(
        { ...globals, console: Object.create(globals.console as object, { error: { value: error } }) },
        meter,
      ),
  }
}

/** Plays a game on the engine at random, the same way each time. */
export function dryRun(program: Program): DryRun {
  const errors = new Set<string>()
  const keys: DryRun['keys'] = new Map()
  const note = (code: string, action = ''): unknown =>
    keys.set(code, (keys.get(code) ?? new Set()).add(action))
  const meter = new Meter()
  let moves = 0
  try {
    const machine = startMachine(withConsoleErrors(program, errors), { meter })
    const { player, scene } = machine.engine
    const lister = new Moves()
    guarded(meter, player.restart)
    for (; moves < mostMoves; moves++) {
      guarded(meter, () => {
        for (const [code, callback] of Object.entries(scene.$keys)) note(code, callback?.name)
        const polled = [...machine.asked.keys]
        for (const code of polled) note(code)
        // Drags are slow to list, and would crowd out all else.
        const drags = moves % 8 ? [] : lister.drags(machine)
        const all = [
          ...lister.listed(machine),
          ...drags,
          ...polled.map((key) => [{ key, hold: pauseMilliseconds }]),
        ]
        for (const input of all[Math.floor(scatter(moves) * all.length)] ?? []) player.playInput(input)
        player.wait(pauseMilliseconds)
      })
    }
  } catch (thrown) {
    const { place, message } = observeThrow(program, thrown)
    errors.add(formatProblem({ ...place, message: message.split('\n')[0] }))
  }
  return { errors: [...errors], keys, moves }
}
