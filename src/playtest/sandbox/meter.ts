import { getHeapStatistics } from 'node:v8'

export class HangError extends Error {
  override name = 'HangError'
}

/** Seconds of processor time, so that a busy machine does not make a slow callback look endless. */
export const defaultPatience = 3

/** An endless loop that keeps what it makes would use up the heap before its time ran out. */
const mostBytes = Math.min(2 ** 29, getHeapStatistics().heap_size_limit / 4)
const ticksPerFill = 4096

/** Enough ticks to see a hung loop come round to its top, past the functions that it calls. */
const samples = 300

export function processorSeconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1e6
}

/** Counts the calls and loop turns of an instrumented bundle, and stops a callback that never returns. */
export class Meter {
  fuel = ticksPerFill
  /** A callback that takes more than this is a hang at once, whatever the time. */
  mostTicks = Infinity
  private filled = ticksPerFill
  private watching?: { seconds: number; bytes: number; fills: number }
  private hang?: { error: HangError; depth: number; line: number; samples: number }

  constructor(private readonly patience: number = defaultPatience) {}

  get ticks(): number {
    return this.filled - this.fuel
  }

  /** Counts work that is done outside the bundle. */
  charge(ticks: number): void {
    this.filled += ticks
  }

  /** Says that the last callback has returned. A hang that the game caught is thrown again here. */
  rest(): void {
    const hang = this.hang
    this.watching = this.hang = undefined
    if (hang) throw hang.error
  }

  refuel(): void {
    if (this.hang) this.sample(this.hang.error.message)
    else {
      const reason = this.verdict()
      if (reason) this.sample(reason)
    }
    const fill = this.hang ? 1 : ticksPerFill
    this.filled += fill
    this.fuel += fill
  }

  private verdict(): string | undefined {
    this.watching ??= { seconds: 0, bytes: 0, fills: 0 }
    const watching = this.watching
    // Most callbacks end before a second fill, and are spared the system calls.
    if (!watching.fills++) return
    const [seconds, bytes] = [processorSeconds(), getHeapStatistics().used_heap_size]
    if (watching.fills === 2) Object.assign(watching, { seconds, bytes })
    if (
      watching.fills * ticksPerFill > this.mostTicks ||
      seconds - watching.seconds > this.patience ||
      bytes - watching.bytes > mostBytes
    ) {
      return `This was still running after ${this.patience} s or ${Math.round(mostBytes / 2 ** 20)} MB, so the page would hang.`
    }
  }

  /** Keeps the outermost place that is seen to run: that is the loop, and the rest is what it calls. */
  private sample(reason: string): void {
    const limit = Error.stackTraceLimit
    Error.stackTraceLimit = 100
    const error = new HangError(reason)
    Error.stackTraceLimit = limit
    const frames = error.stack!.split('\n')
    const [depth, line] = [frames.length, Number(/:(\d+):\d+\)?$/.exec(frames[3] ?? '')?.[1])]
    this.hang ??= { error, depth, line, samples: 0 }
    const hang = this.hang
    if (hang.samples < samples && (depth < hang.depth || (depth === hang.depth && line < hang.line))) {
      Object.assign(hang, { error, depth, line })
    }
    if (++hang.samples >= samples) throw hang.error
  }
}
