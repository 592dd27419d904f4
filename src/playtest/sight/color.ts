import { Resvg } from '@resvg/resvg-js'

/** Red, green and blue, each already multiplied by the alpha that follows them. The renderer reads the CSS. */
export function channels(color: string, otherwise = 'black'): number[] {
  const fill = color.replace(/[<&"]/g, '')
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1" fill="${otherwise}"><path d="M0 0H1V1H0" fill="${fill}"/></svg>`
  return [...new Resvg(svg, { font: { loadSystemFonts: false }, logLevel: 'off' }).render().pixels]
}

/** Whether the renderer can read a colour: where it cannot, it paints with the one that it inherits. */
export function isDrawable(color: string): boolean {
  return `${channels(color, 'red')}` === `${channels(color, 'blue')}`
}

/** The colour part of the way from one CSS colour to another. At either end it is spelt as it was given. */
export function mixColors(from: string, to: string, mix: number): string {
  if (mix <= 0 || from === to) return from
  if (mix >= 1) return to
  const [start, end] = [channels(from), channels(to)]
  const [red, green, blue, alpha] = start.map((value, index) => value + (end[index] - value) * mix)
  const parts = [red, green, blue].map((value) => Math.round((value * 255) / (alpha || 1))).join(', ')
  return alpha === 255 ? `rgb(${parts})` : `rgba(${parts}, ${+(alpha / 255).toFixed(3)})`
}
