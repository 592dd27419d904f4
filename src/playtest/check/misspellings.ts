import { type AnyNode, parse } from 'acorn'
import { full } from 'acorn-walk'
import { closest } from 'fastest-levenshtein'
import type { Program } from '../sandbox/program.ts'

const builtIn = [Object, Array, String, Number, Map, Set].map(({ prototype }) => prototype)

function isInState(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return isInState(node.object)
  return node.type === 'Identifier' && node.name === 'state'
}

/**
 * A warning for each part of `state` that an expression names and the game never does. It would be `undefined`
 * all through a long search. It is no error, as a game may put a name together.
 */
export function misspellingsIn(source: string, { words }: Program): string[] {
  const unknown = new Set<string>()
  full(parse(`(${source}\n)`, { ecmaVersion: 'latest' }), (node) => {
    if (node.type !== 'MemberExpression' || node.computed || !isInState(node)) return
    const { name } = node.property as { name: string }
    if (!words.has(name) && !builtIn.some((prototype) => name in prototype)) unknown.add(name)
  })
  return [...unknown].map(
    (name) =>
      `"${source}" reads ${name}, which the game never names.\nDid you mean ${closest(name, [...words])}?`,
  )
}
