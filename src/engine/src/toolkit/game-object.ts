import { checkFinite } from '../debug/checks.ts'
import type { GameObject } from './object-types.ts'

export type { GameObject }

/** Sums of sixtieths and of pushes are a little out, so amounts smaller than this count as nothing. */
export const roundingError = 1e-9

/**
 * Moves an object and its children on in time: velocity, then position, and likewise rotation; also `ttl` and the
 * animation's playhead. It adds no field that does not change.
 *
 * @example
 * everyFrame((seconds) => advance(state.hero, seconds))
 */
export function advance(object: GameObject, seconds: number): void {
  if (engineUses.debug) checkFinite('advance', seconds)
  if (object.ddx) object.dx = (object.dx ?? 0) + object.ddx * seconds
  if (object.ddy) object.dy = (object.dy ?? 0) + object.ddy * seconds
  if (object.ddrotation) object.drotation = (object.drotation ?? 0) + object.ddrotation * seconds
  if (object.dx) object.x = (object.x ?? 0) + object.dx * seconds
  if (object.dy) object.y = (object.y ?? 0) + object.dy * seconds
  if (object.drotation) object.rotation = (object.rotation ?? 0) + object.drotation * seconds
  if (object.ttl) object.ttl = Math.max(object.ttl - seconds, 0)
  if (object.animation && !object.animationStopped) object.playhead = (object.playhead ?? 0) + seconds
  if (object.children) for (const child of object.children) advance(child, seconds)
}

/**
 * Whether an object has time left to live. Nothing removes one that has none but the game.
 *
 * @example
 * state.sparks = state.sparks.filter(isAlive)
 */
export function isAlive(object: GameObject): boolean {
  return (object.ttl ?? 1) > roundingError
}
