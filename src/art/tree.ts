export const svgNamespace = 'http://www.w3.org/2000/svg'

/** An element with namespace prefixes resolved: `xlink:href` is `href`, and `xmlns` marks a change of language. */
export interface Tag {
  name: string
  attributes: Record<string, string>
  children: (Tag | string)[]
  /** Where it starts in its file, from 1. */
  line?: number
}

export function tag(name: string, attributes: Tag['attributes'], children: Tag['children'] = []): Tag {
  return { name, attributes, children }
}

export function childTags(parent: Tag): Tag[] {
  return parent.children.filter((child) => typeof child !== 'string')
}

/** The element and all below it, in document order. */
export function allTags(root: Tag, found: Tag[] = []): Tag[] {
  found.push(root)
  for (const child of childTags(root)) allTags(child, found)
  return found
}

export function copyOf(original: Tag): Tag {
  const children = original.children.map((child) => (typeof child === 'string' ? child : copyOf(child)))
  return { ...original, attributes: { ...original.attributes }, children }
}

/** Removes the elements below `root` that match, with their contents. */
export function removeTags(root: Tag, matches: (tag: Tag) => boolean): void {
  root.children = root.children.filter((child) => typeof child === 'string' || !matches(child))
  for (const child of childTags(root)) removeTags(child, matches)
}

export function textOf(parent: Tag): string {
  return parent.children.filter((child) => typeof child === 'string').join('')
}

/** Of two elements with one id, the first has it, as in a browser. */
export function tagsById(root: Tag): Map<string, Tag> {
  return new Map(
    allTags(root)
      .filter(({ attributes }) => attributes.id)
      .reverse()
      .map((found) => [found.attributes.id, found]),
  )
}

/** The id that an attribute points to, where its value is `#id` or starts with `url(#id)`. */
export function referenceIn(name: string, value: string): string | undefined {
  return (name === 'href' ? /^#(.*)/ : /^url\(#([^)]*)\)/).exec(value)?.[1]
}

export function referencesOf({ attributes }: Tag): string[] {
  return Object.entries(attributes).flatMap(([name, value]) => referenceIn(name, value) ?? [])
}
