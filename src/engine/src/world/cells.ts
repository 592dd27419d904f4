import { type Box, flipShift, type Grid } from './tile-types.ts'

/** What is in a cell, with its flips, or -1. */
export function cellAt(grid: Grid, column: number, row: number): number {
  const changed = grid.$changes?.[row]?.[column]
  if (changed !== undefined) return grid.$yields ? -1 : changed
  const value = grid.$rows[row]?.[column]
  return value || value === 0 ? +value : -1
}

export function withoutFlips(value: number): number {
  return value % (1 << flipShift)
}

/** Visits each cell that has a tile and is in or touches a box, with its top left corner, in reading order. */
export function eachCell(
  grid: Grid,
  [left, top, right, bottom]: Box,
  visit: (value: number, x: number, y: number) => void,
): void {
  const { $rows, $left, $top, $cellWidth, $cellHeight } = grid
  const first = Math.max(Math.floor((left - $left) / $cellWidth), 0)
  for (
    let row = Math.max(Math.floor((top - $top) / $cellHeight), 0);
    row < $rows.length && $top + row * $cellHeight <= bottom;
    row++
  ) {
    for (let column = first; column < $rows[row].length && $left + column * $cellWidth <= right; column++) {
      const value = cellAt(grid, column, row)
      if (value >= 0) visit(value, $left + column * $cellWidth, $top + row * $cellHeight)
    }
  }
}
