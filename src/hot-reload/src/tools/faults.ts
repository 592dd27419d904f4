import type { ShownProblem, Thrown } from '../../../pipeline/server/protocol.ts'
import { gameFrames } from '../game/stack.ts'

/** The latest error that the game threw. */
export interface Faults {
  problem?: ShownProblem
  show(thrown: unknown, where?: string): void
  /** Takes the server's word on where in the source an error came from. */
  locate(ticket: number, problem: ShownProblem): void
  clear(): void
}

const longestMessage = 2000

export function describeThrown(thrown: unknown): string {
  const text =
    thrown instanceof Error
      ? `${thrown.name}: ${thrown.message}`
      : `The game threw ${JSON.stringify(thrown)}.`
  return text.slice(0, longestMessage)
}

export function watchFaults(ask: (thrown: Thrown) => void, onChange: () => void): Faults {
  let ticket = 0
  let shown: string | undefined

  const faults: Faults = {
    show(thrown, where = '') {
      const message = describeThrown(thrown)
      const frames = gameFrames(`${(thrown instanceof Error && thrown.stack) || where}`)
      // A timer may throw the same error a hundred times a second.
      const identity = JSON.stringify([message, frames])
      if (identity === shown) return
      shown = identity
      faults.problem = { message }
      ask({ ticket: ++ticket, message, frames })
      onChange()
    },
    locate(answered, problem) {
      if (answered !== ticket || !faults.problem) return
      faults.problem = problem
      onChange()
    },
    clear() {
      faults.problem = shown = undefined
      onChange()
    },
  }

  addEventListener('error', ({ error, filename, lineno, colno }) => {
    // The browser reports some things of its own here, with nothing thrown.
    if (error !== null) faults.show(error, `${filename}:${lineno}:${colno}`)
  })
  addEventListener('unhandledrejection', ({ reason }) => faults.show(reason))
  return faults
}
