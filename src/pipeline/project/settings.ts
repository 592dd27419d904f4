import { closest, distance } from 'fastest-levenshtein'
import { BuildError, type Problem } from '../../problem.ts'
import type { SourceFile } from './files.ts'
import { jsonOf, placeIn } from './json.ts'
import { textOf } from './text.ts'

/** What `game.json` may say. */
export interface Settings {
  title?: string
  background: string
  budget: number
  precision?: number
  monetization?: string
  keep: string[]
  storeState: boolean
}

export const defaultSettings: Settings = { background: '#000', budget: 13312, keep: [], storeState: true }

const isText = (value: unknown): value is string => typeof value === 'string'
const isWhole = (value: unknown, least: number, most: number): boolean =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most

const rules: Record<keyof Settings, [expected: string, accepts: (value: unknown) => boolean]> = {
  title: ['a string', isText],
  background: ['a CSS colour, such as "#123"', (value) => isText(value) && /^[^;{}<>"]+$/.test(value)],
  budget: ['a whole number of bytes', (value) => isWhole(value, 1, Infinity)],
  precision: ['a number of decimals from 0 to 8', (value) => isWhole(value, 0, 8)],
  monetization: [
    'a payment pointer, such as "$wallet.example/you"',
    (value) => isText(value) && /^(\$|https:\/\/)\S+$/.test(value),
  ],
  keep: ['a list of property names', (value) => Array.isArray(value) && value.every(isText)],
  storeState: ['true or false', (value) => typeof value === 'boolean'],
}

function faultIn(name: string, value: unknown): string | undefined {
  if (Object.hasOwn(rules, name)) {
    if (name === 'background' && /(url|image-set)\(/i.test(`${value}`)) {
      return 'would load a picture for "background".\nGive it a colour, and draw the picture as a sprite.'
    }
    const [expected, accepts] = rules[name as keyof Settings]
    return accepts(value) ? undefined : `"${name}" must be ${expected}, not ${JSON.stringify(value)}.`
  }
  const names = Object.keys(rules)
  const nearest = closest(name.toLowerCase(), names)
  const advice =
    distance(name.toLowerCase(), nearest) <= 3
      ? `Did you mean "${nearest}"?`
      : `The settings are ${names.join(', ')}.`
  return `"${name}" is not a setting.\n${advice}`
}

export function settingsOf(file: SourceFile | undefined): Settings {
  if (!file) return defaultSettings
  const json = jsonOf(file)
  if (typeof json !== 'object' || !json || Array.isArray(json)) {
    throw new BuildError({ file: file.path, message: 'must hold an object, such as { "title": "Moon" }.' })
  }
  const text = textOf(file)
  const keys = [...text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?/g)].filter(([, , colon]) => colon)
  const problems = Object.entries(json).flatMap(([name, value]): Problem[] => {
    const message = name === '$schema' ? undefined : faultIn(name, value)
    const { index } = keys.find(([, key]) => JSON.parse(key) === name)!
    return message ? [{ file: file.path, ...placeIn(text, index), message }] : []
  })
  if (problems.length) throw new BuildError(...problems)
  return { ...defaultSettings, ...json }
}
