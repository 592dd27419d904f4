import { problemsOf } from '../../problem.ts'
import type { Reply, Request } from './protocol.ts'

type Load = (url: string) => Promise<Record<string, (...args: unknown[]) => unknown>>

async function answer(load: Load, { module, name, args }: Request): Promise<Reply> {
  try {
    return { value: await (await load(module))[name](...args) }
  } catch (error) {
    return { problems: problemsOf(error) }
  }
}

/** Makes this process one of the pool's. */
export function serveJobs(load: Load): void {
  process.on('message', async (request: Request) => {
    const reply = await answer(load, request)
    if (process.connected) process.send?.(reply)
  })
  process.on('disconnect', () => process.exit())
  process.send?.('ready')
}
