// The page is edited as bytes, a character for each, so that whatever its encoding it stays as it was saved.

import { isUtf8 } from 'node:buffer'
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5'
import { attributeOf, elementsIn, indexPath, pathOf, textIn } from '../../packer/index.ts'
import { memoise } from '../memoise.ts'
import { bytesOf, type SourceFile } from '../project/files.ts'
import { textOf } from '../project/text.ts'

export interface Span {
  start: number
  end: number
}

export interface Edit extends Span {
  text: string
}

/** An attribute that loads one of the site's files. */
export interface Link extends Span {
  name: string
  address: string
  /** From the game's folder. */
  path: string
  line: number
}

export interface Script extends Span {
  isModule: boolean
  link?: Link
  /** What is written in the element, and the line that it starts on. */
  code: string
  line: number
}

export interface Markup {
  html: string
  /** Those that run and are the site's own, in order. */
  scripts: Script[]
  links: Link[]
  /** The code of its classic inline scripts and its handlers. */
  inlineCode: string[]
  ids: string[]
  /** The names that its import map gives. */
  mapped: string[]
}

function decoded(text: string): string {
  const bytes = Buffer.from(text, 'latin1')
  return isUtf8(bytes) ? `${bytes}` : text
}

const codeOf = (element: Html.Element): string => decoded(textIn(element))

function linksOf({ tagName, attrs, sourceCodeLocation }: Html.Element): Link[] {
  return attrs.flatMap(({ name, value }) => {
    const loads = name === 'src' || name === 'poster' || (name === 'href' && !/^(a|area|base)$/.test(tagName))
    const path = loads && pathOf(decoded(value), indexPath)
    const place = sourceCodeLocation?.attrs?.[name]
    if (!path || !place) return []
    return {
      name,
      address: value,
      path,
      start: place.startOffset,
      end: place.endOffset,
      line: place.startLine,
    }
  })
}

function scriptOf(element: Html.Element): Script[] {
  const type = attributeOf(element, 'type')?.trim().toLowerCase() ?? ''
  const [link] = linksOf(element)
  if (!/^(module|(text|application)\/(x-)?(java|ecma)script)?$/.test(type)) return []
  if (!link && attributeOf(element, 'src') !== undefined) return []
  const { startOffset: start, endOffset: end, startTag } = element.sourceCodeLocation!
  return [
    {
      start,
      end,
      link,
      isModule: type === 'module',
      code: link ? '' : codeOf(element),
      line: startTag!.endLine,
    },
  ]
}

export const markupOf = memoise((file: SourceFile): Markup => {
  const bytes = bytesOf(file)
  const isWide = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2))
  const html = (isWide ? Buffer.from(`\uFEFF${textOf(file)}`) : bytes).toString('latin1')
  const elements = elementsIn(parse(html, { sourceCodeLocationInfo: true }))
  const scriptElements = elements.filter(({ tagName }) => tagName === 'script')
  const scripts = scriptElements.flatMap(scriptOf)
  const handlers = elements.flatMap(({ attrs }) => attrs.filter(({ name }) => name.startsWith('on')))
  return {
    html,
    scripts,
    links: elements.flatMap(linksOf),
    inlineCode: [
      ...scripts.filter(({ isModule }) => !isModule).map(({ code }) => code),
      ...handlers.map(({ value }) => decoded(value)),
    ],
    ids: elements.flatMap((element) => attributeOf(element, 'id') ?? []),
    mapped: scriptElements
      .filter((element) => attributeOf(element, 'type') === 'importmap')
      .flatMap((element) => codeOf(element).match(/(?<=")[^"]+(?="\s*:\s*")/g) ?? []),
  }
})

/** Each line stays where it was, so that an error's line is still the author's. Of edits that overlap, the first is made. */
export function edited({ html }: Markup, edits: readonly Edit[]): Buffer {
  let [result, from] = ['', 0]
  for (const { start, end, text } of edits.toSorted((one, other) => one.start - other.start)) {
    if (start < from) continue
    result += html.slice(from, start) + text + html.slice(start, end).replace(/[^\n]/g, '')
    from = end
  }
  return Buffer.from(result + html.slice(from), 'latin1')
}
