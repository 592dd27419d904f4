import type { EventEmitter } from 'node:events'
import { createRequire } from 'node:module'

type Zopfli = typeof import('@gfx/zopfli')

/** Loading it adds listeners that would end the process at any rejection, handled elsewhere or not, and print all its source. */
export function zopfli(): Zopfli {
  const events = ['uncaughtException', 'unhandledRejection']
  const emitter: EventEmitter = process
  const before = events.map((event) => emitter.listeners(event))
  const loaded: Zopfli = createRequire(import.meta.url)('@gfx/zopfli')
  for (const [index, event] of events.entries()) {
    for (const listener of emitter.listeners(event))
      if (!before[index].includes(listener)) emitter.off(event, listener as () => void)
  }
  return loaded
}
