import { type ChildProcess, fork } from 'node:child_process'
import { constants, setPriority } from 'node:os'
import { fileURLToPath } from 'node:url'
import type { Effort } from '../../packer/index.ts'
import { BuildError } from '../../problem.ts'
import type { Files } from '../project/files.ts'
import type { Breakdown, ReleaseEvent } from './releases.ts'
import type { Changes } from './sources.ts'

export type ToBuilder =
  | { type: 'update'; changes: Changes; revision: number }
  | { type: 'favour'; game: string }
  | { type: 'breakdown'; game: string; request: number }

export type FromBuilder =
  ReleaseEvent | { type: 'ready' } | { type: 'breakdown'; request: number; breakdown?: Breakdown }

export interface Builder {
  update(files: Files, changes: Changes): void
  favour(game: string): void
  /** Nothing, if the game does not build or changes meanwhile. */
  breakdown(game: string): Promise<Breakdown | undefined>
  /** Whether an outcome is of the latest files. */
  isCurrent(revision: number): boolean
}

export interface BuilderListener {
  onEvent(event: ReleaseEvent): void
  onError(error: unknown): void
}

const windowsInterrupt = 0xc000013a
const entry = fileURLToPath(new URL('./builder-process.ts', import.meta.url))
const run = fileURLToPath(new URL('../../../bin/run.js', import.meta.url))

/**
 * Makes the zips in a process of its own, at the lowest priority, which its workers inherit. So no part of a
 * release, not even its bundling, can hold up a reload, and no crash in it can stop the server.
 */
export function startBuilder(
  root: string,
  first: Files,
  effort: Effort,
  { onEvent, onError }: BuilderListener,
): Builder {
  let files = first
  let revision = 0
  let child: ChildProcess | undefined
  let ready = false
  /** One that dies without ever having settled may do so each time, and waits for an edit to try again. */
  let mayRestart = true
  let requests = 0
  const asked = new Map<number, (breakdown?: Breakdown) => void>()
  const favouredEarly = new Set<string>()

  function send(message: ToBuilder): void {
    // A failure to send is followed by `exit`, which deals with it.
    if (ready) child?.send(message, () => {})
  }

  function receive(message: FromBuilder): void {
    if (message.type === 'ready') {
      ready = true
      send({ type: 'update', changes: [...files], revision })
      for (const game of favouredEarly) send({ type: 'favour', game })
      favouredEarly.clear()
    } else if (message.type === 'breakdown') {
      asked.get(message.request)?.(message.breakdown)
      asked.delete(message.request)
    } else {
      if (message.type === 'settled') mayRestart = true
      onEvent(message)
    }
  }

  function start(): void {
    child = fork(run, [entry, root, effort], {
      serialization: 'advanced',
      execArgv: [],
      stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
    })
    try {
      if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW)
    } catch {
      // It is lower already, or a sandbox refuses.
    }
    child.on('message', receive).on('error', onError)
    child.on('exit', (code, signal) => {
      child = undefined
      ready = false
      for (const answer of asked.values()) answer()
      asked.clear()
      // Ctrl+C reaches both processes.
      if (signal === 'SIGINT' || code === windowsInterrupt) return
      const next = mayRestart ? 'It is being started again.' : 'Save a file to start it again.'
      onError(
        new BuildError({
          message: `The process that makes the zips stopped with ${signal ?? `exit code ${code}`}.\n${next}`,
        }),
      )
      if (mayRestart) start()
      else onEvent({ type: 'settled' })
      mayRestart = false
    })
  }

  start()
  return {
    update(newFiles, changes) {
      files = newFiles
      revision++
      if (child) send({ type: 'update', changes, revision })
      else start()
    },
    favour(game) {
      if (ready) send({ type: 'favour', game })
      else favouredEarly.add(game)
    },
    breakdown: (game) =>
      new Promise((resolve) => {
        if (!ready) return resolve(undefined)
        asked.set(++requests, resolve)
        send({ type: 'breakdown', game, request: requests })
      }),
    isCurrent: (built) => built === revision,
  }
}
