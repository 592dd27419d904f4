import { type ParseError, parseExpression } from '@babel/parser'
import { BuildError } from '../../problem.ts'
import { memoise } from '../memoise.ts'
import type { SourceFile } from './files.ts'
import { textOf } from './text.ts'

/** `JSON.parse` does not always say where it stopped. When it does not, a JavaScript parser usually can. */
function faultLine(text: string, message: string): number | undefined {
  const position = /at position (\d+)/.exec(message)?.[1]
  if (position) return text.slice(0, Number(position)).split('\n').length
  try {
    parseExpression(text)
  } catch (error) {
    return (error as ParseError).loc?.line
  }
}

export const jsonOf = memoise((file: SourceFile): unknown => {
  const text = textOf(file)
  if (!text.trim())
    throw new BuildError({ file: file.path, message: 'is empty.\nPut JSON in it, or delete it.' })
  try {
    return JSON.parse(text)
  } catch (error) {
    const { message } = error as Error
    const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')
    throw new BuildError({
      file: file.path,
      line: faultLine(text, message),
      message: `is not valid JSON: ${cause}.`,
    })
  }
})

/** A JSON value as a JavaScript expression, in which a plain `__proto__` key would set the prototype. */
export function asExpression(value: unknown): string {
  return JSON.stringify(value).replace(/(?<=[{,])"__proto__":/g, '["__proto__"]:')
}
