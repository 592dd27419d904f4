import { problemsOf } from '../../problem.ts'
import type { Reply, Request } from './protocol.ts'

async function answer({ module, name, args }: Request): Promise<Reply> {
  try {
    return { value: await (await import(module))[name](...args) }
  } catch (error) {
    return { problems: problemsOf(error) }
  }
}

process.on('message', async (request: Request) => {
  const reply = await answer(request)
  if (process.connected) process.send?.(reply)
})
process.on('disconnect', () => process.exit())
process.send?.('ready')
