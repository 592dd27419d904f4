import { type DefaultTreeAdapterMap, parse } from 'parse5'
import { asAscii, attributeMarkup as attribute } from './site/markup.ts'
import { attributeOf, type Element, elementsIn, textIn } from './site/tree.ts'
import { type PackInput, scriptMark } from './types.ts'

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
  /** All that runs on it is known, so the unpacker may leave globals that none of that uses. */
  mayLeak: boolean
  /** What comes before an unpacker that writes the whole page. Absent if it runs the script alone. */
  shell?: string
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

export function pageOf({
  page,
  stockPage,
  shell,
  linkedCode = [],
}: Omit<PackInput, 'effort' | 'keep'>): Page {
  const document = parse(page)
  const elements = elementsIn(document)
  const isBare =
    stockPage &&
    elements.some((element) => textIn(element) === scriptMark && !element.attrs.length) &&
    elements.every((element) => element.tagName !== 'body' || !textIn(element).trim())
  const isCode = (element: Element): boolean =>
    element.tagName === 'script' && /^$|module|script$/i.test(attributeOf(element, 'type') ?? '')
  const scripts = [
    ...linkedCode,
    ...elements.filter((each) => isCode(each) && textIn(each) !== scriptMark).map(textIn),
  ]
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
    mayLeak: isBare || (shell !== undefined && !scripts.length),
    shell,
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
  const html = (page.shell ?? '') + page.parts.join(embed(page, script))
  const bytes = Buffer.from(html)
  return bytes.length === html.length ? bytes : Buffer.from(`\ufeff${html.replace(/^\ufeff/, '')}`)
}

/** The text that an unpacker rebuilds. */
export function packedText(page: Page, script: string): string {
  return page.shell === undefined ? script : page.parts.join(script)
}

/** The page that holds an unpacker. */
export function unpackerPage(page: Page): Page {
  return page.shell === undefined ? page : { ...page, parts: ['<script>', '</script>'] }
}

/** Whether an HTML parser would hand this over unchanged from inside a `<script>`. */
export function fitsInPage(script: string): boolean {
  return !/<\/script|<!--[\s\S]*<script|[\0\r]/i.test(script)
}
