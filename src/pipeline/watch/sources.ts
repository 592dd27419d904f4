import { statSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { type FSWatcher, watch } from 'chokidar'
import { type Files, readFiles, type SourceFile, sourceFolders } from '../project/files.ts'
import { engineFolder, inProject, isIgnored, onDisk } from '../project/paths.ts'
import { watchLinks } from './links.ts'

/** Each path that differs, with what it now holds, or with nothing if it has gone. */
export type Changes = [path: string, file: SourceFile | undefined][]

export interface SourceListener {
  onChange(files: Files, changes: Changes): void
  onError(error: unknown): void
}

/** A file that is empty or missing is most often half way through a save, so it is given this long to return. */
const saveMilliseconds = 60
/** After this much quiet, whatever was touched is read once more, as chokidar drops events that come close together. */
const quietMilliseconds = 200

export function changesBetween(before: Files, after: Files): Changes {
  const changes: Changes = []
  for (const [path, file] of after) if (before.get(path)?.hash !== file.hash) changes.push([path, file])
  for (const path of before.keys()) if (!after.has(path)) changes.push([path, undefined])
  return changes
}

const isWithin = (path: string, folder: string): boolean => `${path}/`.startsWith(`${folder}/`)

/** The sources that an event at a path may have changed. */
function sourcesAt(path: string): string[] {
  if (isIgnored(path)) return []
  if (sourceFolders.some((folder) => isWithin(path, folder))) return [path]
  return sourceFolders.filter((folder) => !path || isWithin(folder, path))
}

function isFolder(file: string): boolean {
  try {
    return statSync(file).isDirectory()
  } catch {
    return false
  }
}

/**
 * Keeps a listing up with the disk. An event says only where to look: what changed is always found by reading,
 * so no order or kind of events can mislead it. Resolves once it is watching.
 */
export function watchSources(
  root: string,
  first: Files,
  { onChange, onError }: SourceListener,
): Promise<void> {
  let files = first
  let watcher: FSWatcher | undefined
  let opening = Promise.resolve()
  let foldersMoved = false
  const unread = new Set<string>()
  const unconfirmed = new Set<string>()
  let soon: NodeJS.Immediate | undefined
  let afterSave: NodeJS.Timeout | undefined
  let afterQuiet: NodeJS.Timeout | undefined

  const findLinks = watchLinks(root, (path) => note(sourcesAt(path)))

  function read(patient: boolean): void {
    try {
      const next = readFiles(root, files, [...unread])
      const changes = changesBetween(files, next)
      if (patient && changes.some(([, file]) => !file?.content.length)) {
        afterSave ??= setTimeout(read, saveMilliseconds, false)
        return
      }
      clearTimeout(afterSave)
      afterSave = undefined
      unread.clear()
      files = next
      if (changes.length) onChange(files, changes)
    } catch (error) {
      afterSave = undefined
      unread.clear()
      onError(error)
    }
  }

  function confirm(): void {
    for (const path of unconfirmed) unread.add(path)
    unconfirmed.clear()
    read(true)
    findLinks()
    // A folder that is replaced in one go, as by a branch switch, leaves chokidar watching the dead one.
    if (foldersMoved) opening = opening.then(open).catch(onError)
    foldersMoved = false
  }

  function touch(file: string, renamed: boolean): void {
    const paths = sourcesAt(inProject(root, file))
    if (!paths.length) return
    if (isFolder(file)) {
      if (!renamed) return
      foldersMoved = true
    }
    note(paths)
  }

  function note(paths: string[]): void {
    for (const path of paths) {
      unread.add(path)
      unconfirmed.add(path)
    }
    clearImmediate(soon)
    soon = setImmediate(read, true)
    clearTimeout(afterQuiet)
    afterQuiet = setTimeout(confirm, quietMilliseconds)
  }

  async function open(): Promise<void> {
    await watcher?.close()
    // From the top, as `src/shared` and even `src` may come and go.
    const opened = watch([root, onDisk(root, engineFolder)], {
      ignoreInitial: true,
      atomic: false,
      ignored: (file) => !sourcesAt(inProject(root, file)).length,
    })
    watcher = opened
    opened.on('error', (error) => (error as NodeJS.ErrnoException).code === 'ENOENT' || onError(error))
    opened.on('all', (event, file) => touch(file, event === 'addDir'))
    // The system's own events come sooner than chokidar's, and none is held back.
    opened.on('raw', (event, name, details) => {
      const { watchedPath } = details as { watchedPath?: string }
      if (!watchedPath || !name) return
      const isItself = basename(watchedPath) === name && !isFolder(watchedPath)
      touch(join(isItself ? dirname(watchedPath) : watchedPath, name), event === 'rename')
    })
    await new Promise<void>((resolve) => opened.once('ready', resolve))
    for (const folder of sourceFolders) unread.add(folder)
    read(true)
    findLinks()
  }

  opening = open()
  return opening
}
