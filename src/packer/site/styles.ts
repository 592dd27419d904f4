import { bundleStyles, type Read } from './bundle.ts'
import { indexPath } from './files.ts'
import { isStyleLink, linkedFile } from './links.ts'
import { type Element, setText, textIn } from './tree.ts'

/** Brings each style sheet into the page, minified if it may be. Gives the files that were brought in. */
export async function foldStyles(elements: Element[], read: Read, minify: boolean): Promise<string[]> {
  const folded: string[] = []
  for (const element of elements) {
    const isLink = isStyleLink(element)
    if (!isLink && element.tagName !== 'style') continue
    const path = isLink ? linkedFile(element, read) : indexPath
    // Any other attribute may be there for a script to use.
    if (!path || !element.attrs.every(({ name }) => /^(rel|href|type|media|crossorigin)$/.test(name)))
      continue
    const written = isLink ? read(path)! : textIn(element)
    const line = element.sourceCodeLocation?.startTag?.endLine ?? 1
    const { text, paths, isDoubtful } = await bundleStyles({ path, text: written, line }, read, minify)
    const standsAlone = !/@import/.test(written) && (!path.includes('/') || !/url\(/.test(written))
    // What the minifier warns of, a browser may read in another way.
    const asWritten = standsAlone && (isDoubtful || written.length < text.length)
    const styles = asWritten ? written : text.trim()
    if ((isDoubtful && !asWritten) || /<\/style/i.test(styles)) continue
    element.nodeName = element.tagName = 'style'
    element.attrs = element.attrs.filter(({ name }) => name === 'media')
    setText(element, styles)
    folded.push(...paths)
  }
  return folded
}
