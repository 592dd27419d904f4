import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { availableParallelism } from 'node:os'
import { fileURLToPath } from 'node:url'
import pLimit from 'p-limit'
import { BuildError } from '../../problem.ts'
import type { Reply, Request } from './protocol.ts'

// Processes, not threads, as a crash in native code must not take the build down.
const entry = fileURLToPath(new URL('../../../bin/worker.js', import.meta.url))
const limit = pLimit(Math.min(availableParallelism(), 8))
const idle = new Set<ChildProcess>()

/** Starting a worker takes about this long, so a cancelled job that ends sooner is cheaper to wait for. */
const graceMilliseconds = 700

function nextMessage(worker: ChildProcess): Promise<unknown> {
  const settled = new AbortController()
  return Promise.race([
    once(worker, 'message', settled).then(([message]) => message),
    once(worker, 'exit', settled).then(([code, signal]) => {
      throw new WorkerCrash(`A worker stopped with ${signal ?? `exit code ${code}`}.`)
    }),
  ]).finally(() => settled.abort())
}

/** The worker died before it answered, as native code does when it panics or runs out of memory. */
export class WorkerCrash extends Error {}

async function takeWorker(): Promise<ChildProcess> {
  for (const worker of idle) {
    idle.delete(worker)
    worker.ref()
    worker.channel?.ref()
    return worker
  }
  return startWorker()
}

function forkWorker(execArgv: string[] = []): ChildProcess {
  return fork(entry, {
    serialization: 'advanced',
    execArgv,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
}

async function startWorker(): Promise<ChildProcess> {
  const worker = forkWorker()
  worker.on('exit', () => idle.delete(worker))
  await nextMessage(worker)
  return worker
}

async function ask(request: Request, signal?: AbortSignal): Promise<Reply> {
  signal?.throwIfAborted()
  const worker = await takeWorker()
  let killer: NodeJS.Timeout | undefined
  const cancel = (): void => {
    killer = setTimeout(() => worker.kill('SIGKILL'), graceMilliseconds)
  }
  signal?.addEventListener('abort', cancel)
  try {
    signal?.throwIfAborted()
    worker.send(request)
    return (await nextMessage(worker)) as Reply
  } finally {
    signal?.removeEventListener('abort', cancel)
    clearTimeout(killer)
    if (worker.connected && !worker.killed) {
      worker.unref()
      worker.channel?.unref()
      idle.add(worker)
    }
  }
}

/**
 * Calls an exported function of a module in a process at this one's priority, one job for each core. Arguments
 * and the result are structured clones. A `BuildError` crosses back as itself.
 *
 * @example
 * await inWorker<typeof deflate>(new URL('./deflate.ts', import.meta.url), 'deflate', [bytes], signal)
 */
export async function inWorker<Job extends (...args: never[]) => unknown>(
  module: URL,
  name: string,
  args: Parameters<Job>,
  signal?: AbortSignal,
): Promise<Awaited<ReturnType<Job>>> {
  const reply = await limit(() => ask({ module: module.href, name, args }, signal)).finally(() =>
    signal?.throwIfAborted(),
  )
  return resultOf(reply) as Awaited<ReturnType<Job>>
}

function resultOf(reply: Reply): unknown {
  if ('problems' in reply) throw new BuildError(...reply.problems)
  return reply.value
}

export interface OwnWorker {
  /** One at a time. */
  call<Job extends (...args: never[]) => unknown>(
    name: string,
    args: Parameters<Job>,
  ): Promise<Awaited<ReturnType<Job>>>
  close(): void
}

/** A process outside the pool, for a module that keeps things from one call to the next. */
export function ownWorker(module: URL): OwnWorker {
  // Its work makes much that is soon dropped.
  const worker = forkWorker(['--max-semi-space-size=64'])
  const ready = nextMessage(worker)
  return {
    async call(name, args) {
      await ready
      worker.send({ module: module.href, name, args } satisfies Request)
      return resultOf((await nextMessage(worker)) as Reply) as never
    },
    close: () => void worker.kill('SIGKILL'),
  }
}
