import { type AnyNode, parse } from 'acorn'
import { full } from 'acorn-walk'
import { analyze, type Variable } from 'eslint-scope'
import MagicString from 'magic-string'
import { engineFolder } from '../project/paths.ts'

const functionNames =
  /(?<=\b(function\*?|class) )[\w$]+|(?<=\b(var|let|const) )[\w$]+(?= = (\(|function|class|async))/g
const ownName = (name: string): string => name.replace(/^_|\d+$/g, '')

const isFunction = ({ defs, references }: Variable): boolean =>
  defs.some(({ type }) => type === 'FunctionName' || type === 'ClassName') ||
  references.some(({ writeExpr }) => /Function|Class/.test(writeExpr?.type ?? ''))

/**
 * Gives a game's functions and classes back the names that they were written with, for a game that may read them.
 * The bundler calls a class `_Ship` inside itself, and the game's `step` `step2` if the engine has a `step`.
 */
export function withOwnNames(bundle: string, sources: string[]): string {
  const written = new Set(sources.flatMap((text) => text.match(/[\p{ID_Continue}$]+/gu) ?? []))
  const isRenamed = (name: string): boolean => !written.has(name) && written.has(ownName(name))
  if (!written.has('name') || !bundle.match(functionNames)?.some(isRenamed)) return bundle
  const program = parse(bundle, { ecmaVersion: 'latest', allowReturnOutsideFunction: true, ranges: true })
  const { scopes } = analyze(program as never, {
    ecmaVersion: 2022,
    nodejsScope: true,
    fallback: 'iteration',
  })
  const variables = scopes.flatMap((scope) => scope.variables as Variable[])
  const shorthands = new Set<number>()
  full(program, (node) => node.type === 'Property' && node.shorthand && shorthands.add(node.start))

  const names = new Map<number, [end: number, name: string]>()
  const rename = ({ name: old, identifiers, references }: Variable, name: string): void => {
    for (const { start, end } of [...identifiers, ...references.map((use) => use.identifier)] as AnyNode[])
      names.set(start, [end, shorthands.has(start) ? `${old}: ${name}` : name])
  }
  const restored = new Set<string>()
  for (const variable of variables) {
    const own = ownName(variable.name)
    if (!isRenamed(variable.name) || !isFunction(variable)) continue
    if (variable.name.startsWith('_')) {
      if (variable.scope.type === 'class') rename(variable, own)
      continue
    }
    // The bundler heads each file's code with its path.
    const heading = bundle
      .slice(0, (variable.identifiers[0] as AnyNode).start)
      .match(/^ *\/\/ \S.*/gm)
      ?.at(-1)
    if (heading?.includes(engineFolder)) continue
    const isGlobal = scopes[0].through.some(({ identifier }) => identifier.name === own)
    if (isGlobal || restored.has(own) || countDeclarations(sources, own) > 1) continue
    restored.add(own)
    for (const other of variables) if (other.name === own) rename(other, `${own}$other`)
    rename(variable, own)
  }
  const text = new MagicString(bundle)
  // Spaces keep the columns that the source map has.
  for (const [start, [end, name]] of names) text.update(start, end, name.padEnd(end - start))
  return text.toString()
}

/** Two of the game's own with one name cannot both have it. */
function countDeclarations(sources: string[], name: string): number {
  const declaration = new RegExp(
    `\\b(function|class|const|let|var)[\\s*]+${name.replaceAll('$', '\\$')}(?![\\w$])`,
    'g',
  )
  return sources.join('\n').match(declaration)?.length ?? 0
}
