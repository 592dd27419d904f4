import type { Program } from '@shaderfrog/glsl-parser/ast/index.js'
import { isDirective, isWord, type Token } from './tokens.ts'

/** The game, the other shader and a struct's users all name what such a declaration does. */
const shares = /^(uniform|attribute|varying|in|out|buffer|invariant|struct)$/

function* shortNames(taken: ReadonlySet<string>): Generator<string, never> {
  const letters = 'abcdefghijklmnopqrstuvwxyz'
  for (let index = 0; ; index++) {
    // No keyword is a letter, or a letter and a number.
    const name = letters[index % 26] + (Math.floor(index / 26) || '')
    if (!taken.has(name)) yield name
  }
}

function namesInOrder(words: string[], wanted: ReadonlySet<string>): Map<string, string> {
  const names = shortNames(new Set(words.filter((word) => !wanted.has(word))))
  return new Map(
    [...new Set(words)].filter((word) => wanted.has(word)).map((word) => [word, names.next().value]),
  )
}

/**
 * The tokens' texts, with short names for what nothing outside can name: each function's variables and, in a shader
 * that is whole in its file, the functions and constants too. A name is changed everywhere or nowhere, to one that
 * is not in use, so no scope can come to hide another.
 */
export async function withShortNames(tokens: Token[], { program, scopes }: Program): Promise<string[]> {
  const { FN_BUILT_INS: builtIn } = await import('@shaderfrog/glsl-parser/parser/grammar.js')
  const texts = tokens.map(({ text }) => text)
  const isName = (at: number): boolean => isWord(texts[at]) && texts[at - 1] !== '.'
  const namesAt = (places: number[]): string[] => places.filter(isName).map((at) => texts[at])
  const rename = (places: number[], names: Map<string, string>): void => {
    for (const at of places.filter(isName)) texts[at] = names.get(texts[at]) ?? texts[at]
  }
  const parts = program.map(({ type, location }) => {
    const holds = (offset = -1): boolean => offset >= location!.start.offset && offset < location!.end.offset
    const places = [...tokens.keys()].filter((at) => holds(tokens[at].offset))
    const inner = scopes.slice(1).filter((scope) => holds(scope.location?.start.offset))
    return { isFunction: type === 'function', places, inner }
  })

  const inMacros = texts.filter(isDirective).flatMap((text) => text.match(/\w+/g) ?? [])
  const entries = scopes.flatMap(({ bindings, functions }) => [
    ...Object.entries(bindings),
    ...Object.entries(functions).map(
      ([name, forms]) => [name, Object.values(forms).find((each) => each.declaration)] as const,
    ),
  ])
  const undeclared = entries.filter(([, entry]) => !entry?.declaration).map(([name]) => name)
  // The parser takes these for built-in functions, which WebGL does not have.
  undeclared.push(
    ...texts.filter((text) => /^noise\d?$/.test(text) && !entries.some(([name]) => name === text)),
  )
  const shared = parts
    .map(({ isFunction, places }) => ({ isFunction, words: namesAt(places) }))
    .filter(({ isFunction, words }) =>
      isFunction ? words.includes('struct') : words.some((word) => shares.test(word)),
    )
    .flatMap(({ words }) => words)
  const fixed = new Set(['main', ...builtIn, ...inMacros, ...undeclared, ...shared])
  const isFree = (name: string): boolean => !fixed.has(name)

  const globals = [...Object.keys(scopes[0].bindings), ...Object.keys(scopes[0].functions)]
  const isWhole =
    'main' in scopes[0].functions &&
    !inMacros.includes('include') &&
    undeclared.every((name) => name.startsWith('gl_') || inMacros.includes(name) || shared.includes(name))
  for (const { places, inner } of parts.filter(({ isFunction }) => isFunction)) {
    const locals = inner.flatMap(({ bindings }) => Object.keys(bindings))
    const wanted = new Set(
      locals.filter((name) => isFree(name) && !globals.includes(name) && !(name in scopes[0].types)),
    )
    const kept = [...inMacros, ...globals].filter((name) => !wanted.has(name))
    rename(places, namesInOrder([...namesAt(places), ...kept], wanted))
  }
  const everywhere = [...tokens.keys()]
  if (isWhole)
    rename(everywhere, namesInOrder([...namesAt(everywhere), ...inMacros], new Set(globals.filter(isFree))))
  return texts
}
