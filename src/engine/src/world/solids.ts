import { bodyOf } from '../toolkit/collisions.ts'
import { eachCell, withoutFlips } from './cells.ts'
import type { Box, Solid, Solids, TileMap, TileRules } from './tile-types.ts'

/** Solids are met only once they are entered this deep, so that what lies along a surface passes its joins. */
export const skin = 5e-10

/** Half the size of a point, which must be too large to slip between two skins. */
export const speck = 2e-9

/** A centre and half a size, each as x and y. A circle has its square. */
export function extentOf(object: Solid): [centre: number[], half: number[]] {
  const { $x, $y, $halfWidth, $halfHeight, $radius } = bodyOf(object)
  return [
    [$x, $y],
    [$halfWidth + $radius, $halfHeight + $radius],
  ]
}

/** The solids in or touching an area, and perhaps others: each a box, and then 1 if it is one-way. */
export function solidsIn(solids: Solids, area: Box, rules: TileRules, except?: Solid): number[][] {
  const found: number[][] = []
  for (const solid of ((solids as TileMap).$grids ? [solids] : solids) as (Solid | TileMap)[]) {
    if ((solid as TileMap).$grids) {
      for (const grid of (solid as TileMap).$grids) {
        if (grid.$scenery) continue
        eachCell(grid, area, (value, x, y) => {
          const tile = withoutFlips(value)
          const oneWay = !!rules.oneWay?.includes(tile)
          if (oneWay || (rules.solid?.includes(tile) ?? true))
            found.push([x, y, x + grid.$cellWidth, y + grid.$cellHeight, +oneWay])
        })
      }
    } else if (solid !== except) {
      const [[x, y], [across, down]] = extentOf(solid)
      found.push([x - across, y - down, x + across, y + down, +!!(solid as Solid).oneWay])
    }
  }
  return found
}

/** All that a box covers as it makes a move. */
export function swept([x, y]: number[], [across, down]: number[], [right, below]: number[]): Box {
  return [
    x - across + Math.min(right, 0) - speck,
    y - down + Math.min(below, 0) - speck,
    x + across + Math.max(right, 0) + speck,
    y + down + Math.max(below, 0) + speck,
  ]
}

/** The share of a move that is made before a solid is met, which is negative from inside it, and the face that is met. */
export type Hit = [share: number, axis: number, face: number]

/** Where a box that moves in a straight line first meets one of some solids. */
export function firstHit(
  boxes: number[][],
  centre: number[],
  half: number[],
  move: number[],
): Hit | undefined {
  let first: Hit | undefined
  for (const box of boxes) {
    let enters = -Infinity
    let leaves = Infinity
    let side = 0
    for (let axis = 0; axis < 2; axis++) {
      const low = box[axis] - half[axis] - centre[axis] + skin
      const high = box[axis + 2] + half[axis] - centre[axis] - skin
      const step = move[axis]
      if (step) {
        const reaches = (step > 0 ? low : high) / step
        if (reaches >= enters) {
          enters = reaches
          side = axis
        }
        leaves = Math.min(leaves, (step > 0 ? high : low) / step)
      } else if (low >= 0 || high <= 0) leaves = -1
    }
    const stops = !box[4] || (side && move[1] > 0 && enters >= 0)
    if (stops && enters < leaves && leaves > 0 && enters < (first?.[0] ?? 1))
      first = [enters, side, box[move[side] > 0 ? side : side + 2]]
  }
  return first
}
