import type { Frame } from '../../../pipeline/server/protocol.ts'

/** The address that a copy of the game goes by in stack traces. `copy` tells two copies of one build apart. */
export function scriptAddress(game: string, build: string, copy: number): string {
  return `${location.origin}/_scrimp/games/${game}/${build}-${copy}.js`
}

const gameFrame = /\/_scrimp\/games\/[^/]+\/(\w+)-(\d+)\.js:(\d+):(\d+)/

// biome-ignore lint/security/noGlobalEval: it finds out how the game's own code will show.
export const evalHasAddress: boolean = window
  .eval('new Error().stack\n//# sourceURL=probe.js')
  .includes('probe.js')

const blobAddresses = new Map<string, string>()

/** Has code that was loaded from a blob go by a `scriptAddress`. */
export function nameBlob(url: string, address: string): void {
  blobAddresses.set(url, address)
}

function withAddresses(stack: string): string {
  return stack.replace(/blob:\S+?(?=:\d+:\d+)/g, (url) => blobAddresses.get(url) ?? url)
}

/** Where a page game's files are served from. */
let site: string | undefined

export function nameSite(game: string): void {
  site = `${location.origin}/${game}/`
}

/** A frame for a line of one of the project's files, given its path as it is in an address. */
export const sourceFrame = (path: string, line: number): string => `${site}/${path}:${line}:1`

function siteFrames(stack: string, folder: string): Frame[] {
  return stack
    .split(folder)
    .slice(1)
    .flatMap((rest) => {
      const [, path, line, column] = /^([^\s?#]*?)(?:[?#]\S*?)?:(\d+):(\d+)/.exec(rest) ?? []
      return line ? { build: decodeURI(path) || 'index.html', line: +line, column: +column || 1 } : []
    })
}

/** The frames of a stack trace that are in a game's code, innermost first. */
export function gameFrames(stack: string): Frame[] {
  if (site) return siteFrames(stack, site)
  return [...withAddresses(stack).matchAll(new RegExp(gameFrame, 'g'))].map(([, build, , line, column]) => ({
    build,
    line: Number(line),
    column: Number(column),
  }))
}

/**
 * Which copy of the game, if any, called the function that made this error. WebKit drops the frame of a tail call,
 * so a callback such as `() => setTimeout(next)` leaves no caller at all. That is taken to be the `live` copy.
 */
export function callingCopy({ stack = '' }: Error, live: number | undefined): number | undefined {
  const callers = withAddresses(stack)
    .split('\n')
    .filter((line) => !line.endsWith('[native code]'))
  if (!evalHasAddress && callers.length === 1) return live
  const copy = gameFrame.exec(callers.filter((line) => /:\d+:\d+\)?$/.test(line))[1] ?? '')?.[2]
  return copy ? Number(copy) : undefined
}
