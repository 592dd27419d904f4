import { allTags, childTags, referenceIn, referencesOf, removeTags, type Tag, tagsById } from '../tree.ts'
import { idMark } from '../types.ts'
import { resource, shape } from './grammar.ts'

/** Removes hidden layers, and definitions and ids that nothing drawn refers to. */
export function removeUnused(root: Tag): void {
  const byId = tagsById(root)
  const used = new Set<Tag>()
  const referred = new Set<Tag>()
  const queue = [root]
  for (const tag of queue) {
    if (used.has(tag)) continue
    used.add(tag)
    for (const target of referencesOf(tag).flatMap((id) => byId.get(id) ?? [])) {
      referred.add(target)
      queue.push(target)
    }
    for (const child of tag.name === 'defs' ? [] : childTags(tag)) {
      const hidden =
        child.attributes.display === 'none' &&
        (shape.test(child.name) || /^(g|use|image|text)$/.test(child.name))
      if (!hidden && !resource.test(child.name) && child.name !== 'defs') queue.push(child)
    }
  }
  const needed = new Set<Tag>()
  for (const tag of allTags(root).reverse()) {
    if (used.has(tag) || childTags(tag).some((child) => needed.has(child))) needed.add(tag)
    if (!referred.has(tag)) delete tag.attributes.id
  }
  removeTags(root, (tag) => !needed.has(tag))
}

function mayReferTo(from: Tag, attribute: string, { name }: Tag): boolean {
  if (attribute === 'fill' || attribute === 'stroke') return /Gradient$|^pattern$/.test(name)
  if (attribute !== 'href') return name === (attribute === 'clip-path' ? 'clipPath' : attribute.split('-')[0])
  if (from.name === 'use') return shape.test(name) || /^(g|use|image|symbol|svg)$/.test(name)
  return from.name === name || (from.name.endsWith('Gradient') && name.endsWith('Gradient'))
}

/** Whether each reference leads to the right kind of element, and none leads round in a loop or very far. */
export function referencesAreSound(root: Tag): boolean {
  const byId = tagsById(root)
  const finished = new Set<Tag>()
  // A loop goes on until it is too deep.
  const visit = (tag: Tag, depth: number): boolean => {
    if (finished.has(tag)) return true
    if (depth > 100) return false
    for (const [attribute, value] of Object.entries(tag.attributes)) {
      const id = referenceIn(attribute, value)
      if (id === undefined) continue
      const target = byId.get(id)
      if (!target || !mayReferTo(tag, attribute, target) || !visit(target, depth + 1)) return false
    }
    const sound = childTags(tag).every((child) => visit(child, depth + 1))
    finished.add(tag)
    return sound
  }
  return visit(root, 0)
}

/** Renames each id to `idMark` and the shortest suffix. */
export function markIds(root: Tag): void {
  const ids = [...tagsById(root).keys()].reverse()
  const names = new Map(ids.map((id, index) => [id, idMark + (index ? (index - 1).toString(36) : '')]))
  for (const { attributes } of allTags(root)) {
    for (const [attribute, value] of Object.entries(attributes)) {
      const name = names.get(attribute === 'id' ? value : (referenceIn(attribute, value) ?? ''))
      if (name) attributes[attribute] = { id: name, href: `#${name}` }[attribute] ?? `url(#${name})`
    }
  }
}
