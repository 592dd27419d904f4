import type { Art } from '../types.ts'
import type { GameObject } from './game-object.ts'
import { artOf } from './looks.ts'

export function unscaledWidth(object: GameObject, art: Art | undefined): number {
  return object.radius === undefined ? (object.width ?? art?.[0] ?? 0) : object.radius * 2
}

export function unscaledHeight(object: GameObject, art: Art | undefined): number {
  return object.radius === undefined ? (object.height ?? art?.[1] ?? 0) : object.radius * 2
}

/**
 * How large an object is after scaling: by its radius, else its width and height, else its art.
 *
 * @example
 * const { width } = sizeOf(inWorld(state.ship, state.ship.children[0]))
 */
export function sizeOf(object: GameObject): { width: number; height: number } {
  const art = artOf(object)
  return {
    width: Math.abs(unscaledWidth(object, art) * (object.scaleX ?? 1)),
    height: Math.abs(unscaledHeight(object, art) * (object.scaleY ?? 1)),
  }
}
