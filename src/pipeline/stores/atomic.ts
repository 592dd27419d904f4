import { randomUUID } from 'node:crypto'
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { workFolder } from '../project/paths.ts'

export const scratchFolder = `${workFolder}/scratch`

/** Windows refuses for as long as an editor or a virus scanner has the target open, which is seldom long. */
async function renameWhenFree(from: string, to: string, wait = 20): Promise<void> {
  try {
    await rename(from, to)
  } catch (error) {
    const busy = ['EPERM', 'EBUSY', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')
    if (process.platform !== 'win32' || !busy || wait > 1000) throw error
    await setTimeout(wait)
    await renameWhenFree(from, to, wait * 2)
  }
}

async function replace(temporary: string, file: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFile(temporary, content)
    await renameWhenFree(temporary, file)
  } catch (error) {
    await rm(temporary, { force: true })
    throw error
  }
}

/**
 * Replaces a file in one move, so that no reader and no kill ever meets half of it. The file's folder must
 * exist. The part-written copy is kept in the work folder, where a kill leaves it out of the way.
 */
export async function writeAtomically(
  root: string,
  path: string,
  content: string | Uint8Array,
): Promise<void> {
  const file = join(root, path)
  if (await mkdir(join(root, scratchFolder), { recursive: true })) {
    await writeFile(join(root, workFolder, '.gitignore'), '*\n')
  }
  await replace(join(root, scratchFolder, randomUUID()), file, content).catch(
    (error: NodeJS.ErrnoException) => {
      if (error.code !== 'EXDEV') throw error
      return replace(join(dirname(file), `.${randomUUID()}.tmp`), file, content)
    },
  )
}

/** Leaves a file that is already right untouched, so that editors and other watchers stay quiet. */
export async function writeIfChanged(
  root: string,
  path: string,
  content: string | Uint8Array,
): Promise<void> {
  const file = join(root, path)
  const old = await readFile(file).catch(() => undefined)
  if (old?.equals(Buffer.from(content))) return
  await mkdir(dirname(file), { recursive: true })
  await writeAtomically(root, path, content)
}
