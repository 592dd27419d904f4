import { crc32 } from 'node:zlib'
import JSZip from 'jszip'

export interface ZipEntry {
  path: string
  bytes: Uint8Array
  /** Absent if it is stored as it is. */
  deflated?: Uint8Array
}

/** What a zip adds to the deflated bytes of a lone `index.html`: two headers, the name twice, and the end record. */
export const containerBytes = 30 + 46 + 22 + 2 * 'index.html'.length

/** The fields that the local header and the central directory share. */
function entryFields({ path, bytes, deflated }: ZipEntry): Buffer {
  const fields = Buffer.alloc(26)
  fields.writeUInt16LE(20, 0) // Version 2.0 can read it.
  fields.writeUInt16LE(Buffer.byteLength(path) > path.length ? 0x800 : 0, 2) // The name is UTF-8.
  fields.writeUInt16LE(deflated ? 8 : 0, 4)
  fields.writeUInt16LE(0x21, 8) // 1 January 1980, whatever the clock says.
  fields.writeUInt32LE(crc32(bytes), 10)
  fields.writeUInt32LE((deflated ?? bytes).length, 14)
  fields.writeUInt32LE(bytes.length, 18)
  fields.writeUInt16LE(Buffer.byteLength(path), 22)
  return fields
}

/** The least valid zip of some files. JSZip cannot write it, as it takes no ready-deflated data. */
export function writeZip(entries: ZipEntry[]): Uint8Array {
  const [locals, centrals]: Buffer[][] = [[], []]
  let offset = 0
  for (const entry of entries) {
    const [fields, name, place] = [entryFields(entry), Buffer.from(entry.path), Buffer.alloc(14)]
    place.writeUInt32LE(offset, 10)
    locals.push(Buffer.concat([Buffer.from('PK\x03\x04'), fields, name, entry.deflated ?? entry.bytes]))
    centrals.push(Buffer.concat([Buffer.from('PK\x01\x02\x14\x00'), fields, place, name]))
    offset += locals.at(-1)!.length
  }
  const central = Buffer.concat(centrals)
  const end = Buffer.alloc(22)
  end.write('PK\x05\x06')
  end.writeUInt16LE(entries.length, 8)
  end.writeUInt16LE(entries.length, 10)
  end.writeUInt32LE(central.length, 12)
  end.writeUInt32LE(offset, 16)
  return new Uint8Array(Buffer.concat([...locals, central, end]))
}

/** Throws unless an independent reader finds exactly these files in the zip. */
export async function verifyZip(zip: Uint8Array, entries: ZipEntry[]): Promise<void> {
  const archive = await JSZip.loadAsync(zip, { checkCRC32: true })
  for (const { path, bytes } of entries) {
    const found = await archive.file(path)?.async('nodebuffer')
    if (!found?.equals(bytes)) throw new Error(`The zip does not hold the ${path} that was put in it.`)
  }
}
