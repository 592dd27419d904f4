import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { SourceFile } from './files.ts'
import { textOf } from './text.ts'

/** Whether text is JSON, or could be once more is added. */
function startsJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch (error) {
    const { message } = error as Error
    return (
      message.startsWith('Unexpected end') ||
      Number(/ at position (\d+)( \(line.*)?$/.exec(message)?.[1]) >= text.length
    )
  }
}

/** The line and column of an offset, from 1. */
export function placeIn(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: lines.at(-1)!.length + 1 }
}

/** `JSON.parse` does not always say where it stopped, so this looks for the longest start that it does not fault. */
function faultOffset(text: string): number {
  let [sound, unsound] = [0, text.length + 1]
  while (unsound - sound > 1) {
    const middle = (sound + unsound) >> 1
    if (startsJson(text.slice(0, middle))) sound = middle
    else unsound = middle
  }
  return Math.min(sound, text.trimEnd().length)
}

/** `JSON.parse`, with an error that gives the file, the line and the column. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const cause = (error as Error).message
      .replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')
      .replace('\n', '\\n')
    throw new BuildError({
      file,
      ...placeIn(text, faultOffset(text)),
      message: `is not valid JSON: ${cause}.`,
    })
  }
}

export const jsonOf = memoise((file: SourceFile): unknown => {
  const text = textOf(file)
  if (!text.trim())
    throw new BuildError({ file: file.path, message: 'is empty.\nPut JSON in it, or delete it.' })
  return parseJson(text, file.path)
})

/** A JSON value as a JavaScript expression, in which a plain `__proto__` key would set the prototype. */
export function asExpression(value: unknown): string {
  return JSON.stringify(value).replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:')
}
