import { checkEmitter } from '../debug/checks.ts'
import type { Parent, SceneNode } from './model.ts'
import { addShape } from './shapes.ts'

const lineHeight = 1.2

function asText(content: string): string {
  return content.replace(/[<&"]/g, (character) => `&#${character.charCodeAt(0)};`)
}

/**
 * Draws text, never markup, with a line for each `\n`. It is centred on its origin; an `align` of -1 starts it
 * there and 1 ends it there.
 *
 * @example
 * text(view, 'Game over', 24, 'white')
 * text(view, 120, 12, 'gold', -1, 'monospace', 700)
 */
export function text(
  parent: Parent,
  content: string | number,
  size: number,
  color: string,
  align: -1 | 0 | 1 = 0,
  fontFamily = 'sans-serif',
  fontWeight = 400,
): SceneNode {
  if (engineUses.debug) checkEmitter('text', size + fontWeight + (typeof content === 'number' ? content : 0))
  const anchor = ['start', 'middle', 'end'][align + 1]
  const style = `font:${fontWeight} ${size}px ${asText(fontFamily)};white-space:pre`
  const lines = `${content}`.split('\n').map((line, index, all) => {
    const y = (index - (all.length - 1) / 2) * size * lineHeight
    return `<text y=${y} text-anchor=${anchor} dominant-baseline=central fill=currentColor style="${style}">${asText(line)}</text>`
  })
  const node = addShape(parent, 'text', lines.join(''), color)
  if (engineUses.debug) node.$about = { text: `${content}` }
  return node
}

let ruler: OffscreenCanvasRenderingContext2D | undefined

/** How wide `text` would draw this, in virtual pixels. Fonts differ between machines, so keep it out of `state`. */
export function measureText(
  content: string | number,
  size: number,
  fontFamily = 'sans-serif',
  fontWeight = 400,
): number {
  ruler ??= new OffscreenCanvas(1, 1).getContext('2d')!
  // Measured large, as the scene is scaled up and small sizes are rounded to whole pixels.
  ruler.font = `${fontWeight} 100px ${fontFamily}`
  return (Math.max(...`${content}`.split('\n').map((line) => ruler!.measureText(line).width)) * size) / 100
}
