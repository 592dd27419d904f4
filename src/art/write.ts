import { svgNamespace, type Tag } from './tree.ts'

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (character) => `&#${character.charCodeAt(0)};`)
}

function xmlOf(node: Tag | string): string {
  if (typeof node === 'string') return escaped(node, /[&<\r]|(?<=]])>/g)
  const attributes = Object.entries(node.attributes)
    .map(([name, value]) => ` ${name}='${escaped(value, /[&<'\t\n\r]/g)}'`)
    .join('')
  const children = node.children.map(xmlOf).join('')
  return `<${node.name}${attributes}${children ? `>${children}</${node.name}>` : '/>'}`
}

/** A whole SVG file. */
export function writeXml(root: Tag): string {
  return xmlOf({ ...root, attributes: { xmlns: svgNamespace, ...root.attributes } })
}

/** Percent-encoded, as that deflates far better than base 64. It is ASCII, and needs no escaping in HTML. */
export function svgDataUri(root: Tag): string {
  return `data:image/svg+xml,${writeXml(root).replace(/[^ -~]+|["#%&]/g, encodeURIComponent)}`
}

/** Markup for an HTML parser, which needs fewer quotes. Inlined art has no text nodes. */
export function writeHtml(nodes: Tag['children']): string {
  return nodes.map((node) => (typeof node === 'string' ? '' : htmlOf(node))).join('')
}

function htmlOf({ name, attributes, children }: Tag): string {
  const bare: string[] = []
  const quoted: string[] = []
  for (const [key, value] of Object.entries(attributes)) {
    if (/^[^\s"'`=<>&]+$/.test(value) && key !== 'd') bare.push(` ${key}=${value}`)
    else quoted.push(` ${key}="${escaped(value, /["&]/g)}"`)
  }
  const start = `<${name}${bare.join('')}${quoted.join('')}`
  const inside = writeHtml(children)
  if (inside) return `${start}>${inside}</${name}>`
  // A slash straight after a bare value would be read as part of it.
  return `${start}${bare.length && !quoted.length ? ' ' : ''}/>`
}
