import { checkFinite } from '../debug/checks.ts'
import { tools } from '../debug/tools.ts'
import { advance, type GameObject } from '../toolkit/game-object.ts'
import { extentOf, firstHit, skin, solidsIn, speck, swept } from './solids.ts'
import type { Solids, TileRules } from './tile-types.ts'

/** The sides of an object that met a solid. */
export interface Touched {
  left: boolean
  right: boolean
  up: boolean
  down: boolean
}

/** Where a box is once it has left every solid by the shortest straight way. */
function clearOf(near: (centre: number[]) => number[][], centre: number[], half: number[]): number[] {
  const inside = (at: number[]): number[] | undefined =>
    near(at).find(
      (box) =>
        !box[4] &&
        at.every((middle, axis) => Math.min(middle - box[axis], box[axis + 2] - middle) + half[axis] > skin),
    )
  if (!inside(centre)) return centre
  let best = centre
  let shortest = Infinity
  // Up comes first, to win a tie.
  for (const side of [1, 0, 2, 3]) {
    const axis = side % 2
    const at = [...centre]
    for (let box = inside(at); box; box = inside(at)) {
      const beyond = box[side] + (side > 1 ? half[axis] : -half[axis])
      // Millions of pixels out, rounding may leave it a hair inside.
      at[axis] = beyond === at[axis] ? beyond + Math.abs(beyond) * (side > 1 ? 1e-15 : -1e-15) : beyond
    }
    const length = Math.abs(at[axis] - centre[axis])
    if (length < shortest) {
      shortest = length
      best = at
    }
  }
  return best
}

/**
 * `advance` among a map or a list of boxes and maps. The object slides along what it meets and loses its speed into
 * it, however fast it goes. One that starts inside a solid is first moved out.
 *
 * @example
 * everyFrame((seconds) => {
 *   if (moveAmong(state.hero, level_tmj, seconds).down && keyPressed('Space')) state.hero.dy = -300
 * })
 */
export function moveAmong(
  object: GameObject,
  solids: Solids,
  seconds: number,
  rules: TileRules = {},
): Touched {
  const { x = 0, y = 0 } = object
  const [from, size] = extentOf(object)
  const half = size.map((each) => Math.max(each, speck))
  advance(object, seconds)
  const move = [(object.dx ?? 0) * seconds, (object.dy ?? 0) * seconds]
  if (engineUses.debug) checkFinite('moveAmong', from[0] + from[1] + half[0] + half[1] + move[0] + move[1])
  const near = (at: number[], by = [0, 0]): number[][] => solidsIn(solids, swept(at, half, by), rules, object)
  const centre = [...clearOf(near, from, half)]
  const boxes = near(centre, move)
  const met = [0, 0]
  // Each hit ends the move along one axis, so there are two at most.
  while (move[0] || move[1]) {
    const hit = firstHit(boxes, centre, half, move)
    const share = hit ? Math.max(hit[0], 0) : 1
    for (let axis = 0; axis < 2; axis++) {
      centre[axis] += move[axis] * share
      move[axis] *= 1 - share
    }
    if (hit) {
      const [, axis, face] = hit
      met[axis] = Math.sign(move[axis])
      centre[axis] = face - met[axis] * half[axis]
      move[axis] = 0
      object[axis ? 'dy' : 'dx'] = 0
    }
  }
  if (centre[0] !== from[0] || object.x) object.x = centre[0] + (x - from[0])
  if (centre[1] !== from[1] || object.y) object.y = centre[1] + (y - from[1])
  if (engineUses.debug) tools.afterMove?.(object, solids, rules)
  return { left: met[0] < 0, right: met[0] > 0, up: met[1] < 0, down: met[1] > 0 }
}
