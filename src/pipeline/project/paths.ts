import { join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

/** Where Scrimp itself is: the project's own folder in a fork, and under `node_modules` in an install. */
export const kitRoot = join(fileURLToPath(import.meta.url), '../../../..')

export const gamesFolder = 'src/games'
export const sharedFolder = 'src/shared'
/** Always Scrimp's own, whichever project is being built. */
export const engineFolder = 'src/engine/src'
export const stockTemplate = `${engineFolder}/index.pug`

/** All that Scrimp keeps between runs. It is safe to delete. */
export const workFolder = '.scrimp'

export function zipPath(game: string): string {
  return `dist/${game}.zip`
}

export function gameWorkFolder(game: string): string {
  return `${workFolder}/games/${game}`
}

export function isEnginePath(path: string): boolean {
  return `${path}/`.startsWith(`${engineFolder}/`)
}

/** Where a project path is on this machine. */
export function onDisk(root: string, path: string): string {
  return join(isEnginePath(path) ? kitRoot : root, path)
}

/** The opposite of `onDisk`: a relative path with forward slashes, on every system. */
export function inProject(root: string, file: string): string {
  const [inKit, inRoot] = [kitRoot, root].map((base) => relative(base, file).split(sep).join('/'))
  return isEnginePath(inKit) ? inKit : inRoot
}

/** The game whose folder holds a path. */
export function gameOf(path: string): string | undefined {
  return /^src\/games\/([^/]+)\//.exec(path)?.[1]
}

const temporary =
  /^[.#~]|[~#]$|\.(tmp|temp|sw[a-px]|bak|orig|crswap|crdownload|part|autosave)$|___jb_\w+___$|\.tmp[.-]?\w+$|\.sb-[\w-]+$|^4913$/i
const litter = /^(thumbs\.db|desktop\.ini|node_modules|__macosx)$|\.svg\.\d{4}(_\d\d){5}\.\d+\.svg$/i

/** Dotfiles, what editors and file managers leave about, tests, and what Scrimp itself writes. */
export function isIgnored(path: string): boolean {
  return (
    /\.test\.[jt]s$|^src\/games\/[^/]+\/tsconfig\.json$/.test(path) ||
    path.split('/').some((name) => temporary.test(name) || litter.test(name))
  )
}
