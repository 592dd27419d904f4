import fc from 'fast-check'
import { expect, test } from 'vitest'
import { tweaks } from '../../src/packer/code/minify.ts'
import { expectSameBehaviour } from './support/forms.ts'
import { programs } from './support/programs.ts'

// For a long run: PROGRAMS=20000 SEED=2 npx vitest run random-programs
const numRuns = Number(process.env.PROGRAMS ?? 150)
const seed = Number(process.env.SEED ?? 13)

test.each(['bundle', 'script'])(
  'a random %s behaves the same packed',
  { timeout: 180_000 + numRuns * 200 },
  (kind) => {
    const options = fc
      .tuple(fc.subarray(['flattened']), fc.subarray(Object.keys(tweaks), { maxLength: 2 }))
      .map((lists) => lists.flat())
    let finished = 0
    fc.assert(
      fc.property(programs(kind === 'script'), options, (code, chosen) => {
        if (expectSameBehaviour(code, chosen, { kind }).join().includes('the end')) finished++
      }),
      { seed, numRuns },
    )
    expect(finished).toBeGreaterThan(0.9 * numRuns)
  },
)
