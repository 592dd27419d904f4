import { deserialize, serialize } from 'node:v8'
import { hashOf } from '../project/files.ts'
import { openDisk } from './disk.ts'
import { toolVersion } from './tool-version.ts'

export interface Store {
  /**
   * The value for these inputs, from memory, from disk or else from `compute`. The inputs are JSON and must cover
   * all that the value depends on; the tools' versions are added to them. A throw is not stored.
   */
  get<Value>(inputs: readonly unknown[], compute: () => Promise<Value>): Promise<Value>
}

const megabyte = 2 ** 20

export function openStore(root: string, memoryCap = 8 * megabyte, diskCap = 128 * megabyte): Store {
  const disk = openDisk(root, diskCap)
  /** In order of use, oldest first. */
  const memory = new Map<string, Buffer>()
  let memorySize = 0
  const underWay = new Map<string, Promise<Buffer>>()

  function remember(key: string, bytes: Buffer): void {
    if (!memory.delete(key)) memorySize += bytes.length
    memory.set(key, bytes)
    for (const [oldKey, old] of memory) {
      if (memorySize <= memoryCap) break
      memory.delete(oldKey)
      memorySize -= old.length
    }
  }

  async function make(key: string, compute: () => Promise<unknown>): Promise<Buffer> {
    const stored = await disk.read(key)
    if (stored) return stored
    const bytes = serialize(await compute())
    await disk.write(key, bytes)
    return bytes
  }

  async function find(key: string, compute: () => Promise<unknown>): Promise<Buffer> {
    const found = memory.get(key)
    if (found) return found
    // Games share art. The one that began the work may be cancelled, which is no reason for this one to fail.
    const other = underWay.get(key)
    if (other) return other.catch(() => find(key, compute))
    const made = make(key, compute).finally(() => underWay.delete(key))
    underWay.set(key, made)
    return made
  }

  return {
    async get(inputs, compute) {
      const key = hashOf(JSON.stringify([toolVersion(), inputs]))
      const bytes = await find(key, compute)
      remember(key, bytes)
      return deserialize(bytes)
    },
  }
}
