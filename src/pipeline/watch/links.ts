import { lstatSync, readdirSync } from 'node:fs'
import { gamesFolder, isIgnored, onDisk, sharedFolder } from '../project/paths.ts'
import { pollMilliseconds, signatureOf } from './signature.ts'

/** The symbolic links, dangling or not, and the files that have another name, at or under a project path. */
function linksUnder(root: string, path: string): string[] {
  const isSource =
    path === 'src' || [gamesFolder, sharedFolder].some((folder) => `${path}/`.startsWith(`${folder}/`))
  if (!isSource || isIgnored(path)) return []
  try {
    const stats = lstatSync(onDisk(root, path))
    if (!stats.isDirectory()) return stats.isSymbolicLink() || stats.nlink > 1 ? [path] : []
    return readdirSync(onDisk(root, path)).flatMap((name) => linksUnder(root, `${path}/${name}`))
  } catch {
    // It has just gone.
    return []
  }
}

/** Reports each link whose far end changes. It gives a way to look for links again, when the folders have changed. */
export function watchLinks(root: string, onChange: (path: string) => void): () => void {
  let links = new Map<string, string | undefined>()
  setInterval(() => {
    for (const [path, before] of links) {
      links.set(path, signatureOf(onDisk(root, path)))
      if (links.get(path) !== before) onChange(path)
    }
  }, pollMilliseconds).unref()
  return () => {
    links = new Map(linksUnder(root, 'src').map((path) => [path, links.get(path)]))
  }
}
