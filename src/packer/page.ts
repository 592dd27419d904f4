import { type DefaultTreeAdapterMap, parse } from 'parse5'
import { type PackInput, scriptMark } from './types.ts'

type Element = DefaultTreeAdapterMap['element']

export interface Page {
  /** The text around each place where the script goes. */
  parts: string[]
  /** The script goes in an attribute, such as `onload`. */
  inAttribute: boolean
  /** Nothing else runs on the page, and the script is a classic one. */
  isBare: boolean
  /** The page's handlers and other scripts, which share the global scope. */
  otherCode: string[]
  hasOtherScripts: boolean
}

function elementsIn(parent: DefaultTreeAdapterMap['parentNode']): Element[] {
  return parent.childNodes.flatMap((node) => ('tagName' in node ? [node, ...elementsIn(node)] : []))
}

function textIn({ childNodes }: Element): string {
  return childNodes.map((node) => ('value' in node ? node.value : '')).join('')
}

/** ASCII is the same in every encoding that a page may be served with. */
function asAscii(text: string, special: RegExp): string {
  const entity = (character: string): string => `&#${character.codePointAt(0)};`
  return text.replace(special, entity).replace(/[^\n -~]/gu, entity)
}

function attribute({ name, value }: { name: string; value: string }): string {
  if (!value) return ` ${name}`
  const text = asAscii(value, /"|&(?=[\w#])/g)
  return /[\s'<=>`]/.test(text) ? ` ${name}="${text}"` : ` ${name}=${text}`
}

/** The body's `bgcolor` reads six hex digits as CSS does, needs no `#` before them, and takes `0` for black. */
function bodyAttribute(given: { name: string; value: string }): string {
  const color =
    given.name === 'style' && /^background:\s*(#[\da-f]{3}|#[\da-f]{6}|black);?$/i.exec(given.value)?.[1]
  if (!color) return attribute(given)
  return ` bgcolor=${/^(#0+|black)$/i.test(color) ? 0 : color.replace(/^#(?=.{6})/, '')}`
}

/** The least HTML that makes the same document. */
function shrink(document: DefaultTreeAdapterMap['document']): string {
  const tags = elementsIn(document).map((element) => {
    const { tagName, attrs } = element
    if (tagName === 'body') return `<body${attrs.map(bodyAttribute).join('')}>`
    // The page is either ASCII or marked as UTF-8.
    if (tagName === 'meta' && attrs.some(({ name }) => name === 'charset')) return ''
    if (/^(html|head)$/.test(tagName) && !attrs.length) return ''
    const open = `<${tagName}${attrs.map(attribute).join('')}>`
    if (tagName === 'title') return `${open}${asAscii(textIn(element), /<(?=\/)|&(?=[\w#])/g)}</title>`
    return tagName === 'script' ? `${open}${textIn(element)}</script>` : open
  })
  const doctype = document.mode === 'no-quirks' ? '<!doctype html>' : ''
  return doctype + tags.join('')
}

export function pageOf({ page, stockPage }: PackInput): Page {
  const document = parse(page)
  const elements = elementsIn(document)
  const isBare =
    stockPage &&
    elements.some((element) => textIn(element) === scriptMark && !element.attrs.length) &&
    elements.every((element) => element.tagName !== 'body' || !textIn(element).trim())
  const scripts = elements
    .filter((element) => element.tagName === 'script' && textIn(element) !== scriptMark)
    .map(textIn)
  const isHandler = ({ name, value }: Element['attrs'][number]): boolean =>
    name.startsWith('on') || /^\s*javascript:/i.test(value)
  return {
    parts: (isBare ? shrink(document) : page).split(scriptMark),
    inAttribute: elements.some(({ attrs }) => attrs.some(({ value }) => value.includes(scriptMark))),
    isBare,
    otherCode: [
      ...scripts,
      ...elements.flatMap(({ attrs }) => attrs.filter(isHandler).map(({ value }) => value)),
    ],
    hasOtherScripts: scripts.length > 0,
  }
}

/** Script text as it stands in the page. */
export function embed({ inAttribute }: Page, script: string): string {
  return inAttribute
    ? script.replaceAll('&', '&amp;').replaceAll('"', '&#34;').replaceAll("'", '&#39;')
    : script
}

/** The page's bytes. A byte order mark outranks whatever encoding a server declares or a browser guesses. */
export function fillPage(page: Page, script: string): Buffer {
  const html = page.parts.join(embed(page, script))
  const bytes = Buffer.from(html)
  return bytes.length === html.length ? bytes : Buffer.from(`\ufeff${html.replace(/^\ufeff/, '')}`)
}

/** Whether an HTML parser would hand this over unchanged from inside a `<script>`. */
export function fitsInPage(script: string): boolean {
  return !/<\/script|<!--[\s\S]*<script|[\0\r]/i.test(script)
}
