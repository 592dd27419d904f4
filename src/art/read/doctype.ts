import { BuildError } from '../../problem.ts'
import { limits } from '../limits.ts'
import { lineAt } from './decode.ts'

const entityDeclaration = /<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g
const entityUse = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|&([^\s#&;<>]+);/gs
const predefined = /^(amp|lt|gt|quot|apos)$/

function withoutComments(doctype: string): string {
  return doctype.replace(/<!--.*?(?:-->|$)/gs, '')
}

/** The replacement text of each entity, or null for one that names another file. */
function entitiesOf(doctype: string): Map<string, string | null> {
  const entities = new Map<string, string | null>()
  for (const [, name, double, single] of withoutComments(doctype).matchAll(entityDeclaration)) {
    if (entities.has(name) || predefined.test(name)) continue
    const value = (double ?? single)?.replace(/&#(x[\da-f]{1,5}|\d{1,6});/gi, (_, code) =>
      String.fromCodePoint(Number(`0${code}`)),
    )
    // Plain text may land inside either kind of quotes. Losing line ends keeps the file's line numbers.
    const safe = value?.includes('<') ? value : value?.replace(/"/g, '&quot;').replace(/'/g, '&apos;')
    entities.set(name, safe?.replace(/\n/g, ' ') ?? null)
  }
  return entities
}

/** The text from `start` on with the doctype's entities written out, which the XML parser does not do. */
export function expandEntities(file: string, text: string, start: number, doctype: string): string {
  const entities = entitiesOf(doctype)
  if (!entities.size) return text.slice(start)
  const expanded = new Map<string, string>()
  let position = start
  const fail = (cause: string): never => {
    const message = `${cause}\nWrite the entity's text in its place.`
    throw new BuildError({ file, line: lineAt(text, position), message })
  }
  const expand = (source: string, depth: number): string => {
    let length = source.length
    return source.replace(entityUse, (whole, name: string, index: number) => {
      const value = entities.get(name)
      if (value === undefined) return whole
      if (!depth) position = start + index
      if (value === null) return fail(`The entity ${whole} loads another file, and nothing in a zip may.`)
      if (depth >= limits.entityDepth) {
        fail(`The entity ${whole} contains itself, or is past the limit of ${limits.entityDepth} levels.`)
      }
      const result = expanded.get(name) ?? expand(value, depth + 1)
      expanded.set(name, result)
      length += result.length
      if (length > limits.bytes) fail(`Its entities expand past the limit of ${limits.bytes / 1e6} MB.`)
      return result
    })
  }
  return expand(text.slice(start), 0)
}

/** The attribute values that a doctype gives to elements which do not state them, by element. */
export function defaultAttributes(doctype: string): Map<string, Record<string, string>> {
  const defaults = new Map<string, Record<string, string>>()
  const definition = /\s(?!xmlns)([\w-]+)\s+(?:[A-Z]+|\([^()]*\))\s+(?:#FIXED\s+)?(["'])(.*?)\2/g
  for (const [, element, list] of withoutComments(doctype).matchAll(/<!ATTLIST\s+(\S+)([^<>]*)>/g)) {
    const values = [...list.matchAll(definition)].map(([, name, , value]) => [name, value])
    defaults.set(element, { ...Object.fromEntries(values), ...defaults.get(element) })
  }
  return defaults
}
