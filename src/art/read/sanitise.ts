import { allTags, childTags, svgNamespace, type Tag, tag, textOf } from '../tree.ts'

const drawnLanguages = ['http://www.w3.org/1999/xhtml', 'http://www.w3.org/1998/Math/MathML']

/** `flowRoot` is Inkscape's old flowed text, which no browser draws. */
const neverDrawn = /^(script|handler|title|desc|metadata|flowRoot|iframe|object|embed|meta|base)$/

/** Where white space is content. */
const holdsText = /^(text|style|foreignObject)$/

/** Drops scripts, event handlers, hyperlinks and editors' data. The picture stays the same. */
export function sanitise(root: Tag): void {
  const sheets = allTags(root).filter(({ name }) => name === 'style')
  const countsSiblings = sheets.some((sheet) =>
    /:(first|last|nth|only)-|[+~][^{};]{0,200}\{/.test(textOf(sheet)),
  )

  const visit = (parent: Tag, inText: boolean): void => {
    for (const name of Object.keys(parent.attributes)) {
      if (/^on/i.test(name) || (name === 'href' && parent.name === 'a')) delete parent.attributes[name]
    }
    parent.children = parent.children.flatMap((child): Tag['children'] => {
      if (typeof child === 'string') return inText ? [child] : []
      if (isDrawn(child)) return [child]
      // Something must hold its place for a selector such as :nth-child().
      return countsSiblings && parent.name !== 'switch' ? [tag('metadata', {})] : []
    })
    for (const child of childTags(parent)) visit(child, inText || holdsText.test(child.name))
  }
  visit(root, false)
}

function isDrawn({ name, attributes: { xmlns = svgNamespace, requiredExtensions } }: Tag): boolean {
  if (neverDrawn.test(name) || (xmlns !== svgNamespace && !drawnLanguages.includes(xmlns))) return false
  // Illustrator keeps its own copy of the drawing behind an extension that only it has.
  const forEditor = (extension: string): boolean => !drawnLanguages.includes(extension)
  return !(name === 'foreignObject' && requiredExtensions?.trim().split(/\s+/).some(forEditor))
}
