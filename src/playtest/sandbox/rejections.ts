import { describeProblem } from '../../pipeline/terminal/outcomes.ts'
import { observeThrow } from '../check/findings.ts'
import type { Program } from './program.ts'

/**
 * For a command. A promise of Node's own, as from a `Blob`, goes on only after the play that made it is over, so no inputs can be
 * given for its throw. This names its line once and fails the command, where Node would crash.
 */
export function reportRejections(programs: readonly Program[]): void {
  const reported = new Set<string>()
  process.on('unhandledRejection', (thrown) => {
    const program = programs.find((each) => each.trace(thrown).length) ?? programs.at(-1)
    if (!program) throw thrown
    const { signature, place, message } = observeThrow(program, thrown)
    process.exitCode = 1
    if (reported.has(signature)) return
    reported.add(signature)
    console.error(
      describeProblem('error', { ...place, message: `${message}\nAn async function threw this.` }),
    )
  })
}
