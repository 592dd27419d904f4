import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, realpathSync, type Stats, statSync } from 'node:fs'
import { posix } from 'node:path'
import { BuildError } from '../../problem.ts'
import { engineFolder, gamesFolder, isIgnored, onDisk, sharedFolder } from './paths.ts'

export interface SourceFile {
  /** Relative to the project, with forward slashes. */
  readonly path: string
  readonly hash: string
  /** The content, or why it cannot be had. Use `bytesOf`. */
  readonly content: Buffer | string
}

/** The project at one moment. A file whose content has not changed is the same object in the next one. */
export type Files = ReadonlyMap<string, SourceFile>

export const sourceFolders = [gamesFolder, sharedFolder, engineFolder]

/** Far above any file that could go into a game. Working files beside the art may be larger, and are never read. */
const largestFile = 32 * 2 ** 20

export function hashOf(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex')
}

export function bytesOf({ path, content }: SourceFile): Buffer {
  if (typeof content === 'string') throw new BuildError({ file: path, message: content })
  return content
}

/** Whether a file went away, or turned into something else, between being listed and being read. */
function vanished(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP'].includes((error as NodeJS.ErrnoException).code ?? '')
}

function contentOf(file: string, stats: Stats): Buffer | string {
  if (stats.size > largestFile)
    return `is ${Math.round(stats.size / 2 ** 20)} MB, which is far over the limit for content.`
  try {
    return readFileSync(file)
  } catch (error) {
    if (vanished(error)) throw error
    return `cannot be read (${(error as NodeJS.ErrnoException).code}).`
  }
}

function visit(
  root: string,
  path: string,
  found: Map<string, SourceFile>,
  before: Files,
  within: string[],
): void {
  if (isIgnored(path)) return
  const file = onDisk(root, path)
  try {
    const stats = statSync(file)
    if (stats.isDirectory()) {
      const real = realpathSync(file)
      // A link may lead back to a folder that it is in.
      if (within.includes(real)) return
      for (const name of readdirSync(file)) visit(root, `${path}/${name}`, found, before, [...within, real])
    } else if (stats.isFile()) {
      const content = contentOf(file, stats)
      const hash = hashOf(content)
      const old = before.get(path)
      found.set(path, old?.hash === hash ? old : { path, hash, content })
    }
  } catch (error) {
    if (!vanished(error)) throw error
  }
}

/** A disk that ignores case still answers to a file's old name after `Hero.svg` has become `hero.svg`. */
function isSpeltSo(root: string, path: string): boolean {
  if (sourceFolders.includes(path) || !path.includes('/')) return true
  const folder = posix.dirname(path)
  try {
    const names = readdirSync(onDisk(root, folder)).map((name) => name.normalize())
    return names.includes(posix.basename(path).normalize()) && isSpeltSo(root, folder)
  } catch (error) {
    if (vanished(error)) return false
    throw error
  }
}

/** Reads the project's source. Given an earlier listing, it reads again only the files or folders named. */
export function readFiles(
  root: string,
  before: Files = new Map(),
  paths: readonly string[] = sourceFolders,
): Files {
  const found = new Map(before)
  for (const path of paths) {
    for (const known of found.keys()) if (known === path || known.startsWith(`${path}/`)) found.delete(known)
    if (isSpeltSo(root, path)) visit(root, path, found, before, [])
  }
  return found
}
