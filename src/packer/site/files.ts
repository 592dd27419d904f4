import { posix } from 'node:path'
import iconv from 'iconv-lite'
import { BuildError } from '../../problem.ts'

/** By path from the top of the zip, with forward slashes. */
export type SiteFiles = Map<string, Uint8Array>

export const indexPath = 'index.html'

/** Far past any entry, and still quick to refuse. */
export const siteLimits = { files: 1000, bytes: 8_000_000 }

/** Counts files as they are found, and throws once there are too many or they are too large. */
export function limitCounter(file: string): (bytes: number) => void {
  let [files, total] = [0, 0]
  return (bytes) => {
    total += bytes
    const passed =
      ++files > siteLimits.files
        ? `${siteLimits.files} files`
        : total > siteLimits.bytes && `${siteLimits.bytes / 1e6} MB`
    if (passed)
      throw new BuildError({
        file,
        message: `holds more than ${passed}, which is the limit.\nGive only what the game ships.`,
      })
  }
}

/** What file managers, editors and package managers leave about. */
export function isLitter(path: string): boolean {
  return path
    .split('/')
    .some((name) => /^\.|^(__MACOSX|node_modules|Thumbs\.db|desktop\.ini)$|~$/i.test(name))
}

export function isOutside(address: string): boolean {
  return /^\s*([a-z][a-z\d+.-]*:|\/\/)/i.test(address)
}

/** The path that an address in a file leads to, unless that is outside the site. */
export function pathOf(address: string, from: string): string | undefined {
  if (isOutside(address) || /^\s*($|#)/.test(address)) return
  const written = address
    .trim()
    .replace(/[?#].*/s, '')
    .replaceAll('\\', '/')
  let path = written
  try {
    path = decodeURIComponent(written)
  } catch {
    // A lone % stands for itself.
  }
  return posix.join(path.startsWith('/') ? '.' : posix.dirname(from), path)
}

/** Text as a browser reads it. With no mark and no `declared` encoding, it is UTF-8 if it can be. */
export function decode(bytes: Uint8Array, declared?: string): string {
  const marks: Record<string, string> = { efbb: 'utf-8', fffe: 'utf-16le', feff: 'utf-16be' }
  const marked = marks[Buffer.from(bytes.subarray(0, 2)).toString('hex')]
  try {
    return new TextDecoder(marked ?? declared ?? 'utf-8', { fatal: !marked && !declared }).decode(bytes)
  } catch {
    return iconv.decode(Buffer.from(bytes), 'windows-1252')
  }
}

/** The encoding that a page's `<meta>` names. */
export function declaredEncoding(page: Uint8Array): string | undefined {
  const name = /<meta[^>]+charset\s*=\s*["']?([\w-]+)/i.exec(
    Buffer.from(page).toString('latin1', 0, 1024),
  )?.[1]
  return name && /^utf-?16/i.test(name) ? 'utf-8' : name
}
