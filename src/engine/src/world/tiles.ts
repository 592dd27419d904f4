import { checkFinite } from '../debug/checks.ts'
import type { SpriteSheet } from '../toolkit/sheet-types.ts'
import { cellAt, withoutFlips } from './cells.ts'
import type { Grid, TileChanges, TileMap } from './tile-types.ts'
import { gridOf, mapOf } from './unpack.ts'

/**
 * Makes a map from rows of a sheet's frame numbers, where -1 is empty. It reads the rows and never copies them, so
 * they may be in `state` and change.
 *
 * @example
 * tileMap(view, tileGrid(spriteSheet(crisp(tiles_png), 16, 16), [[0, -1, 0], [1, 1, 1]]))
 */
/* @__NO_SIDE_EFFECTS__ */
export function tileGrid(
  { frames }: Pick<SpriteSheet, 'frames'>,
  rows: readonly (readonly (number | string)[])[],
): TileMap {
  if (engineUses.debug && !frames?.length) throw new Error('tileGrid needs a sprite sheet, and then rows.')
  const [width, height] = frames[0]
  const columns = rows.reduce((most, row) => Math.max(most, row.length), 0)
  return mapOf([gridOf(rows, frames, width, height)], columns * width, rows.length * height, width, height)
}

function cellOf({ $left, $top, $cellWidth, $cellHeight }: Grid, x: number, y: number): [number, number] {
  return [Math.floor((x - $left) / $cellWidth), Math.floor((y - $top) / $cellHeight)]
}

/** The number of the topmost tile at a point, or -1. */
export function tileAt(map: TileMap, x: number, y: number): number {
  if (engineUses.debug) checkFinite('tileAt', x + y)
  let found = -1
  for (const grid of map.$grids) {
    const value = grid.$scenery ? -1 : cellAt(grid, ...cellOf(grid, x, y))
    if (value >= 0) found = withoutFlips(value)
  }
  return found
}

function ground(map: TileMap): Grid | undefined {
  return map.$grids.find((grid) => !grid.$scenery)
}

/**
 * A map as play has changed it. `setTile` on the result writes to `changes`, so keep that in `state`.
 *
 * @example
 * const level = withChanges(level_tmj, state.dug)
 * setTile(level, state.hero.x, state.hero.y + 16, -1)
 */
export function withChanges(map: TileMap, changes: TileChanges): TileMap {
  const first = ground(map)
  return {
    ...map,
    $grids: map.$grids.map((grid) =>
      grid.$cellWidth === first?.$cellWidth && grid.$cellHeight === first.$cellHeight
        ? { ...grid, $changes: changes, $yields: grid !== first }
        : grid,
    ),
  }
}

/** Puts a tile at a point, or clears it with -1, in a map from `withChanges` or `tileGrid`. Outside, it does nothing. */
export function setTile(map: TileMap, x: number, y: number, tile: number): void {
  if (engineUses.debug) checkFinite('setTile', x + y + tile)
  const grid = ground(map)
  if (!grid) return
  const [column, row] = cellOf(grid, x, y)
  if (grid.$rows[row]?.[column] === undefined) return
  if (engineUses.debug && !grid.$changes && Object.isFrozen(grid.$rows[row]))
    throw new Error(
      'setTile was given a map from a file. Give it withChanges(map, state.changes), which state can hold.',
    )
  if (grid.$changes) grid.$changes[row] ??= {}
  ;((grid.$changes ?? grid.$rows) as TileChanges)[row][column] = tile
}
