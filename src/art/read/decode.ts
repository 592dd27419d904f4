import iconv from 'iconv-lite'
import { BuildError } from '../../problem.ts'

/** How a file starts in each encoding that shows itself: with a byte-order mark, or with ASCII. */
const starts: [RegExp, string][] = [
  [/^(fffe|[0-7].00)0000/, 'utf-32le'],
  [/^0000(feff|00[0-7].)/, 'utf-32be'],
  [/^(fffe|[0-7].00)/, 'utf-16le'],
  [/^(feff|00[0-7].)/, 'utf-16be'],
  [/^efbbbf/, 'utf-8'],
]

const otherFormats: [RegExp, string][] = [
  [/^1f8b/, 'compressed (SVGZ)'],
  [/^89504e47/, 'a PNG'],
  [/^ffd8ff/, 'a JPEG'],
  [/^47494638/, 'a GIF'],
  [/^52494646/, 'a WebP or a sound'],
  [/^25504446/, 'a PDF'],
  [/^504b0304/, 'a zip'],
]

export function lineAt(text: string, index: number): number {
  return text.slice(0, index).split('\n').length
}

/** The text of an XML file, with line feeds for line ends. */
export function decodeXml(file: string, bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const start = buffer.toString('hex', 0, 4)
  const format = otherFormats.find(([pattern]) => pattern.test(start))?.[1]
  if (format)
    throw new BuildError({ file, message: `This file is ${format}, not SVG.\nSave it as plain SVG.` })
  const encoding = starts.find(([pattern]) => pattern.test(start))?.[1] ?? declaredEncoding(buffer)
  return decode(file, buffer, encoding).replace(/\r\n?/g, '\n')
}

function declaredEncoding(buffer: Buffer): string {
  const declared = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)/.exec(buffer.toString('latin1', 0, 300))?.[1]
  // A declaration that can be read as ASCII is not in a wide encoding, whatever it says.
  return !declared || /^(utf-?(8|16|32)|ucs|unicode)/i.test(declared) ? 'utf-8' : declared
}

function decode(file: string, buffer: Buffer, encoding: string): string {
  if (encoding === 'utf-8') return decodeUtf8(file, buffer)
  // Browsers read all of these names as Windows-1252.
  const name = /^(iso[-_]?8859-1|latin-?1|(us-)?ascii)$/i.test(encoding) ? 'windows-1252' : encoding
  if (iconv.encodingExists(name)) return iconv.decode(buffer, name)
  try {
    return new TextDecoder(name).decode(buffer)
  } catch {
    const message = `It declares the encoding "${encoding}", which is unknown.\nSave it as UTF-8.`
    throw new BuildError({ file, line: 1, message })
  }
}

function decodeUtf8(file: string, buffer: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(buffer)
  } catch {
    const text = buffer.toString()
    const message =
      'This line is not valid UTF-8, and the file declares no other encoding.\n' +
      'Save it as UTF-8, or name its encoding: <?xml version="1.0" encoding="windows-1252"?>.'
    throw new BuildError({ file, line: lineAt(text, text.indexOf('\uFFFD')), message })
  }
}
