import type { SceneNode } from '../scene/model.ts'
import type { Art } from '../types.ts'
import type { GameObject } from './game-object.ts'
import type { SpriteSheet } from './sheet-types.ts'

/** A method's type, as only a method may ask for a game's own kind of object. */
type Drawing = { draw(parent: SceneNode, object: GameObject): void }['draw']

/** Art, a sprite sheet, or a function that draws an object centred on the origin of a group. */
export type Look = Art | SpriteSheet | Drawing

const looks: Record<string, Look> = {}

/**
 * Gives names to the ways that objects look, for their `look` field: state is stored, so it names art and never
 * holds it. Call it at the top level of any file. Each call adds to the names so far.
 *
 * @example
 * defineLooks({
 *   hero: hero_svg,
 *   ring: (parent, ring) => circle(parent, ring.radius ?? 8, 'gold', 2),
 * })
 */
export function defineLooks(named: Record<string, Look>): void {
  Object.assign(looks, named)
}

export function lookOf({ look }: GameObject): Look | undefined {
  if (engineUses.debug && look && !Object.hasOwn(looks, look)) {
    const known = Object.keys(looks).join(', ') || 'none'
    throw new Error(`An object's look is "${look}", which defineLooks was not given. It has: ${known}.`)
  }
  return look ? looks[look] : undefined
}

/** The art that an object shows now, if it shows any. */
export function artOf(object: GameObject): Art | undefined {
  const look = lookOf(object)
  // Through the sheet's own function, so that a game with no sheet has none of their code.
  return Array.isArray(look) ? (look as Art) : (look as SpriteSheet | undefined)?.$artFor?.(object)
}
