import type { SceneNode } from './model.ts'

/**
 * Moves a node's transforms to a new group around it. SMIL stacks an element's animations in the order that they
 * begin, so those of each timeline need an element of their own to act in the order of the calls.
 */
export function wrap(node: SceneNode): void {
  const siblings = node.$parent.$children
  // It keeps its list, which a caller may be about to add to.
  const changes = node.$changes.splice(0)
  node.$parent = siblings[siblings.lastIndexOf(node)] = {
    $markup: '',
    $children: [node],
    ...(!engineUses.showing && { $transform: node.$transform }),
    $changes: changes.filter((change) => change.$kind !== 'opacity'),
    $firstOpacity: 1,
    $parent: node.$parent,
  } as SceneNode
  node.$changes.push(...changes.filter((change) => change.$kind === 'opacity'))
  if (!engineUses.showing) node.$transform = engineUses.realTime ? [] : ''
}
