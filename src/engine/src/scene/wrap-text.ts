import { checkFinite } from '../debug/checks.ts'
import { measureText } from './text.ts'

/**
 * Breaks text into lines no wider than `width`, for `text`: between words, or inside one that is too long by itself.
 * Fonts differ between machines, so keep the result out of `state`.
 *
 * @example
 * text(view, wrapText('The cave is dark, and something in it breathes.', 140, 12), 12, 'white')
 */
export function wrapText(
  content: string,
  width: number,
  size: number,
  fontFamily?: string,
  fontWeight?: number,
): string {
  if (engineUses.debug) checkFinite('wrapText', width + size + (fontWeight ?? 0))
  const fits = (line: string): boolean => measureText(line, size, fontFamily, fontWeight) <= width
  const lines: string[] = []
  for (const paragraph of `${content}`.split('\n')) {
    let line = ''
    for (const [, gap, word] of paragraph.matchAll(/( *)([^ ]+)/g)) {
      if (fits(line + gap + word)) line += gap + word
      else {
        if (line) lines.push(line)
        line = ''
        // A character keeps its accents, and an emoji its parts.
        for (const character of word.match(/.(\p{M}|\p{Emoji_Modifier}|\u200d.)*/gsu)!) {
          if (line && !fits(line + character)) {
            lines.push(line)
            line = ''
          }
          line += character
        }
      }
    }
    lines.push(line)
  }
  return lines.join('\n')
}
