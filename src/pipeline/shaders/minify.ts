import { memoise } from '../memoise.ts'
import type { SourceFile } from '../project/files.ts'
import { textOf } from '../project/text.ts'
import { withShortNames } from './names.ts'
import { syntaxOf } from './syntax.ts'
import { isDirective, joined, tightDirective, tokensOf } from './tokens.ts'

function shortNumber(text: string): string {
  const [, whole, fraction] = /^0*(\d*)\.(\d*?)0*$/.exec(text) ?? []
  return text === '.' || whole === undefined ? text : `${whole || (fraction ? '' : 0)}.${fraction}`
}

/** Each directive has a line to itself. */
function written(texts: string[]): string {
  const lines: string[][] = []
  for (const [at, text] of texts.entries()) {
    if (!at || isDirective(text) || isDirective(texts[at - 1])) lines.push([])
    lines.at(-1)!.push(text)
  }
  return lines
    .map((line) => (isDirective(line[0]) ? tightDirective(line[0]) : joined(line.map(shortNumber))))
    .join('\n')
}

/** Throws for a syntax error. */
export const readShader = memoise(async (file: SourceFile) => {
  const tokens = tokensOf(textOf(file))
  return { tokens, syntax: await syntaxOf(textOf(file), tokens, file.path) }
})

/** A shader in the fewest characters. Its tokens are all kept, in their order. */
export async function minifiedShader(file: SourceFile): Promise<string> {
  const { tokens, syntax } = await readShader(file)
  const texts = syntax ? await withShortNames(tokens, syntax) : tokens.map(({ text }) => text)
  // A piece of a shader is joined to others, and the next may start with a directive.
  const ending = texts.includes('main') && !isDirective(texts.at(-1)!) ? '' : '\n'
  return written(texts) + ending
}

/**
 * A shader as tight as a release's, but with its own names and lines. A last comment gives the count of those and
 * its path, by which the dev server's page places what the browser finds wrong with it. It is not parsed, as a
 * reload would wait for that.
 */
export function debugShader(file: SourceFile): string {
  const source = textOf(file)
  const lines = source.split('\n').map((): string[] => [])
  let [line, from] = [0, 0]
  for (const { text, offset } of tokensOf(source)) {
    line += source.slice(from, offset).split('\n').length - 1
    from = offset
    lines[line].push(text)
  }
  return `${lines.map(written).join('\n')}\n//scrimp ${lines.length} ${encodeURI(file.path)}\n`
}
