import { type AnyNode, type Options, parse, parseExpressionAt } from 'acorn'
import { full } from 'acorn-walk'
import { bytesOf, type SourceFile } from '../../project/files.ts'
import { textOf } from '../../project/text.ts'
import type { Refuse } from '../score.ts'

const options: Options = { ecmaVersion: 'latest', allowImportExportEverywhere: true }

/** Stands for whatever would have to be run to be known. No check takes it for a number or a list. */
const code = Symbol('code')

function dataOf(node: AnyNode | null): unknown {
  if (!node || (node.type === 'Identifier' && node.name === 'undefined')) return undefined
  if (node.type === 'Literal') return node.value ?? undefined
  if (node.type === 'ArrayExpression') return node.elements.map(dataOf)
  if (node.type === 'UnaryExpression') {
    const value = dataOf(node.argument)
    if (typeof value !== 'number') return code
    return node.operator === 'void'
      ? undefined
      : node.operator === '-'
        ? -value
        : node.operator === '+'
          ? value
          : code
  }
  if (node.type !== 'ObjectExpression') return code
  return Object.fromEntries(
    node.properties.flatMap((each) =>
      each.type === 'Property' && !each.computed
        ? [[each.key.type === 'Identifier' ? each.key.name : dataOf(each.key), dataOf(each.value)]]
        : [],
    ),
  )
}

/** A title in a legacy encoding is no reason to refuse the numbers round it. */
function lenientText(file: SourceFile): string {
  try {
    return textOf(file)
  } catch {
    return bytesOf(file).toString('latin1')
  }
}

function treeOf(text: string, refuse: Refuse): AnyNode {
  try {
    // An object alone is no statement.
    return /^(\s|\/\/.*\n|\/\*[^*]*\*\/)*\{/.test(text)
      ? parseExpressionAt(text, 0, options)
      : parse(text, options)
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } }
    return refuse(`is damaged: ${message.replace(/ \(\d+:\d+\)$/, '')}.\nExport the song again.`, loc?.line)
  }
}

/** The song in a tracker's export, however it is declared, exported or passed to a player. Nothing is run. */
export function exportedValue(
  file: SourceFile,
  isSong: (value: unknown) => boolean,
  refuse: Refuse,
): unknown {
  const songs: unknown[] = []
  full(treeOf(lenientText(file), refuse), (node) => {
    if (node.type === 'CallExpression') songs.push(...[node.arguments.map(dataOf)].filter(isSong))
    else if (/^(Array|Object)Expression$/.test(node.type)) songs.push(...[dataOf(node)].filter(isSong))
  })
  if (songs.length > 1) refuse(`holds ${songs.length} songs.\nGive each a file of its own.`)
  return songs[0]
}

/** A list of numbers that may have holes. */
export function numbersOf(value: unknown, what: string, refuse: Refuse): (number | undefined)[] {
  if (Array.isArray(value) && value.every((each) => each === undefined || Number.isFinite(each))) return value
  return refuse(
    `is damaged: ${what} is not a list of numbers.\nExport the song again. The file is read and never run.`,
  )
}
