import { parseExpression } from '@babel/parser'
import type { ObjectExpression, ObjectProperty, StringLiteral } from '@babel/types'
import { hashOf } from '../../pipeline/project/files.ts'
import { jsonOf } from '../../pipeline/project/json.ts'
import { BuildError } from '../../problem.ts'

/** A test's first `loadGame` bundles the game, which on a busy machine outlasts vitest's five seconds. */
const testGames = 'vitest run src/games --passWithNoTests --testTimeout 60000'

/** The workflow and the editor's task use only `scrimp` and `test:games`, as a project may have its own `build`. */
export const projectScripts: Readonly<Record<string, string>> = {
  start: 'scrimp dev --open-if-interactive',
  build: 'scrimp build',
  check: 'scrimp check',
  new: 'scrimp new',
  scrimp: 'scrimp',
  test: testGames,
  'test:games': testGames,
}

/** What `npm init` writes. */
const placeholderTest = 'echo "Error: no test specified" && exit 1'

const path = 'package.json'

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

function scriptsIn(content: Buffer): Record<string, unknown> {
  const manifest = jsonOf({ path, content, hash: hashOf(content) })
  const refuse = (message: string): never => {
    throw new BuildError({ file: path, message })
  }
  if (content.includes(0)) refuse('is in UTF-16, which npm cannot read.\nSave it as UTF-8.')
  if (!isObject(manifest)) return refuse('is not a JSON object.\nMend it, or delete it.')
  const { scripts = {} } = manifest
  return isObject(scripts) ? scripts : refuse('has "scripts" that are not an object.\nMend or remove them.')
}

/** Of two fields with one name, JSON keeps the last. */
function field(object: ObjectExpression, name: string): ObjectProperty['value'] | undefined {
  return (object.properties as ObjectProperty[]).findLast(({ key }) => (key as StringLiteral).value === name)
    ?.value
}

function topOf(text: string): ObjectExpression {
  return parseExpression(text, { errorRecovery: true }) as ObjectExpression
}

/** Adds a field at the end of an object that is `depth` levels in, and moves no character of the other fields. */
function addField(text: string, object: ObjectExpression, depth: number, name: string, json: string): string {
  const newline = text.includes('\r\n') ? '\r\n' : '\n'
  const indent = /\n([ \t]*)"/.exec(text)?.[1] ?? (topOf(text).properties.length ? undefined : '  ')
  const lineAt = (level: number): string => (indent === undefined ? '' : newline + indent.repeat(level))
  const added = `${lineAt(depth + 1)}${JSON.stringify(name)}:${/^[^:]*":\S/.test(text) ? '' : ' '}${json}`
  const last = object.properties.at(-1)
  return last
    ? `${text.slice(0, last.end!)},${added}${text.slice(last.end!)}`
    : text.slice(0, object.start! + 1) + added + lineAt(depth) + text.slice(object.end! - 1)
}

function setScript(text: string, name: string, command: string): string {
  const top = topOf(text)
  const scripts = field(top, 'scripts') as ObjectExpression | undefined
  if (!scripts) return setScript(addField(text, top, 0, 'scripts', '{}'), name, command)
  const old = field(scripts, name)
  const json = JSON.stringify(command)
  return old
    ? text.slice(0, old.start!) + json + text.slice(old.end!)
    : addField(text, scripts, 1, name, json)
}

/** A package.json with the scripts that it lacks, and their names. The rest of its text stays as it is. */
export function withScripts(content: Buffer): { text: string; added: string[] } {
  const scripts = scriptsIn(content)
  const added = Object.keys(projectScripts).filter(
    (name) => !(name in scripts) || (name === 'test' && scripts.test === placeholderTest),
  )
  return {
    added,
    text: added.reduce((text, name) => setScript(text, name, projectScripts[name]), `${content}`),
  }
}
