import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { hashOf } from '../../pipeline/project/files.ts'
import { writeIfChanged } from '../../pipeline/stores/atomic.ts'

/** `dist/{game}/`, which knows the files that Scrimp drafted from those that the author has put there or edited. */
export interface EntryFolder {
  path: string
  /** A file's content, if it is there and is not as Scrimp drafted it. */
  authors(name: string): Promise<Buffer | undefined>
  /** Writes a file that the next run may replace. */
  draft(name: string, content: string | Uint8Array): Promise<void>
  write(name: string, content: string | Uint8Array): Promise<void>
}

/** It is kept with the files, and not in the work folder, so that neither outlives the other. */
const recordName = '.drafts.json'

export async function openFolder(root: string, game: string): Promise<EntryFolder> {
  const path = `dist/${game}`
  const read = (name: string): Promise<Buffer | undefined> =>
    readFile(join(root, path, name)).catch((error: NodeJS.ErrnoException) => {
      if (error.code === 'ENOENT') return undefined
      throw error
    })
  const write: EntryFolder['write'] = (name, content) => writeIfChanged(root, `${path}/${name}`, content)
  const drafted: Record<string, string> = await read(recordName)
    .then((record) => Object(JSON.parse(`${record}`)))
    .catch(() => ({}))
  return {
    path,
    write,
    async authors(name) {
      const content = await read(name)
      return content && hashOf(content) !== drafted[name] ? content : undefined
    },
    async draft(name, content) {
      await write(name, content)
      drafted[name] = hashOf(Buffer.from(content))
      await write(recordName, JSON.stringify(drafted))
    },
  }
}
