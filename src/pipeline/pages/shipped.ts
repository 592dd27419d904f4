// Which of the files in a page game's folder go in its zip.

import { posix } from 'node:path'
import { tokenizer } from 'acorn'
import { indexPath, isLitter, pathOf, type SiteFiles } from '../../packer/index.ts'
import { possibleAddresses } from '../bundle/outside.ts'
import { bytesOf } from '../project/files.ts'
import type { GameBuild } from '../steps/game-build.ts'
import { isCode, needsCompiling } from './loader.ts'
import { fromSite, inSite, siteFolder } from './paths.ts'

/** What an author keeps beside a game: settings, notes, tests and editors' own formats. */
const working =
  /^(game|package(-lock)?|[jt]sconfig[\w.]*)\.json$|^[^/]+\.(config\.\w+|lock|ya?ml)$|^coverage\/|(^|\/)((tests?|__tests__)\/|(readme|licen[cs]e|makefile)[^/]*$)|\.(test|spec)\.\w+$|\.(md|map|zip|pug|sh|psd|xcf|kra|ase|aseprite|blend)$/i

/** The strings in a script, so that a comment names nothing. */
function stringsIn(code: string): string[] | undefined {
  try {
    const tokens = [...tokenizer(code, { ecmaVersion: 'latest' })] as {
      type: { label: string }
      value?: string
    }[]
    return tokens.flatMap(({ type, value }) => (/^(string|template)$/.test(type.label) && value) || [])
  } catch {
    // The packer says where its fault is.
  }
}

/** All in a file that may be an address, or the start or the end of one. */
function addressesIn(path: string, bytes: Uint8Array): string[] {
  if (!/\.(html?|[cm]?js|css|json|svg|webmanifest)$/i.test(path)) return []
  const text = Buffer.from(bytes).toString()
  const strings = isCode(path) ? stringsIn(text) : undefined
  const within = strings?.join('\n') ?? text.replace(/<!--[\s\S]*?-->|\/\*\s[\s\S]*?\*\//g, '')
  return [...(strings ?? []), ...possibleAddresses(within)]
    .flatMap((each) => each.split(/\$\{|\}|,\s/))
    .filter((each) => each.length < 200)
}

/**
 * `made` with the files beside it. Those ship as they are, but for sources and working files, which ship only if
 * something that ships names them. `sources` are the project paths of the files that `made` was made from.
 */
export function withFilesBeside(
  { files, game }: GameBuild,
  made: SiteFiles,
  sources: readonly string[],
): SiteFiles {
  const own = [...files.keys()]
    .filter((path) => path.startsWith(`${siteFolder(game)}/`))
    .map((path) => inSite(game, path))
    .filter((path) => !made.has(path) && !isLitter(path) && !needsCompiling(path))
    .sort()
  const site = new Map(made)
  const ship = (path: string): void => void site.set(path, bytesOf(files.get(fromSite(game, path))!))
  const runsFrom = (folder: string): boolean =>
    sources.some((path) => path.startsWith(fromSite(game, folder)))
  const isHeldBack = (path: string): boolean =>
    working.test(path) ||
    sources.includes(fromSite(game, path)) ||
    // With no code that runs from it, src is a folder like another, and dist is an earlier build.
    (path.startsWith('src/') && (runsFrom('src/') || isCode(path))) ||
    (path.startsWith('dist/') && !runsFrom('dist/'))
  const held = new Set(own.filter(isHeldBack))
  for (const path of own) if (!held.has(path)) ship(path)

  for (const [from, bytes] of site) {
    for (const address of new Set(held.size ? addressesIn(from, bytes) : [])) {
      // A script's addresses start from the page, and its imports from itself.
      const targets = [from, indexPath].flatMap((base) => pathOf(address, base) ?? [])
      const mayBeComputed = (path: string): boolean =>
        !isCode(path) &&
        !working.test(path) &&
        (targets.some(
          (start) => start.startsWith('src/') && address.includes('/') && path.startsWith(start),
        ) ||
          posix.basename(path) === posix.basename(address))
      for (const path of held)
        if ((targets.includes(path) || mayBeComputed(path)) && held.delete(path)) ship(path)
    }
  }
  return site
}
