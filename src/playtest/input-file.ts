import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { BuildError } from '../pipeline/problem.ts'
import { type Input, inputsOf } from './player/input.ts'

/** Reads a list of inputs, or a finding that was saved for this game. */
export function readInputs(path: string | URL, { root, name }: { root: string; name: string }): Input[] {
  const file = path instanceof URL ? fileURLToPath(path) : path
  try {
    const json: unknown = JSON.parse(readFileSync(resolve(root, file), 'utf8').replace(/^\uFEFF/, ''))
    const { game = name } = Object(json)
    if (game !== name) throw new Error(`It was saved for ${game}, not for ${name}.`)
    return inputsOf(json)
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException
    const cause = error instanceof SyntaxError ? `It is not JSON: ${message}.` : message
    throw new BuildError({ file, message: code ? `The inputs cannot be read (${code}).` : cause })
  }
}
