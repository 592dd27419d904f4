import { gunzipSync, inflateSync } from 'node:zlib'
import { Decompress } from 'fzstd'
import { refuse } from '../model.ts'
import type { Chunk, TiledLayer } from './format.ts'

function unzstd(bytes: Buffer, { maxOutputLength }: { maxOutputLength: number }): Buffer {
  const parts: Buffer[] = []
  let length = 0
  new Decompress((part) => {
    length += part.length
    if (length > maxOutputLength) throw new RangeError()
    parts.push(Buffer.from(part))
  }).push(bytes, true)
  return Buffer.concat(parts)
}

const unpackers = { '': (bytes: Buffer) => bytes, zlib: inflateSync, gzip: gunzipSync, zstd: unzstd }

/** The global tile ids of a layer or of one of its chunks, of which there must be `count`. */
export function idsOf(path: string, layer: TiledLayer, { data }: Chunk, count: number): ArrayLike<number> {
  const damaged = (cause: string): never =>
    refuse(path, `The layer "${layer.name ?? ''}" is damaged: ${cause}.\nSave the map again in Tiled.`)
  const { compression = '' } = layer
  let ids = data
  if (typeof data === 'string') {
    if (!Object.hasOwn(unpackers, compression))
      refuse(path, `The layer "${layer.name}" is compressed with "${compression}", which is not supported.`)
    if (/[^\w+/=\s]/.test(data)) damaged('its tiles are not in base 64')
    let bytes: Buffer
    try {
      bytes = unpackers[compression as 'zlib'](Buffer.from(data, 'base64'), {
        maxOutputLength: count * 4 + 4,
      })
    } catch {
      return damaged(`its tiles cannot be unpacked with ${compression}`)
    }
    ids = Array.from({ length: bytes.length >> 2 }, (_, index) => bytes.readUInt32LE(index * 4))
  }
  if (!Array.isArray(ids)) return damaged('it has no tiles')
  if (ids.length !== count) damaged(`it has ${ids.length} cells where its size calls for ${count}`)
  if (!ids.every((id) => id === id >>> 0)) damaged('one of its cells is not a tile number')
  return ids
}
