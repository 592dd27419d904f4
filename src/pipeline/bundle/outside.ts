import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { type DefaultTreeAdapterTypes as Html, parse } from 'parse5'
import { elementsIn } from '../../packer/index.ts'
import type { Problem } from '../../problem.ts'
import type { Linked } from './link.ts'

const loadingAttributes = /^(src|srcset|imagesrcset|poster|data|background|manifest|href)$/
const inertLinks = /^(monetization|canonical|author|license|help|me)$/i

/** Whatever in some markup, styles or code stands where an address could: in quotes, in brackets or after an `=`. */
export function possibleAddresses(text: string): string[] {
  return text.match(/(?<=["'`(])[^"'`()<>\n]{1,200}(?=["'`)])|(?<==)[^\s"'`<>=]{1,200}/g) ?? []
}

export function addressesInCss(css: string): string[] {
  const references = /(?:url\(|@import|image-set\()\s*(?:"([^"]*)"|'([^']*)')|url\(\s*([^\s"')]+)/gi
  return [...css.replace(/\/\*.*?\*\//gs, '').matchAll(references)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  )
}

function addressesLoadedBy({ tagName, attrs, childNodes }: Html.Element): string[] {
  const attribute = (wanted: string): string => attrs.find(({ name }) => name === wanted)?.value ?? ''
  if (tagName === 'style')
    return childNodes.flatMap((child) => ('value' in child ? addressesInCss(child.value) : []))
  const onlyPoints =
    /^(a|area|base)$/.test(tagName) || (tagName === 'link' && inertLinks.test(attribute('rel')))
  return attrs.flatMap(({ name, value }) => {
    if (name === 'srcdoc') return addressesLoadedByPage(value)
    if (!loadingAttributes.test(name)) return addressesInCss(value)
    return name === 'href' && onlyPoints ? [] : name.endsWith('srcset') ? value.split(/,\s+/) : [value]
  })
}

/** What a page would fetch. A zip holds one file, so a relative address is outside it too. */
export function addressesLoadedByPage(html: string): string[] {
  return elementsIn(parse(html))
    .flatMap(addressesLoadedBy)
    .filter((address) => !/^\s*($|#|data:|about:)/i.test(address))
}

/** A warning for each outside address in a game's code. It may only be shown or linked to, so it is no error. */
export function addressesInCode(linked: Linked, isCode: (path: string) => boolean): Problem[] {
  const map = new TraceMap(linked.sourceMap())
  const addresses =
    /\b(?:https?|wss?):\/\/(?!www\.w3\.org\/)[^\s"'`\\<>)]+|(?<=["'`])\/\/[\w-]+\.[\w.-]+\/[^\s"'`\\]*/g
  return linked.code.split('\n').flatMap((text, index) =>
    [...(/^\s*(\/\/|\/?\*)/.test(text) ? [] : text.matchAll(addresses))].flatMap((match): Problem[] => {
      const { source, line } = originalPositionFor(map, { line: index + 1, column: match.index })
      if (!source || !isCode(source)) return []
      return [
        {
          file: source,
          line,
          message: `names the outside address ${match[0]}.\nAn entry may not load anything from outside its zip.`,
        },
      ]
    }),
  )
}
