import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from './files.ts'

function decode(path: string, bytes: Buffer): string {
  const refuse = (cause: string, line?: number): never => {
    throw new BuildError({ file: path, line, message: `${cause}\nSave it as UTF-8.` })
  }
  const mark = bytes.subarray(0, 4).toString('hex')
  if (mark === 'fffe0000' || mark === '0000feff') refuse('is in UTF-32, which TypeScript cannot read.')
  const encoding = mark.startsWith('fffe') ? 'utf-16le' : mark.startsWith('feff') ? 'utf-16be' : 'utf-8'
  if (encoding === 'utf-8' && bytes.subarray(0, 4).includes(0)) {
    refuse('is not text, or is in UTF-16 with no byte-order mark.')
  }
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    const lines = new TextDecoder(encoding).decode(bytes).split(/\r\n?|\n/)
    return refuse(
      `is not valid ${encoding.toUpperCase()}, and a legacy encoding cannot be guessed safely.`,
      lines.findIndex((line) => line.includes('\uFFFD')) + 1,
    )
  }
}

/** A source file, template or JSON file as text, with no byte-order mark and with `\n` between its lines. */
export const textOf = memoise((file: SourceFile): string =>
  decode(file.path, bytesOf(file)).replace(/\r\n?/g, '\n'),
)

/** Text to search, from a file in any state. Dropping the zeros makes enough sense of UTF-16. */
export const roughText = (content: SourceFile['content']): string => `${content}`.replaceAll('\0', '')
