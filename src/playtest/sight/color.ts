import Color from 'colorjs.io'

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Rgba = [red: number, green: number, blue: number, alpha: number]

/** Any CSS colour, or undefined for what is not one. */
export function readColor(css: string): Rgba | undefined {
  try {
    const { coords, alpha } = new Color(css).to('srgb')
    const [red, green, blue] = coords.map((part) => Math.min(Math.max(Number(part) || 0, 0), 1) * 255)
    return [red, green, blue, Number(alpha)]
  } catch {
    return undefined
  }
}

/** In the oldest spelling, which every renderer reads. */
export function writeColor([red, green, blue, alpha]: Rgba): string {
  const parts = [red, green, blue].map(Math.round).join(', ')
  return alpha === 1 ? `rgb(${parts})` : `rgba(${parts}, ${+alpha.toFixed(3)})`
}

/** The colour part of the way from one CSS colour to another. At either end it is spelt as it was given. */
export function mixColors(from: string, to: string, mix: number): string {
  if (mix <= 0 || from === to) return from
  const [start, end] = mix < 1 ? [readColor(from), readColor(to)] : []
  if (!start || !end) return mix < 0.5 ? from : to
  return writeColor(start.map((value, index) => value + (end[index] - value) * mix) as Rgba)
}
