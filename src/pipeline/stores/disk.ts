import { createHash } from 'node:crypto'
import { mkdir, readdir, readFile, rm, stat, utimes } from 'node:fs/promises'
import { join } from 'node:path'
import { workFolder } from '../project/paths.ts'
import { scratchFolder, writeAtomically } from './atomic.ts'

export const cacheFolder = `${workFolder}/cache`

const checksumLength = 32
const abandonedAfter = 60 * 60 * 1000

export interface Disk {
  read(key: string): Promise<Buffer | undefined>
  write(key: string, bytes: Buffer): Promise<void>
}

function checksum(key: string, bytes: Buffer): Buffer {
  return createHash('sha256').update(key).update(bytes).digest()
}

async function newestFirst(folder: string): Promise<{ file: string; size: number; used: number }[]> {
  const entries = (await readdir(folder)).map(async (name) => {
    const stats = await stat(join(folder, name)).catch(() => undefined)
    return stats ? [{ file: join(folder, name), size: stats.size, used: stats.mtimeMs }] : []
  })
  return (await Promise.all(entries)).flat().sort((a, b) => b.used - a.used)
}

/** Drops the entries that were used longest ago, and whatever a killed process left half written. */
async function prune(root: string, cap: number): Promise<void> {
  let kept = 0
  for (const { file, size } of await newestFirst(join(root, cacheFolder))) {
    kept += size
    if (kept > cap) await rm(file, { force: true })
  }
  for (const { file, used } of await newestFirst(join(root, scratchFolder))) {
    if (Date.now() - used > abandonedAfter) await rm(file, { force: true })
  }
}

/** A file for each entry, led by a checksum. Whatever goes wrong with one is a miss, and never a failed build. */
export function openDisk(root: string, cap: number): Disk {
  let writtenSincePrune = Infinity
  return {
    async read(key) {
      const file = join(root, cacheFolder, key)
      const entry = await readFile(file).catch(() => undefined)
      const bytes = entry?.subarray(checksumLength)
      if (!bytes || !checksum(key, bytes).equals(entry!.subarray(0, checksumLength))) return
      await utimes(file, new Date(), new Date()).catch(() => {})
      return bytes
    },
    async write(key, bytes) {
      try {
        await mkdir(join(root, cacheFolder), { recursive: true })
        await writeAtomically(root, `${cacheFolder}/${key}`, Buffer.concat([checksum(key, bytes), bytes]))
        writtenSincePrune += bytes.length + checksumLength
        if (writtenSincePrune > cap / 10) {
          writtenSincePrune = 0
          await prune(root, cap * 0.9)
        }
      } catch {
        // A full or read-only disk costs only time.
      }
    },
  }
}
