import { crc32 } from 'node:zlib'
import JSZip from 'jszip'

const fileName = Buffer.from('index.html')

/** What a zip adds to its one file's deflated bytes: two headers, the name twice, and the end record. */
export const containerBytes = 30 + 46 + 22 + 2 * fileName.length

/** The fields that the local header and the central directory share. */
function entryFields(html: Uint8Array, deflated: Uint8Array): Buffer {
  const fields = Buffer.alloc(26)
  fields.writeUInt16LE(20, 0) // Version 2.0 can read it.
  fields.writeUInt16LE(8, 4) // Deflate.
  fields.writeUInt16LE(0x21, 8) // 1 January 1980, whatever the clock says.
  fields.writeUInt32LE(crc32(html), 10)
  fields.writeUInt32LE(deflated.length, 14)
  fields.writeUInt32LE(html.length, 18)
  fields.writeUInt16LE(fileName.length, 22)
  return fields
}

/** The least valid zip that holds `index.html`. JSZip cannot write it, as it takes no ready-deflated data. */
export function writeZip(html: Uint8Array, deflated: Uint8Array): Uint8Array {
  const fields = entryFields(html, deflated)
  const local = Buffer.concat([Buffer.from('PK\x03\x04'), fields, fileName, deflated])
  const central = Buffer.concat([Buffer.from('PK\x01\x02\x14\x00'), fields, Buffer.alloc(14), fileName])
  const end = Buffer.alloc(22)
  end.write('PK\x05\x06')
  end.writeUInt16LE(1, 8)
  end.writeUInt16LE(1, 10)
  end.writeUInt32LE(central.length, 12)
  end.writeUInt32LE(local.length, 16)
  return new Uint8Array(Buffer.concat([local, central, end]))
}

/** Throws unless an independent reader finds exactly this page in the zip. */
export async function verifyZip(zip: Uint8Array, html: Uint8Array): Promise<void> {
  const archive = await JSZip.loadAsync(zip, { checkCRC32: true })
  const found = await archive.file(fileName.toString())?.async('nodebuffer')
  if (!found?.equals(html)) throw new Error('The zip does not hold the page that was put in it.')
}
