// What the source that the pipeline writes for an editor's map calls. Nothing here keeps any state.
import type { Art } from '../types.ts'
import { firstCode, type Grid, type TileMap } from './tile-types.ts'

export { animationsOf } from './animated-tiles.ts'

/** So that `setTile` can refuse a change that `state` would not hold, and `check` need not watch for one. */
function fixed<List>(list: List): List {
  return engineUses.debug ? Object.freeze(list) : list
}

/** Text from pairs of a character and how many times it comes. */
export function fromRuns(pairs: string): string {
  return pairs.replace(/../gs, (pair) => pair[0].repeat(pair.charCodeAt(1) - firstCode + 1))
}

/** Cells from a character each: its place in `values`, or with none, one more than the cell's value. */
export function rowsOf(
  text: string,
  columns: number,
  byColumn?: boolean,
  values?: readonly number[],
): number[][] {
  const rows = text.length / columns
  return Array.from({ length: rows }, (_, row) =>
    fixed(
      Array.from({ length: columns }, (_, column) => {
        const code = text.charCodeAt(byColumn ? column * rows + row : row * columns + column) - firstCode
        return values ? values[code] : code - 1
      }),
    ),
  )
}

/** The tiles of a sheet in reading order. It is handed `cell`, which keeps state. */
export function tilesOf(
  cell: (sheet: Art, x: number, y: number, width: number, height: number) => Art,
  sheet: Art,
  length: number,
  width: number,
  height: number,
  columns: number,
  left = 0,
  top = 0,
  spacing = 0,
): Art[] {
  return Array.from({ length }, (_, index) => {
    const x = left + (index % columns) * (width + spacing)
    return fixed(cell(sheet, x, top + Math.floor(index / columns) * (height + spacing), width, height))
  })
}

/** One list of frames from several. Each has its first number, and if it has gaps, how far on each frame is. */
export function framesOf(...lists: [first: number, frames: readonly Art[], places?: number[]][]): Art[] {
  const all: Art[] = []
  for (const [first, frames, places] of lists) {
    frames.forEach((frame, index) => {
      all[first + (places?.[index] ?? index)] = frame
    })
  }
  return all
}

export function gridOf(
  $rows: Grid['$rows'],
  $frames: Grid['$frames'],
  $cellWidth: number,
  $cellHeight: number,
  $left = 0,
  $top = 0,
  $opacity = 1,
  $scenery?: boolean,
  $animate?: Grid['$animate'],
): Grid {
  return { $rows, $frames, $cellWidth, $cellHeight, $left, $top, $opacity, $scenery, $animate }
}

export function mapOf(
  $grids: readonly Grid[],
  width: number,
  height: number,
  tileWidth: number,
  tileHeight: number,
  $overhang = 0,
  left = 0,
  top = 0,
): TileMap {
  return { x: left + width / 2, y: top + height / 2, width, height, tileWidth, tileHeight, $grids, $overhang }
}
