import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { type Node, parse } from 'acorn'
import { simple } from 'acorn-walk'

let synthesiser: string | undefined

/**
 * The module `scrimp:zzfx`: the one function that makes ZzFX's samples, cut from the installed package. Importing
 * the package would make an `AudioContext` before any gesture, and none of its object could be shaken out.
 */
export function zzfxModule(): string {
  if (!synthesiser) {
    const source = readFileSync(createRequire(import.meta.url).resolve('zzfx'), 'utf8')
    const members = new Map<string, Node>()
    simple(parse(source, { ecmaVersion: 'latest', sourceType: 'module' }), {
      Property({ key, value }) {
        if (key.type === 'Identifier' && !members.has(key.name)) members.set(key.name, value)
      },
    })
    const member = (name: string): string => {
      const node = members.get(name)
      if (!node) throw new Error(`The installed zzfx has no ZZFX.${name}.`)
      return source.slice(node.start, node.end)
    }
    const standalone = member('buildSamples').replace(/\bthis\.(\w+)/g, (_, name: string) => member(name))
    synthesiser = `export const sampleRate = ${member('sampleRate')}\nexport const buildSamples = ${standalone}`
  }
  return synthesiser
}
