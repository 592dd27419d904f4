import { type DefaultTreeAdapterTypes as Html, parse, serialize } from 'parse5'
import { type Element, remove } from './tree.ts'

const named = (names: string): RegExp => new RegExp(`^(${names.replaceAll(' ', '|')})$`)
const isVoid = named('area base br col embed hr img input link meta source track wbr')
const isRaw = named('script style xmp iframe noembed noframes noscript plaintext')
const keepsSpace = named('pre textarea listing script style xmp plaintext title text')
/** The parser may imply these. Whether it does is found by trying. */
const mayOpenItself = named('html head body tbody')
const mayCloseItself = named('html head body p li dt dd option tr td th tbody thead tfoot')
/** Each try parses the page again. */
const mostTries = 200

const isHtml = ({ namespaceURI }: Element): boolean => namespaceURI.endsWith('xhtml')
const childrenOf = (node: Html.ParentNode): Html.ChildNode[] =>
  'content' in node ? node.content.childNodes : node.childNodes

/** ASCII is the same in every encoding that a page may be served with. */
export function asAscii(text: string, special: RegExp): string {
  // A browser reads the entities from 128 to 159 as other characters.
  const entity = (character: string): string => `&#${character.codePointAt(0)};`
  return text.replace(special, entity).replace(/[^\t\n -\x9f]/gu, entity)
}

export function attributeMarkup({ name, value, prefix }: Element['attrs'][number]): string {
  const key = prefix ? `${prefix}:${name}` : name
  if (!value) return ` ${key}`
  const quote = !/[\s>]|^["']/.test(value) ? '' : value.includes('"') && !value.includes("'") ? "'" : '"'
  return ` ${key}=${quote}${asAscii(value, quote === '"' ? /"|&(?=[\w#])/g : /&(?=[\w#])/g)}${quote}`
}

interface Token {
  text: string
  isOptional?: boolean
  /** It ends an element that the end of the page would end as well. */
  isEnd?: boolean
}

function tokensOf(node: Html.ChildNode): Token[] {
  if (node.nodeName === '#comment') return [{ text: `<!--${(node as Html.CommentNode).data}-->` }]
  if ('value' in node) {
    const parent = node.parentNode as Element
    if (isRaw.test(parent.tagName) && isHtml(parent)) return [{ text: node.value }]
    const lead =
      /^(pre|textarea|listing)$/.test(parent.tagName) &&
      parent.childNodes[0] === node &&
      node.value[0] === '\n'
    return [{ text: (lead ? '\n' : '') + asAscii(node.value, /<(?![\s\d=])|&(?=[\w#])/g) }]
  }
  if (!('tagName' in node)) return []
  const { tagName, attrs } = node
  const opening = `<${tagName}${attrs.map(attributeMarkup).join('')}`
  if (!isHtml(node) && !node.childNodes.length)
    return [{ text: `${opening}${/=[^"' ]+$/.test(opening) ? ' ' : ''}/>` }]
  const start = { text: `${opening}>`, isOptional: !attrs.length && mayOpenItself.test(tagName) }
  if (isVoid.test(tagName) && isHtml(node)) return [start]
  const end = {
    text: `</${tagName}>`,
    isOptional: mayCloseItself.test(tagName),
    isEnd: !isRaw.test(tagName) && !keepsSpace.test(tagName),
  }
  return [start, ...childrenOf(node).flatMap(tokensOf), end]
}

export function doctypeOf({ mode }: Html.Document): string {
  if (mode === 'limited-quirks') return '<!doctype html public "-//W3C//DTD XHTML 1.0 Transitional//">'
  return mode === 'no-quirks' ? '<!doctype html>' : ''
}

/** The least HTML that parses as this document, after its doctype. Nothing if none is found. */
export function writeMarkup(document: Html.Document): string | undefined {
  const root = document.childNodes.find((node) => 'tagName' in node)!
  const whole = (top: Html.ChildNode[]): string =>
    serialize({ ...document, childNodes: top.filter((node) => 'tagName' in node) })
  const wanted = whole([root])
  const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join('')
  const isRight = (text: string): boolean => whole(parse(doctypeOf(document) + text).childNodes) === wanted

  const all = tokensOf(root)
  let tokens = all.slice(0, all.findLastIndex(({ isEnd }) => !isEnd) + 1)
  if (!isRight(textOf(tokens))) return isRight(wanted) ? wanted : undefined
  const least = tokens.filter(({ isOptional }) => !isOptional)
  if (isRight(textOf(least))) return textOf(least)
  for (const token of tokens
    .filter(({ isOptional }) => isOptional)
    .slice(0, mostTries)
    .reverse()) {
    const fewer = tokens.filter((each) => each !== token)
    if (isRight(textOf(fewer))) tokens = fewer
  }
  return textOf(tokens)
}

/** Drops comments and indentation, as far as `allText`, the site's code and styles, shows that nothing can tell. */
export function tidyMarkup(parent: Html.ParentNode, allText: string): void {
  const walksNodes = /\b(childNodes|(first|last)Child|(next|previous)Sibling|createTreeWalker)\b/.test(
    allText,
  )
  const showsSpace = /white-?space|xml:space/i.test(allText)
  const tidy = (node: Html.ParentNode): void => {
    if (keepsSpace.test(node.nodeName)) return
    const children = childrenOf(node)
    for (const child of [...children]) if (child.nodeName === '#comment' && !walksNodes) remove(child)
    for (const child of [...children]) {
      if ('tagName' in child) tidy(child)
      if (!('value' in child) || /[^ \t\n]/.test(child.value)) continue
      const index = children.indexOf(child)
      const earlier = children.slice(0, index).findLast(({ nodeName }) => nodeName !== 'script')
      const isRedundant = !earlier
        ? node.nodeName === 'body'
        : 'value' in earlier && /\s$/.test(earlier.value)
      const isLast =
        node.nodeName === 'body' &&
        children
          .slice(index)
          .every((each) => each.nodeName === 'script' || ('value' in each && !each.value.trim()))
      if (/^(html|head)$/.test(node.nodeName)) remove(child)
      else if (showsSpace) continue
      else if (!walksNodes && (isRedundant || (isLast && !/\b(append\w*|write|innerHTML)\b/.test(allText))))
        remove(child)
      else child.value = ' '
    }
  }
  tidy(parent)
}
