import { createContext, Script } from 'node:vm'
import { BuildError } from '../../problem.ts'
import type { Input } from '../player/input.ts'
import { processorSeconds } from '../sandbox/meter.ts'
import type { Evidence, Task } from './inquiry.ts'

const sliceMilliseconds = 200
const runSlice = new Script('slice()')

/**
 * Runs a task to its end and gives true, or gives false if one part of it had to be cut off. The meter stops a
 * game's own loops long before this does. This is for a hang inside a built-in, such as a regular expression.
 */
export function runWatched(task: Task, patience: number, betweenSlices: () => void): boolean {
  let done = false
  const context = createContext({
    slice(): void {
      const end = performance.now() + sliceMilliseconds
      while (!done && performance.now() < end) done = !!task.next().done
    },
  })
  while (!done) {
    const before = processorSeconds()
    try {
      // Generous, as this is time on the clock and the machine may be busy.
      runSlice.runInContext(context, { timeout: Math.ceil(5000 + patience * 7000), displayErrors: false })
    } catch (error) {
      if (Object(error).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
      if (processorSeconds() - before > patience) return false
      throw new BuildError({
        message: 'The check was stopped, as it got almost no time to run.\nTry it again.',
      })
    }
    betweenSlices()
  }
  return true
}

/** For a task that was cut off. */
export function stuckInBuiltIn(inputs: Input[]): Evidence {
  const message =
    'A call to a built-in, such as a regular expression, never returned, so the page would hang.'
  return { kind: 'hang', signature: 'hang', message, inputs }
}
