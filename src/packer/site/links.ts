import { parse } from 'parse5'
import { BuildError, type Problem } from '../../problem.ts'
import type { Read } from './bundle.ts'
import { indexPath, pathOf } from './files.ts'
import { attributeOf, type Element, elementsIn } from './tree.ts'

export function scriptKindOf(element: Element): 'classic' | 'module' | undefined {
  if (element.tagName !== 'script' || !element.namespaceURI.endsWith('xhtml')) return
  const type = attributeOf(element, 'type')?.trim().toLowerCase() ?? ''
  if (type === 'module') return type
  const runs =
    /^((text|application)\/(x-)?(java|ecma)script)?$/.test(type) &&
    attributeOf(element, 'nomodule') === undefined
  return runs ? 'classic' : undefined
}

export function isStyleLink(element: Element): boolean {
  return element.tagName === 'link' && attributeOf(element, 'rel')?.trim().toLowerCase() === 'stylesheet'
}

const addressOf = (element: Element): string =>
  attributeOf(element, isStyleLink(element) ? 'href' : 'src') ?? ''

/** The file that a script or a style sheet is in, if the site has it. */
export function linkedFile(element: Element, read: Read): string | undefined {
  const path = pathOf(addressOf(element), indexPath)
  return path && read(path) !== undefined ? path : undefined
}

/** Throws for each script and style sheet that is missing. A host may serve libraries of its own from its root. */
export function checkLinks(texts: ReadonlyMap<string, string>): void {
  const problems = elementsIn(parse(texts.get(indexPath)!, { sourceCodeLocationInfo: true }))
    .filter((element) => scriptKindOf(element) || isStyleLink(element))
    .flatMap((element): Problem[] => {
      const address = addressOf(element)
      const path = pathOf(address, indexPath)
      if (!path || texts.has(path) || address.startsWith('/')) return []
      const message = `<${element.tagName}> links to "${address}", which is missing.\nAdd the file, or take the link out.`
      return [{ file: indexPath, line: element.sourceCodeLocation?.startLine, message }]
    })
  if (problems.length) throw new BuildError(...problems)
}
