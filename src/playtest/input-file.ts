import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseJson } from '../pipeline/project/json.ts'
import { BuildError } from '../problem.ts'
import { type Input, inputsOf } from './player/input.ts'

/** Reads the JSON of a list of inputs, or of a finding that was saved for this game. `file` says where it is from. */
export function parseInputs(text: string, file: string, name: string): Input[] {
  const json = parseJson(text.replace(/^\uFEFF/, ''), file)
  try {
    const { game = name } = Object(json)
    if (game !== name) throw new Error(`It was saved for ${game}, not for ${name}.`)
    return inputsOf(json)
  } catch (error) {
    throw new BuildError({ file, message: (error as Error).message })
  }
}

export function readInputs(path: string | URL, { root, name }: { root: string; name: string }): Input[] {
  const file = `${path}`.startsWith('file:') ? fileURLToPath(`${path}`) : `${path}`
  let text: string
  try {
    text = readFileSync(resolve(root, file), 'utf8')
  } catch (error) {
    throw new BuildError({
      file,
      message: `The inputs cannot be read (${(error as NodeJS.ErrnoException).code}).`,
    })
  }
  return parseInputs(text, file, name)
}

/** What `--inputs` was given: JSON, or the path of a file of it. */
export function givenInputs(given: string | undefined, game: { root: string; name: string }): Input[] {
  if (given === undefined) return []
  return /^\s*[[{]/.test(given) ? parseInputs(given, '--inputs', game.name) : readInputs(given, game)
}
