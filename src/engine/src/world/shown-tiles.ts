import type { Art } from '../types.ts'
import { eachCell, withoutFlips } from './cells.ts'
import { type Box, flipShift, type TileMap } from './tile-types.ts'

/** All that a map may draw on. */
export function reachOf({ x, y, width, height, $overhang }: TileMap): Box {
  const [across, down] = [width / 2 + $overhang, height / 2 + $overhang]
  return [x - across, y - down, x + across, y + down]
}

/** Visits each tile that may show in a box at a time, from the bottom up, with the bottom left corner of its art. */
export function eachShownTile(
  map: TileMap,
  box: Box,
  time: number,
  visit: (art: Art, left: number, bottom: number, flips: number, opacity: number) => void,
): void {
  const wider = box.map((edge, side) => edge + (side < 2 ? -map.$overhang : map.$overhang)) as Box
  for (const grid of map.$grids) {
    eachCell(grid, wider, (value, x, y) => {
      const tile = withoutFlips(value)
      const art = grid.$frames[engineUses.animatedTiles && grid.$animate ? grid.$animate(tile, time) : tile]
      if (art) visit(art, x, y + grid.$cellHeight, value >> flipShift, grid.$opacity)
      else if (engineUses.debug && grid.$frames.length)
        throw new Error(`A map has the tile ${tile}, and its sheet has no such frame.`)
    })
  }
}
