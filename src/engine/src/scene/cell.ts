import { checkFinite } from '../debug/checks.ts'
import { mendCells } from '../svg/whole-cells.ts'
import type { Art } from '../types.ts'
import { pictureIn } from './picture.ts'

/** The markup of each sheet that has been cut, with its id. The page holds each once, however many cells show. */
export const sheets = new Map<string, string>()

/**
 * Cuts art from a sheet. `x` and `y` are the cell's top left corner, measured from the sheet's.
 *
 * @example
 * sprite(view, cell(tiles_png, 16, 0, 16, 16))
 */
/* @__NO_SIDE_EFFECTS__ */
export function cell(sheet: Art, x: number, y: number, width: number, height: number): Art {
  if (engineUses.debug) checkFinite('cell', x + y + width + height)
  const [sheetWidth, sheetHeight, markup] = sheet
  // The ids inside art start with a letter, so a number cannot clash with one.
  const id = sheets.get(markup) ?? `${sheets.size}`
  sheets.set(markup, id)
  const box = `x=${-width / 2} y=${-height / 2} width=${width} height=${height}`
  const viewBox = [x - sheetWidth / 2, y - sheetHeight / 2, width, height]
  return [
    width,
    height,
    `<svg ${box} viewBox=${viewBox}><use href=#${id} /></svg>`,
    'cell',
    ...((engineUses.bitmaps ? [[sheet, x, y]] : []) as [Art[4]?]),
  ]
}

/** The address of each sheet that is a picture, by its id. */
const addresses: (string | undefined)[] = []

export function afterDraw(): void {
  if (engineUses.touchingCells) {
    const all = [...sheets.keys()]
    for (const markup of all.slice(addresses.length)) addresses.push(pictureIn(markup))
    mendCells(all, addresses, afterDraw)
  }
}
