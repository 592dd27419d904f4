import { checkFinite } from '../debug/checks.ts'

function stops(name: string, colors: string[]): string {
  if (engineUses.debug && !(colors.length && colors.every((color) => /^[^<"]+$/.test(color ?? ''))))
    throw new Error(`${name} needs one colour or more, and was given ${JSON.stringify(colors)}.`)
  return colors
    .map((color, index) => `<stop offset=${index && index / (colors.length - 1)} stop-color="${color}" />`)
    .join('')
}

/**
 * A paint that shapes and text take as their colour. It runs across their bounds, at 0° from left to right.
 *
 * @example
 * rectangle(view, 320, 180, linearGradient(90, 'navy', 'coral'))
 */
/* @__NO_SIDE_EFFECTS__ */
export function linearGradient(degrees: number, ...colors: string[]): string {
  if (engineUses.debug) checkFinite('linearGradient', +degrees)
  const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180))
  // Long enough for the first and last colours to reach the corners, as in CSS.
  const reach = (Math.abs(cos) + Math.abs(sin)) / 2
  const end = (side: number, along: number): number => +(0.5 + side * along * reach).toFixed(4)
  return `<linearGradient x1=${end(-1, cos)} y1=${end(-1, sin)} x2=${end(1, cos)} y2=${end(1, sin)}>${stops('linearGradient', colors)}</linearGradient>`
}

/**
 * A paint that runs from the centre of a shape's or text's bounds out to their sides.
 *
 * @example
 * circle(view, 30, radialGradient('white', 'gold', 'transparent'))
 */
/* @__NO_SIDE_EFFECTS__ */
export function radialGradient(...colors: string[]): string {
  return `<radialGradient r=.5>${stops('radialGradient', colors)}</radialGradient>`
}
