import type { Code } from '../../../pipeline/server/protocol.ts'
import { collectLeftovers } from './leftovers.ts'
import { evalHasAddress, nameBlob, scriptAddress } from './stack.ts'

export type Engine = typeof import('../entry.ts')

/** The engine and the game, loaded and not yet started. */
export interface Copy {
  engine: Engine
  /** Ends its listeners, timers and sound. */
  stop(): void
}

/** The browser's globals that a copy may be given stand-ins for. */
export type StandIns = Record<'localStorage' | 'innerWidth' | 'innerHeight' | 'navigator', unknown>

type Make = (...standIns: unknown[]) => Engine

/** A build as a function, with the number by which its calls are known in a stack trace. */
interface Compiled {
  copy: number
  make: Make
}

let copies = 0

/** What was loaded ahead of time, with no stand-ins and with them. */
const preloaded = new WeakMap<Code, [Compiled, Compiled]>()

const standInNames = ['localStorage', 'innerWidth', 'innerHeight', 'navigator'] as const

/** The body starts on the first line, so that the source map's lines hold. */
function scriptOf(game: string, { id, body }: Code, copy: number, hasStandIns: boolean): string {
  return `(function(${hasStandIns ? standInNames : ''}){${body}\n})
//# sourceURL=${scriptAddress(game, id, copy)}
//# sourceMappingURL=${location.origin}/_scrimp/games/${game}/${id}.map`
}

function compile(game: string, code: Code, hasStandIns: boolean): Compiled {
  const copy = ++copies
  // biome-ignore lint/security/noGlobalEval: running new code in place is this file's job.
  return { copy, make: window.eval(scriptOf(game, code, copy, hasStandIns)) }
}

function compileBlob(game: string, code: Code, hasStandIns: boolean): Promise<Compiled> {
  const copy = ++copies
  const script: HTMLScriptElement & { make?: Make } = document.createElement('script')
  const text = `document.currentScript.make=${scriptOf(game, code, copy, hasStandIns)}`
  script.src = URL.createObjectURL(new Blob([text], { type: 'text/javascript;charset=utf-8' }))
  nameBlob(script.src, scriptAddress(game, code.id, copy))
  return new Promise((resolve, reject) => {
    script.onload = script.onerror = () => {
      URL.revokeObjectURL(script.src)
      if (script.make) resolve({ copy, make: script.make })
      else reject()
    }
    document.documentElement.append(script)
    script.remove()
  })
}

/**
 * Calls back once `loadCopy` can take a build, which in most browsers is at once. WebKit's stack traces do not say
 * where code from `eval` is, so there it is first loaded from a blob.
 */
export function whenLoadable(game: string, code: Code | undefined, callback: () => void): void {
  if (evalHasAddress || !code || preloaded.has(code)) callback()
  else {
    Promise.all([compileBlob(game, code, false), compileBlob(game, code, true)])
      // What does not compile is left to `eval`, which throws the reason.
      .then(
        (both) => preloaded.set(code, both),
        () => {},
      )
      .then(callback)
  }
}

/** Runs a build's top level. */
export function loadCopy(game: string, code: Code, standIns?: StandIns): Copy {
  const { copy, make } = preloaded.get(code)?.[standIns ? 1 : 0] ?? compile(game, code, !!standIns)
  const stop = collectLeftovers(copy)
  try {
    return { engine: make(...standInNames.map((name) => standIns?.[name])), stop }
  } catch (error) {
    stop()
    throw error
  }
}
