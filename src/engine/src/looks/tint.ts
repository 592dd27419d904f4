import { checkEmitter } from '../debug/checks.ts'
import { change } from '../scene/keyframes.ts'
import { type SceneNode, scene } from '../scene/model.ts'
import { filterOf } from './filters.ts'

/**
 * Mixes a node and its children towards a colour, keeping their shape. `amount` is from 0 to 1, and is keyframed as
 * opacity is.
 *
 * @example
 * setTint(ball, 'white', 1)
 * linear(ball)
 * elapse(150)
 * setTint(ball, 'white', 0)
 */
export function setTint(node: SceneNode, color: string, amount: number): void {
  if (engineUses.debug) checkEmitter('setTint', +amount)
  // A filter is slow to draw, even one that does nothing.
  if (!amount && !scene.$time && !node.$filter) return
  const filter = filterOf(node)
  filter.$tint ??= { $children: [], $changes: [], $firstOpacity: 0, $lastOpacity: 0 } as unknown as SceneNode
  const tint = filter.$tint
  if (amount || !tint.$firstColor) tint.$firstColor = color
  if (engineUses.time && (scene.$time || (engineUses.timelines && tint.$lastOpacity !== tint.$firstOpacity)))
    tint.$changes.push(change(node, 'opacity', [amount - tint.$lastOpacity]))
  else tint.$firstOpacity = amount
  tint.$lastOpacity = amount
}
