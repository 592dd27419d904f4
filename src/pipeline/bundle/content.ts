import { type Drawing, idMark } from '../../art/index.ts'
import type { Files } from '../project/files.ts'
import type { Content } from '../project/game.ts'
import { asExpression, jsonOf } from '../project/json.ts'

const letters = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ'

/** All of one length, so that no prefix and id can spell another's. */
function idPrefixes(count: number): string[] {
  let prefixes = [...letters]
  while (prefixes.length < count)
    prefixes = prefixes.flatMap((prefix) => [...letters].map((letter) => prefix + letter))
  return prefixes
}

/** The value of each content file's global, as source text, by path. */
export function contentExpressions(
  content: readonly Content[],
  files: Files,
  drawings: ReadonlyMap<string, Drawing>,
): Map<string, string> {
  const prefixes = idPrefixes([...drawings.values()].filter(({ markup }) => markup.includes(idMark)).length)
  return new Map(
    content.map(({ path, kind }) => {
      if (kind === 'json') return [path, asExpression(jsonOf(files.get(path)!))]
      const { width, height, markup } = drawings.get(path)!
      const named = markup.includes(idMark) ? markup.replaceAll(idMark, prefixes.shift()!) : markup
      return [path, JSON.stringify([width, height, named])]
    }),
  )
}
