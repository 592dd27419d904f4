import { SaxesParser, type SaxesTagNS } from 'saxes'
import { BuildError } from '../../problem.ts'
import { limits } from '../limits.ts'
import { svgNamespace, type Tag } from '../tree.ts'
import { decodeXml, lineAt } from './decode.ts'
import { defaultAttributes, expandEntities } from './doctype.ts'

const xlinkNamespace = 'http://www.w3.org/1999/xlink'
const saveAgain = 'Save or export it again as SVG.'

/** Reads an SVG file. What no browser reads (comments, editors' own attributes) is left out. */
export function parseSvg(file: string, bytes: Uint8Array): Tag {
  // The declaration has done its work, and editors leave blank lines before it that XML forbids.
  const text = decodeXml(file, bytes).replace(/^\s*<\?xml\s[^>]*>/, (found) => found.replace(/[^\n]/g, ''))
  if (!text.trim()) throw new BuildError({ file, message: `This file is empty.\n${saveAgain}` })
  if (!/^\s*</.test(text)) {
    const line = lineAt(text, text.search(/\S/))
    throw new BuildError({
      file,
      line,
      message: `This is not SVG: it does not start with a tag.\n${saveAgain}`,
    })
  }

  // Markup copied from a web page has no namespaces, and can mean only these.
  const parser = new SaxesParser({ xmlns: true, additionalNamespaces: { xlink: xlinkNamespace } })
  const fail = (message: string, line = parser.line): never => {
    throw new BuildError({ file, line, message })
  }
  const open: { tag: Tag; namespace: string }[] = []
  let root: Tag | undefined
  let implied = ''
  let doctype = ''
  let defaults = defaultAttributes('')
  let line = 1
  let count = 0
  let ended = false

  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').replace(/\.?$/, '.')
    const summary = ended ? 'This file ends too soon, as if half written' : 'This is not well-formed SVG'
    fail(`${summary}: ${cause}\n${saveAgain}`)
  })
  parser.on('doctype', (found) => {
    doctype = found
    defaults = defaultAttributes(found)
  })
  parser.on('processinginstruction', ({ target }) => {
    if (target !== 'xml-stylesheet') return
    fail('<?xml-stylesheet?> loads a style sheet from outside the file.\nPut its rules in a <style> element.')
  })
  parser.on('opentagstart', ({ name }) => {
    // The parser has read one character past the name, which may be a line end.
    line = parser.column ? parser.line : parser.line - 1
    if (!root && !/(^|:)svg$/.test(name))
      fail(`This is not SVG: it starts with <${name}>.\n${saveAgain}`, line)
    if (open.length >= limits.depth) {
      fail(`Its elements nest past the limit of ${limits.depth} levels deep.\nUngroup some of them.`)
    }
    if (++count > limits.elements) fail(`It is past the limit of ${limits.elements} elements.\nSimplify it.`)
  })
  parser.on('opentag', (found) => {
    if (!root && !found.uri) implied = svgNamespace
    const namespace = found.uri || implied
    if (!root && namespace !== svgNamespace) {
      fail(`This is not SVG: its namespace is "${namespace}".\nWrite xmlns="${svgNamespace}".`, line)
    }
    const parent = open.at(-1)
    const attributes = { ...defaults.get(found.name), ...attributesOf(found) }
    if (parent && parent.namespace !== namespace) attributes.xmlns = namespace
    const tag: Tag = { name: found.local, attributes, children: [], line }
    parent?.tag.children.push(tag)
    root ??= tag
    open.push({ tag, namespace })
  })
  parser.on('closetag', () => open.pop())
  parser.on('text', (found) => open.at(-1)?.tag.children.push(found))
  parser.on('cdata', (found) => open.at(-1)?.tag.children.push(found))

  // Entities are known only once the doctype is read, so the start of the file goes in a tag at a time.
  let read = 0
  while (!doctype && !root && read < text.length) {
    const end = text.indexOf('>', read) + 1 || text.length
    parser.write(text.slice(read, end))
    read = end
  }
  parser.write(expandEntities(file, text, read, doctype))
  ended = true
  parser.close()
  return root!
}

function attributesOf(found: SaxesTagNS): Tag['attributes'] {
  const attributes: Tag['attributes'] = {}
  for (const { name, local, uri, value } of Object.values(found.attributes)) {
    if (uri === xlinkNamespace && local === 'href') attributes.href ??= value
    else if (!uri || name === 'xml:space' || name === 'xml:lang') attributes[name] = value
  }
  if (attributes.attributeName?.endsWith(':href')) attributes.attributeName = 'href'
  return attributes
}
