import type { Rehearse, Verdict } from '../../packer/index.ts'
import { inWorker, WorkerCrash } from '../workers/pool.ts'
import { keysIn } from './inputs.ts'
import type { Performance, perform } from './perform.ts'

const shownCharacters = 60

function differenceOf(written: Performance, released: Performance): string | undefined {
  if (released.hung) return 'it hung'
  const length = Math.max(written.deeds.length, released.deeds.length)
  for (let index = 0; index < length; index++) {
    const [right, wrong] = [written.deeds[index], released.deeds[index]]
    if (`${right}` === `${wrong}`) continue
    let alike = 0
    while (right && wrong && right[0] === wrong[0] && right[1][alike] === wrong[1][alike]) alike++
    const from = Math.max(0, alike - shownCharacters / 2)
    const told = (deed?: Performance['deeds'][number]): string =>
      deed ? `${deed[0]} "${from ? '…' : ''}${deed[1].slice(from, from + shownCharacters)}"` : 'did no more'
    return `it ${told(wrong)} where the game ${told(right)}`
  }
}

/** Sets each would-be release against a game's bundle as it was written, which starts to play at once. */
export function rehearsalOf(code: string, signal?: AbortSignal): Rehearse {
  const keys = keysIn(code)
  const play = (script: string): Promise<Performance> =>
    inWorker<typeof perform>(
      new URL('./perform.ts', import.meta.url),
      'perform',
      [script, keys],
      signal,
    ).catch((error) => {
      if (!(error instanceof WorkerCrash)) throw error
      return { deeds: [], hung: true }
    })
  const asWritten = `(() => { "use strict"; ${code}\n})()`
  const expected = play(asWritten)
  // A cancelled build may never ask for it.
  expected.catch(() => {})
  let repeated: Promise<Performance> | undefined

  return async ({ script }): Promise<Verdict> => {
    const [written, released] = await Promise.all([expected, play(script)])
    if (written.hung) return { notRun: 'it hung or ran out of memory in the stand-in browser' }
    const differs = differenceOf(written, released)
    if (differs) {
      repeated ??= play(asWritten)
      return differenceOf(written, await repeated)
        ? { notRun: 'it does not play the same way twice' }
        : { differs }
    }
    const { failedToStart } = written
    return failedToStart
      ? { notRun: `it threw "${failedToStart}" as it started in the stand-in browser` }
      : {}
  }
}
