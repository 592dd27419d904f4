import { bestBlock, refit } from '../deflate/block.ts'
import { findMatches } from '../deflate/parse.ts'
import { pick, seeded } from '../random.ts'
import type { Arrangement, Script } from '../script/types.ts'
import { writeScript } from '../script/write.ts'
import { movesFor } from './moves.ts'

/** Scores texts in bits. It may learn from the last one scored, if told that it was kept. */
export interface Judge {
  score(code: string): number
  keep?(): void
}

/** Deflates each text in one pass, parsing it under the codes of the last one kept. */
export function deflateJudge(pageOf: (code: string) => Uint8Array, first: string): Judge {
  let kept = bestBlock(pageOf(first), 0)
  let last = kept
  return {
    score(code) {
      last = refit(findMatches(pageOf(code)), kept.lengths)
      return last.bits
    },
    keep() {
      kept = last
    },
  }
}

export interface Annealing {
  tries: number
  seed: number
  /** How many bits worse a step may be at the start. The allowance falls to none. */
  heat: number
}

export function rearrange(
  script: Script,
  first: Arrangement,
  judge: Judge,
  { tries, seed, heat }: Annealing,
): Arrangement {
  const random = seeded(seed)
  const moves = movesFor(script)
  let current = { arrangement: first, bits: judge.score(writeScript(script, first)) }
  let best = current
  for (let attempt = 0; attempt < tries && moves.length; attempt++) {
    const arrangement = pick(moves, random)(current.arrangement, random)
    if (!arrangement) continue
    const bits = judge.score(writeScript(script, arrangement))
    const allowance = heat * (1 - attempt / tries) * (random(1000) / 1000) ** 2
    if (bits > current.bits + allowance) continue
    judge.keep?.()
    current = { arrangement, bits }
    if (bits <= best.bits) best = current
  }
  return best.arrangement
}
