import type { Frame } from '../../../pipeline/server/protocol.ts'

/** The address that a copy of the game goes by in stack traces. `copy` tells two copies of one build apart. */
export function scriptAddress(game: string, build: string, copy: number): string {
  return `${location.origin}/_scrimp/games/${game}/${build}-${copy}.js`
}

const gameFrame = /\/_scrimp\/games\/[^/]+\/(\w+)-(\d+)\.js:(\d+):(\d+)/

/** The frames of a stack trace that are in a game's code, innermost first. */
export function gameFrames(stack: string): Frame[] {
  return [...stack.matchAll(new RegExp(gameFrame, 'g'))].map(([, build, , line, column]) => ({
    build,
    line: Number(line),
    column: Number(column),
  }))
}

/** Which copy of the game, if any, called the function that made this error. */
export function callingCopy({ stack = '' }: Error): number | undefined {
  const caller = stack.split('\n').filter((line) => /:\d+:\d+\)?$/.test(line))[1] ?? ''
  const copy = gameFrame.exec(caller)?.[2]
  return copy ? Number(copy) : undefined
}
