import { cell } from '../scene/cell.ts'
import type { Art } from '../types.ts'

function checkGrid(sheet: Art, width: number, height: number, margin = 0, spacing = 0): void {
  if (!(margin >= 0 && spacing >= 0))
    throw new Error(`A sheet's margin and spacing are 0 or more, not ${margin} and ${spacing}.`)
  if (!(width > 0 && height > 0 && margin + width <= sheet[0] && margin + height <= sheet[1]))
    throw new Error(
      `Cells of ${width} by ${height} cannot be cut from a sheet of ${sheet[0]} by ${sheet[1]}.`,
    )
}

/** Every whole cell of a sheet, in reading order. */
export function cutGrid(sheet: Art, width: number, height: number): Art[] {
  if (engineUses.debug) checkGrid(sheet, width, height)
  const cells: Art[] = []
  for (let row = 0; (row + 1) * height <= sheet[1]; row++) {
    for (let column = 0; (column + 1) * width <= sheet[0]; column++) {
      cells.push(cell(sheet, column * width, row * height, width, height))
    }
  }
  return cells
}

/** The same with gaps. It is apart, as a game that has none would pay for them. */
export function cutSpacedGrid(sheet: Art, width: number, height: number, margin = 0, spacing = 0): Art[] {
  if (engineUses.debug) checkGrid(sheet, width, height, margin, spacing)
  const cells: Art[] = []
  for (let row = 0; margin + row * spacing + (row + 1) * height <= sheet[1]; row++) {
    for (let column = 0; margin + column * spacing + (column + 1) * width <= sheet[0]; column++) {
      cells.push(
        cell(sheet, margin + column * (width + spacing), margin + row * (height + spacing), width, height),
      )
    }
  }
  return cells
}
