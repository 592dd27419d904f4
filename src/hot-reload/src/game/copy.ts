import type { Code } from '../../../pipeline/server/protocol.ts'
import { collectLeftovers } from './leftovers.ts'
import { scriptAddress } from './stack.ts'

export type Engine = typeof import('../entry.ts')

/** The engine and the game, loaded and not yet started. */
export interface Copy {
  engine: Engine
  /** Ends its listeners, timers and sound. */
  stop(): void
}

let copies = 0

/** Runs a build's top level. `globals` stand in for the browser's own, in this copy alone. */
export function loadCopy(game: string, { id, body }: Code, globals: Record<string, unknown> = {}): Copy {
  const stop = collectLeftovers(++copies)
  // The body starts on the first line, so that the source map's lines hold.
  const script = `(function(${Object.keys(globals)}){${body}\n})
//# sourceURL=${scriptAddress(game, id, copies)}
//# sourceMappingURL=${location.origin}/_scrimp/games/${game}/${id}.map`
  try {
    // biome-ignore lint/security/noGlobalEval: running new code in place is this file's job.
    const make = window.eval(script)
    return { engine: make(...Object.values(globals)), stop }
  } catch (error) {
    stop()
    throw error
  }
}
