import { checkEmitter } from '../debug/checks.ts'
import type { Parent, SceneNode } from '../scene/model.ts'
import { addShape } from '../scene/shapes.ts'
import type { Art } from '../types.ts'
import { cutGrid, cutSpacedGrid } from './grid.ts'

export interface BitmapFont {
  glyphWidth: number
  glyphHeight: number
  spacing: number
  $glyphs: readonly Art[]
  $characters: readonly string[]
  $number: number
}

let fontCount = 0

/**
 * Makes a font from a grid of glyphs, and the characters that they show in reading order. `spacing` is the gap
 * between cells in a line, and may be negative. Make it once, at the top level.
 *
 * @example
 * const digits = bitmapFont(crisp(digits_png), 4, 6, '0123456789')
 */
/* @__NO_SIDE_EFFECTS__ */
export function bitmapFont(
  sheet: Art,
  glyphWidth: number,
  glyphHeight: number,
  characters: string,
  spacing = 0,
): BitmapFont {
  const glyphs = (engineUses.gaps ? cutSpacedGrid : cutGrid)(sheet, glyphWidth, glyphHeight)
  if (engineUses.debug && [...characters].length > glyphs.length) {
    throw new Error(`bitmapFont was given ${[...characters].length} characters for ${glyphs.length} glyphs.`)
  }
  return {
    glyphWidth,
    glyphHeight,
    spacing,
    $glyphs: glyphs,
    $characters: [...characters],
    $number: fontCount++,
  }
}

/** -1 where the font has neither the character nor its capital. */
function glyphNumber({ $characters }: BitmapFont, character: string): number {
  return $characters.indexOf($characters.includes(character) ? character : character.toUpperCase())
}

/**
 * Draws text in a bitmap font, as `text` does. `size` is the height of a line. With a colour, the glyphs are a
 * stencil for it, and `setColor` works; with none, they keep their own. A character that the font lacks is drawn as
 * its capital, or else as a space.
 *
 * @example
 * const digits = bitmapFont(crisp(digits_png), 4, 6, '0123456789')
 * bitmapText(view, digits, state.score, 12, 'gold')
 */
export function bitmapText(
  parent: Parent,
  font: BitmapFont,
  content: string | number,
  size = font.glyphHeight,
  color = '',
  align: -1 | 0 | 1 = 0,
): SceneNode {
  if (engineUses.debug) checkEmitter('bitmapText', size + (typeof content === 'number' ? content : 0))
  const { glyphWidth, glyphHeight, spacing } = font
  const lines = `${content}`.split('\n').map((line) => [...line].map((each) => glyphNumber(font, each)))
  const width = (length: number): number => (length ? length * (glyphWidth + spacing) - spacing : 0)
  const left = (length: number): number => (-(align + 1) * width(length)) / 2
  const top = (-lines.length * glyphHeight) / 2
  let markup = ''
  lines.forEach((line, row) => {
    line.forEach((glyph, column) => {
      const centre = [left(line.length) + width(column + 1) - glyphWidth / 2, top + (row + 0.5) * glyphHeight]
      if (glyph >= 0) markup += `<g transform=translate(${centre})>${font.$glyphs[glyph][2]}</g>`
    })
  })
  if (color) {
    // The id spells out all that the mask holds, so two masks with one id are alike and either will do.
    const id = [font.$number, align, ...lines.map((line) => line.join('.'))].join('_')
    const longest = Math.max(...lines.map((line) => line.length))
    const box = `x=${left(longest)} y=${top} width=${width(longest)} height=${-top * 2}`
    markup = `<mask id=${id} style=mask-type:alpha>${markup}</mask><rect ${box} fill=currentColor mask=url(#${id}) />`
  }
  const node = addShape(parent, 'text', `<g transform=scale(${size / glyphHeight})>${markup}</g>`, color)
  if (engineUses.debug) node.$about = { text: `${content}` }
  return node
}
