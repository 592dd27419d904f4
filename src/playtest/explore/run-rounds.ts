import { availableParallelism } from 'node:os'
import { openProject } from '../../pipeline/project/open.ts'
import { ownWorker } from '../../pipeline/workers/pool.ts'
import { loadProgram, type Program } from '../sandbox/program.ts'
import { Lane } from './lane.ts'
import type { Order, Outcome, Rounds, Setup } from './protocol.ts'

function lanesOf(program: Program): (setup: Setup, order: Order, index: number) => Outcome {
  const lanes: Lane[] = []
  return (setup, order, index) => {
    lanes[index] ??= new Lane(program, setup, index)
    return lanes[index].run(order)
  }
}

/** With every lane in this process. */
export function runHere<Result>(program: Program, work: Rounds<Result>): Result {
  const run = lanesOf(program)
  let next = work.next()
  while (!next.done) {
    const { setup, orders } = next.value
    next = work.next(orders.map((order, index) => run(setup, order, index)))
  }
  return next.value
}

let workersLanes: ReturnType<typeof lanesOf>

/** Runs in a worker. */
export async function openLanes(root: string, game: string): Promise<void> {
  workersLanes = lanesOf(await loadProgram(openProject(root), game))
}

/** Runs in a worker. */
export function runLane(setup: Setup, order: Order, index: number): Outcome {
  return workersLanes(setup, order, index)
}

/** With the second lane of a long search in a process of its own, if there is a core for it. */
export async function runOnCores<Result>(program: Program, work: Rounds<Result>): Promise<Result> {
  const here = new URL(import.meta.url)
  const run = lanesOf(program)
  let next = work.next()
  const worker = !next.done && next.value.isLong && availableParallelism() > 1 ? ownWorker(here) : undefined
  const opened = worker?.call<typeof openLanes>('openLanes', [program.root, program.name])
  // A search may end before it needs the worker.
  opened?.catch(() => {})
  try {
    while (!next.done) {
      const { setup, orders } = next.value
      if (orders[1]) await opened
      const second = orders[1] && worker?.call<typeof runLane>('runLane', [setup, orders[1], 1])
      second?.catch(() => {})
      // Lets messages to the worker leave before this process is busy.
      await new Promise(setImmediate)
      const outcomes = [run(setup, orders[0], 0)]
      if (orders[1]) outcomes.push((await second) ?? run(setup, orders[1], 1))
      next = work.next(outcomes)
    }
    return next.value
  } finally {
    worker?.close()
  }
}
