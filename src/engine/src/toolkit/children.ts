import type { GameObject } from './game-object.ts'
import { radiansPerDegree } from './steering.ts'

/**
 * Puts an object on top of a parent's other children, and returns it. State is a tree, so take it from any other
 * parent first.
 *
 * @example
 * addChild(state.ship, { x: -12, radius: 3, color: 'orange' })
 */
export function addChild<Child extends GameObject>(parent: GameObject, child: Child): Child {
  if (engineUses.debug && (child === parent || parentOf(child, parent) || parentOf(parent, child))) {
    throw new Error('addChild was given an object that is, holds or is already inside the parent.')
  }
  parent.children = [...(parent.children ?? []), child]
  return child
}

/** Takes a child from its parent, if it is there. It is safe in a loop over the children. */
export function removeChild(parent: GameObject, child: GameObject): void {
  parent.children &&= parent.children.filter((other) => other !== child)
}

/** The object, at any depth under `root`, whose child this is. JSON has no way back up, so it is searched for. */
export function parentOf(root: GameObject, child: GameObject): GameObject | undefined {
  for (const other of root.children ?? []) {
    const parent = other === child ? root : parentOf(other, child)
    if (parent) return parent
  }
}

type Placement = Required<Pick<GameObject, 'x' | 'y' | 'rotation' | 'scaleX' | 'scaleY' | 'opacity'>>

/**
 * A copy of an object under `root`, with the position, rotation, scale and opacity that it has in the world. Give
 * it to `sizeOf` for its size there, or to `collides`.
 *
 * @example
 * const muzzle = inWorld(state.tank, state.tank.children[0])
 * state.shells.push({ x: muzzle.x, y: muzzle.y, rotation: muzzle.rotation })
 */
export function inWorld<Child extends GameObject>(root: GameObject, child: Child): Child & Placement {
  const { x = 0, y = 0, rotation = 0, scaleX = 1, scaleY = 1, opacity = 1 } = child
  const placed = { ...child, x, y, rotation, scaleX, scaleY, opacity }
  for (let parent = parentOf(root, child); parent; parent = parentOf(root, parent)) {
    const { x = 0, y = 0, rotation = 0, scaleX = 1, scaleY = 1, opacity = 1 } = parent
    const cos = Math.cos(rotation * radiansPerDegree)
    const sin = Math.sin(rotation * radiansPerDegree)
    const right = placed.x * scaleX
    const down = placed.y * scaleY
    placed.x = x + right * cos - down * sin
    placed.y = y + right * sin + down * cos
    // In a mirror, clockwise is anticlockwise.
    placed.rotation = rotation + (scaleX * scaleY < 0 ? -placed.rotation : placed.rotation)
    placed.scaleX *= scaleX
    placed.scaleY *= scaleY
    placed.opacity *= opacity
  }
  return placed
}
