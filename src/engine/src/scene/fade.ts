import { change } from './keyframes.ts'
import { type SceneNode, scene } from './model.ts'

/** Apart from `setOpacity`, as making a node needs it too and must not count as using opacity. */
export function fade(node: SceneNode, opacity: number): void {
  // At time 0 of one timeline, a node may have been faded by another.
  if (engineUses.time && (scene.$time || (engineUses.timelines && node.$lastOpacity !== node.$firstOpacity)))
    node.$changes.push(change(node, 'opacity', [opacity - node.$lastOpacity]))
  else node.$firstOpacity = opacity
  if (engineUses.time) node.$lastOpacity = opacity
}
