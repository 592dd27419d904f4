import { allTags, removeTags, type Tag, textOf } from '../tree.ts'
import { properties, withoutEffect } from './grammar.ts'

interface Declaration {
  name: string
  value: string
  important: boolean
}

interface Rule {
  /** An element's name, `.class`es and `#id`s, all of which must match. */
  parts: string[]
  /** Specificity, then order. */
  rank: number
  declarations: Declaration[]
}

const declaration = /\s*(?:([\w-]+)\s*:((?:[^;"'\\{}]|"[^"\\]*"|'[^'\\]*')*))?(?:;|$)/gy
const rule = /([^{}]+)\{([^{}]*)\}/gy
const compoundSelector = /^(?!$)(\*|[a-zA-Z]+)?([.#][a-zA-Z_][\w-]*)*$/

/** Undefined unless the pattern accounts for all of the text. */
function tokens(css: string, pattern: RegExp): RegExpExecArray[] | undefined {
  // An embedded font or picture is never inlined, and megabytes of anything overflow the patterns' stack.
  if (css.length > 1_000_000 || /url\(\W*data:/i.test(css)) return undefined
  const text = css.replace(/\/\*.*?(\*\/|$)/gs, ' ').trim()
  const found = [...text.matchAll(pattern)]
  return found.reduce((sum, [whole]) => sum + whole.length, 0) === text.length ? found : undefined
}

function parseDeclarations(css: string): Declaration[] | undefined {
  const found = tokens(css, declaration)?.filter(([, name]) => name)
  // An open bracket would swallow the declarations after it.
  if (!found || found.some(([whole]) => whole.split(/[([]/).length !== whole.split(/[)\]]/).length))
    return undefined
  return found.flatMap(([, written, text]) => {
    const value = text.replace(/!\s*important\s*$/i, '')
    const name = written.toLowerCase()
    const names = name === 'marker' ? ['marker-start', 'marker-mid', 'marker-end'] : [name]
    return names.map((each) => ({ name: each, value, important: value !== text }))
  })
}

/** The rules by the last part of their selector. */
function parseSheets(sheets: Tag[]): Map<string, Rule[]> | undefined {
  const rules = new Map<string, Rule[]>()
  let order = 0
  for (const sheet of sheets) {
    const { type = 'text/css', media, xmlns } = sheet.attributes
    const found = tokens(textOf(sheet), rule)
    if (!found || type !== 'text/css' || media || xmlns) return undefined
    for (const [, selectors, block] of found) {
      const declarations = parseDeclarations(block)
      for (const selector of selectors.split(',').map((each) => each.trim())) {
        if (!declarations || !compoundSelector.test(selector)) return undefined
        const parts = selector.split(/(?=[.#])/)
        const weights = parts.map((part) => ({ '#': 1e12, '.': 1e9, '*': 0 })[part[0]] ?? 1e6)
        const rank = weights.reduce((sum, weight) => sum + weight, order++)
        const key = parts.at(-1)!
        if (!rules.has(key)) rules.set(key, [])
        rules.get(key)!.push({ parts, rank, declarations })
      }
    }
  }
  return rules
}

/**
 * Turns style sheets and `style` attributes into plain attributes, so that no rule can reach another picture.
 * A property with no attribute form is kept as `style:name`. Only the CSS that editors write is understood:
 * false means that there is more, such as an at-rule or a combinator, and that the tree is spoilt.
 */
export function applyStyles(root: Tag): boolean {
  const tags = allTags(root)
  const rules = parseSheets(tags.filter(({ name }) => name === 'style'))
  if (!rules) return false
  for (const { name, attributes } of tags) {
    const inline = attributes.style ? parseDeclarations(attributes.style) : []
    if (!inline) return false
    delete attributes.style
    const classes = attributes.class?.split(/\s+/).map((each) => `.${each}`) ?? []
    const traits = new Set(['*', name, ...classes, ...(attributes.id ? [`#${attributes.id}`] : [])])
    const cascade = [...traits]
      .flatMap((trait) => rules.get(trait) ?? [])
      .filter(({ parts }) => parts.every((part) => traits.has(part)))
      .sort((a, b) => a.rank - b.rank)
      .flatMap(({ declarations }) => declarations)
      .concat(inline)
      .sort((a, b) => Number(a.important) - Number(b.important))
    for (const { name: property, value } of cascade) {
      if (properties.has(property)) attributes[property] = value
      else if (!withoutEffect.test(property)) attributes[`style:${property}`] = value
    }
  }
  removeTags(root, ({ name }) => name === 'style')
  return true
}
