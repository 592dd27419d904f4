import { BuildError } from '../problem.ts'
import { lineStarts } from './code/lines.ts'
import type { PackInput } from './types.ts'

/** Some thirty times a full entry, before minifying. */
export const mostCharacters = 3_000_000

/** Throws for more code than can be packed, and names the file that has most of it. */
export function checkLimits({ code, origins }: PackInput): void {
  if (code.length <= mostCharacters) return
  const starts = lineStarts(code)
  const lengths = new Map<string, number>()
  for (const [index, { line, file }] of origins.entries()) {
    const end = starts[origins[index + 1]?.line - 1] ?? code.length
    lengths.set(file, (lengths.get(file) ?? 0) + end - starts[line - 1])
  }
  const [file, length] = [...lengths].sort(([, one], [, other]) => other - one)[0] ?? [undefined, code.length]
  const count = (value: number): string => value.toLocaleString('en-US')
  throw new BuildError({
    file,
    message:
      `makes ${count(length)} of the ${count(code.length)} characters to pack, and the limit is ${count(mostCharacters)}.\n` +
      'Leave some of it out, or work it out when the game starts.',
  })
}
