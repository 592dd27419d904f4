// Editors leave fonts, swatches and hidden layers in a file, with links that no browser would ever follow.
import { allTags, childTags, type Tag, tagsById, textOf } from '../tree.ts'
import { replaceLinks } from './links.ts'

const drawnByReference = /^(defs|symbol|pattern|clipPath|mask|marker|filter|(linear|radial)Gradient)$/
const fontFace = /@font-face\s*\{[^{}]*\}/gi
const fontImport = /@import\s*(?:url\(\s*)?("[^"]*"|'[^']*'|[^\s)]*)[^;]*;?/gi
const faceFamily = /(?<=font-family\s*:\s*["']?)[^"';}\s][^"';}\\]*/i
const importedFamily = /(?<=family=|\|)[\w+ -]+/g
const rule = /(?<=^|[{};])([^{};@]+)\{[^{}]*\}/g

const valuesOf = (tags: Iterable<Tag>): string =>
  [...tags].flatMap(({ attributes }) => Object.values(attributes)).join(' ')

function editSheet(sheet: Tag, pattern: RegExp, isUnused: (...match: string[]) => boolean): void {
  sheet.children = [textOf(sheet).replace(pattern, (...match) => (isUnused(...match) ? '' : match[0]))]
}

/** Whether each selector in a list needs a class or an id that is none of the words. */
function matchesNothing(selectors: string, words: ReadonlySet<string>): boolean {
  const needsOther = (selector: string): boolean =>
    !!selector.match(/(?<=[.#])[a-z_][\w-]*(?![^\0-\x7f]|[\w-])/gi)?.some((name) => !words.has(name))
  return !/[([\\]/.test(selectors) && selectors.split(',').every(needsOther)
}

/** The elements that may be drawn, or that something which may be refers to. */
function usedTags(root: Tag, sheets: Tag[]): Set<Tag> {
  const byId = tagsById(root)
  const css = sheets.map(textOf).join('')
  const mayBeShown =
    /display/.test(css) || allTags(root).some(({ attributes }) => attributes.attributeName === 'display')
  const isHidden = ({ attributes: { display, style = '' } }: Tag): boolean =>
    !mayBeShown && (/display\s*:\s*([\w-]+)/.exec(style)?.[1] ?? display) === 'none'
  const used = new Set([root, ...sheets])
  for (const tag of used) {
    const text = tag.name === 'style' ? textOf(tag) : valuesOf([tag])
    for (const id of text.match(/(?<=#)[^\s"'();]+/g) ?? []) if (byId.has(id)) used.add(byId.get(id)!)
    for (const child of childTags(tag))
      if (!drawnByReference.test(child.name) && !isHidden(child)) used.add(child)
  }
  return used
}

function dropUnusedFonts(sheets: Tag[], used: ReadonlySet<Tag>): void {
  const hasText = [...used].some((tag) => tag.name !== 'style' && textOf(tag).trim())
  const css = sheets.map((sheet) => textOf(sheet).replace(fontFace, '').replace(fontImport, ''))
  const styling = `${valuesOf(used)} ${css}`.toLowerCase()
  const isUnused = (family: string): boolean =>
    !hasText || !styling.includes(family.replaceAll('+', ' ').trim().toLowerCase())
  for (const sheet of sheets) {
    editSheet(sheet, fontFace, (face) => !!face.match(faceFamily)?.every(isUnused))
    editSheet(
      sheet,
      fontImport,
      (_, address) => /font/i.test(address) && (address.match(importedFamily)?.every(isUnused) ?? !hasText),
    )
  }
}

/** Empties each link that nothing drawn depends on, so that it is neither embedded nor refused. */
export function dropUnusedLinks(root: Tag): void {
  let hasLinks = false
  replaceLinks(root, ({ address }) => {
    hasLinks = true
    return address
  })
  if (!hasLinks) return
  const tags = allTags(root)
  const sheets = tags.filter(({ name }) => name === 'style')
  const words = new Set(valuesOf(tags).split(/[\s;]+/))
  for (const sheet of sheets) {
    editSheet(sheet, /\/\*.*?(?:\*\/|$)|"[^"\n]*"|'[^'\n]*'|url\([^)]*\)/gs, (part) => part.startsWith('/*'))
    editSheet(sheet, rule, (_, selectors) => matchesNothing(selectors, words))
  }
  const used = usedTags(root, sheets)
  dropUnusedFonts(sheets, used)
  replaceLinks(root, ({ address, from }) => (used.has(from) ? address : 'data:,'))
}
