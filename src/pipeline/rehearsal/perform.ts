import { setImmediate } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import { newWorld } from '../stand-in/world.ts'
import { describe } from './describe.ts'
import { cuesOf } from './inputs.ts'
import { type Deed, openTheatre } from './theatre.ts'

/** All that a script did, in order. */
export interface Performance {
  deeds: [deed: Deed, text: string][]
  /** What it threw as it started, in its own words. */
  failedToStart?: string
  hung?: boolean
}

const size = { width: 1280, height: 720 }
const mostTurns = 48
/** A busy game stops sooner. This counts deeds and frames, not time, so that every machine plays the same. */
const mostWork = 6000
const workPerFrame = 40
const turnsOnReturn = 2
const patienceMilliseconds = 30_000

/** Plays a script through a first visit and a second, with the same inputs whatever it is. It runs in a worker. */
export async function perform(script: string, keys: string[]): Promise<Performance> {
  const record: Performance = { deeds: [] }
  const { deeds } = record
  let started = false
  const note = (deed: Deed, text: string, thrown?: unknown): void => {
    deeds.push([deed, text])
    if (deed === 'threw' && !started) record.failedToStart ??= Object(thrown).message ?? text
  }
  const onRejection = (thrown: unknown): void => void deeds.push(['threw', describe(thrown)])
  const visit = (): void => {
    const world = newWorld()
    const first = openTheatre(script, world, size, note)
    started = true
    for (let turn = 0; turn < mostTurns && deeds.length + workPerFrame * world.lastTimer < mostWork; turn++)
      first.play(cuesOf(turn, keys, size))
    first.leave()
    const second = openTheatre(script, { ...world, timers: [] }, size, note)
    for (let turn = 0; turn < turnsOnReturn; turn++) second.play(cuesOf(mostTurns + turn, keys, size))
  }
  process.on('unhandledRejection', onRejection)
  try {
    runInNewContext('visit()', { visit }, { timeout: patienceMilliseconds })
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error
    record.hung = true
  } finally {
    // Node reports rejections once this task is over.
    await setImmediate()
    process.off('unhandledRejection', onRejection)
  }
  return record
}
