import { cell } from '../scene/cell.ts'
import type { Art } from '../types.ts'

/** Every whole cell of a sheet, in reading order. */
export function cutGrid(sheet: Art, width: number, height: number): Art[] {
  if (engineUses.debug && !(width > 0 && height > 0 && width <= sheet[0] && height <= sheet[1])) {
    throw new Error(
      `Cells of ${width} by ${height} cannot be cut from a sheet of ${sheet[0]} by ${sheet[1]}.`,
    )
  }
  const cells: Art[] = []
  for (let row = 0; (row + 1) * height <= sheet[1]; row++) {
    for (let column = 0; (column + 1) * width <= sheet[0]; column++) {
      cells.push(cell(sheet, column * width, row * height, width, height))
    }
  }
  return cells
}
