import { checkFinite } from '../debug/checks.ts'
import type { Art } from '../types.ts'

/**
 * Art from SVG markup, whose 0, 0 is the centre of its canvas. Markup can run scripts, so never put a player's text in it.
 *
 * @example
 * sprite(view, art(20, 20, `<path d="M0-9L8 9H-8Z" fill="hsl(${state.score} 80% 60%)"/>`))
 */
/* @__NO_SIDE_EFFECTS__ */
export function art(width: number, height: number, markup: string): Art {
  if (engineUses.debug) {
    checkFinite('art', width + height)
    if (typeof markup !== 'string') throw new Error(`art was given ${markup}, which is not markup.`)
  }
  const box = `x=${-width / 2} y=${-height / 2} width=${width} height=${height}`
  return [width, height, `<svg ${box} viewBox=${[-width / 2, -height / 2, width, height]}>${markup}</svg>`]
}
