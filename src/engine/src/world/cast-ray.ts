import { checkFinite } from '../debug/checks.ts'
import type { GameObject } from '../toolkit/game-object.ts'
import type { Point } from '../types.ts'
import { firstHit, solidsIn, speck, swept } from './solids.ts'
import type { Solids, TileRules } from './tile-types.ts'

export interface RayHit extends Point {
  /** The way that the surface faces, with a length of 1. It is 0, 0 for a ray that starts inside. */
  normal: Point
}

/**
 * Where the line from one point to another first meets a solid, if it does.
 *
 * @example
 * const sees = !castRay(level_tmj, state.guard, state.hero)
 */
export function castRay(
  solids: Solids,
  from: GameObject,
  to: GameObject,
  rules: TileRules = {},
): RayHit | undefined {
  const at = [from.x ?? 0, from.y ?? 0]
  const move = [(to.x ?? 0) - at[0], (to.y ?? 0) - at[1]]
  if (engineUses.debug) checkFinite('castRay', move[0] + move[1])
  const half = [speck, speck]
  // It starts a little way along, so that a ray can leave the surface that it is on.
  const start = at.map((each, axis) => each + Math.sign(move[axis]) * speck * 2)
  const hit = firstHit(solidsIn(solids, swept(at, half, move), rules, from), start, half, move)
  if (!hit) return
  const [share, axis, face] = hit
  const normal = [0, 0]
  if (share >= 0) {
    at[1 - axis] += (move[1 - axis] * (face - at[axis])) / move[axis]
    at[axis] = face
    normal[axis] = -Math.sign(move[axis])
  }
  return { x: at[0], y: at[1], normal: { x: normal[0], y: normal[1] } }
}
