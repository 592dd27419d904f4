// What lies outside the watched folders is polled. Events would have to be asked of each folder on the way to it,
// through any link, and asked again whenever one of those was replaced.
import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'

export const pollMilliseconds = 200

/** Text that differs once a file, or one of the first so many in a folder, has been saved, replaced or removed. */
export function signatureOf(path: string, mostFiles = Infinity): string {
  const found = [path]
  const seen = new Set<string>()
  let signature = ''
  for (const file of found) {
    try {
      const stats = statSync(file, { bigint: true, throwIfNoEntry: false })
      // A link may lead back to a folder that it is in.
      const identity = `${stats?.dev}:${stats?.ino}`
      if (stats?.isFile())
        signature += `${file} ${identity} ${stats.size} ${stats.mtimeNs} ${stats.ctimeNs}\n`
      else if (stats?.isDirectory() && !seen.has(identity)) {
        const names = readdirSync(file).filter((name) => !/^(\.|node_modules$)/.test(name))
        found.push(...names.slice(0, Math.max(mostFiles - found.length, 0)).map((name) => join(file, name)))
      }
      seen.add(identity)
    } catch {
      // It has just gone or cannot be read, and counts as missing.
    }
  }
  return signature
}
