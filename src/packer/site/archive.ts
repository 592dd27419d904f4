import { buffer } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { crc32 } from 'node:zlib'
import yauzl from 'yauzl'
import { BuildError } from '../../problem.ts'
import { isLitter, limitCounter, type SiteFiles } from './files.ts'

async function entriesOf(zip: yauzl.ZipFile): Promise<yauzl.Entry[]> {
  const entries: yauzl.Entry[] = []
  await new Promise((resolve, reject) => {
    zip
      .on('entry', (entry) => entries.push(entry))
      .on('end', resolve)
      .on('error', reject)
  })
  return entries
}

/** A name with no flag to say that it is UTF-8 usually is, whatever the format's rule. */
function nameOf({ fileName, fileNameRaw }: yauzl.Entry): string {
  const text = fileNameRaw.toString()
  return (text.includes('\ufffd') ? fileName : text.replaceAll('\\', '/')).replace(/^(\.\/)+/, '')
}

/** The files in a zip, less folders and litter. `file` names it in errors. */
export async function readZip(file: string, bytes: Uint8Array): Promise<SiteFiles> {
  const files: SiteFiles = new Map()
  const count = limitCounter(file)
  try {
    const zip = await promisify<Buffer, yauzl.ZipFile>(yauzl.fromBuffer)(Buffer.from(bytes))
    const entries = (await entriesOf(zip)).filter(
      (entry) => !/(^|\/)$/.test(nameOf(entry)) && !isLitter(nameOf(entry)),
    )
    for (const entry of entries) count(entry.uncompressedSize)
    for (const entry of entries) {
      if (entry.isEncrypted()) throw new Error(`${nameOf(entry)} has a password`)
      const content = await buffer(
        await promisify<yauzl.Entry, NodeJS.ReadableStream>(zip.openReadStream.bind(zip))(entry),
      )
      if (crc32(content) !== entry.crc32) throw new Error(`${nameOf(entry)} fails its checksum`)
      files.set(nameOf(entry), content)
    }
  } catch (error) {
    if (error instanceof BuildError) throw error
    const cause = (error as Error).message.replace(/\.\s.*|\.$/s, '')
    const path = /^(?:invalid relative path|absolute path): (.*)/s.exec((error as Error).message)?.[1]
    throw new BuildError({
      file,
      message: path
        ? `holds the path ${path}, which leads out of the zip.\nZip the game again from its own folder.`
        : `is damaged, or is not a zip: ${cause}.\nZip the game again, or give its folder.`,
    })
  }
  return files
}
