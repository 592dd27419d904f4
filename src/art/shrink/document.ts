import { allTags, type Tag, textOf } from '../tree.ts'
import { writeXml } from '../write.ts'
import { roundPathFinely } from './witness.ts'

const label = /^(version|baseProfile|role|data-.*|aria-.*)$/

/**
 * Shrinks a file that is drawn the safe way. resvg cannot vouch for such a file, so this changes only what
 * no browser could show.
 */
export function shrinkDocument(root: Tag): void {
  const tags = allTags(root)
  const css = tags.map((tag) => (tag.name === 'style' ? textOf(tag) : '')).join('')
  // An animation or a selector can depend on any attribute, and on how it is written.
  if (/[[\\]/.test(css) || tags.some(({ name }) => /^(animate.*|set)$/.test(name))) return
  const xml = writeXml(root)
  const mentioned = new Set(xml.match(/(?<=#)[\w-]+/g))
  const hasEscapes = /#[\w-]*[%\\]/.test(xml)
  const keepsPaths = /\bd\s*:/.test(css) || tags.some(({ name }) => name === 'marker')
  for (const tag of tags) {
    const { attributes } = tag
    if (!hasEscapes && /^[\w-]+$/.test(attributes.id ?? '') && !mentioned.has(attributes.id))
      delete attributes.id
    if (!css.includes('attr(')) {
      for (const name of Object.keys(attributes)) if (label.test(name)) delete attributes[name]
    }
    if (tag.name === 'path' && !keepsPaths) roundPathFinely(tag)
    // Outside strings, one space says as much as many.
    if (tag.name === 'style')
      tag.children = [
        textOf(tag)
          .replace(/("[^"]*"|'[^']*')|\s+/g, (_, text) => text ?? ' ')
          .trim(),
      ]
  }
}
