import type { Program } from '@shaderfrog/glsl-parser/ast/index.js'
import type { GlslSyntaxError } from '@shaderfrog/glsl-parser/index.js'
import { BuildError } from '../../problem.ts'
import { isDirective, type Token } from './tokens.ts'

/** A shader's tree, or nothing if it makes sense only once its macros are expanded. It throws for a syntax error. */
export async function syntaxOf(source: string, tokens: Token[], file: string): Promise<Program | undefined> {
  if (tokens.every(({ text }) => isDirective(text))) return
  const { parse } = await import('@shaderfrog/glsl-parser/index.js')
  try {
    return parse(source, { quiet: true, includeLocation: true })
  } catch (error) {
    const { location } = error as GlslSyntaxError
    // Another error is the parser's own, and the browser may still take the shader.
    if (!location) return
    const { preprocess } = await import('@shaderfrog/glsl-parser/preprocessor/index.js')
    try {
      parse(preprocess(source), { quiet: true })
    } catch {
      const { offset, line, column } = location.start
      const found = tokens.find((each) => each.offset + each.text.length > offset)
      const cause = found ? `unexpected "${found.text.split('\n')[0]}"` : 'the shader ends too soon'
      throw new BuildError({ file, line, column, message: `Syntax error: ${cause}.` })
    }
  }
}
