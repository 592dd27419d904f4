// The blend modes of CSS, which Aseprite shares. Each gives the colour where a source covers a backdrop, with parts from 0 to 1.
export type Color = number[]
export type Blend = (backdrop: Color, source: Color) => Color

export const byPart =
  (mix: (backdrop: number, source: number) => number): Blend =>
  (backdrop, source) =>
    backdrop.map((part, index) => mix(part, source[index]))

const screen = (back: number, front: number): number => back + front - back * front
const hardLight = (back: number, front: number): number =>
  front <= 0.5 ? back * 2 * front : screen(back, 2 * front - 1)

function softLight(back: number, front: number): number {
  if (front <= 0.5) return back - (1 - 2 * front) * back * (1 - back)
  return (
    back + (2 * front - 1) * ((back <= 0.25 ? ((16 * back - 12) * back + 4) * back : Math.sqrt(back)) - back)
  )
}

const lightOf = ([red, green, blue]: Color): number => 0.3 * red + 0.59 * green + 0.11 * blue
const rangeOf = (color: Color): number => Math.max(...color) - Math.min(...color)

function withLight(color: Color, light: number): Color {
  const moved = color.map((part) => part + light - lightOf(color))
  const [least, most] = [Math.min(...moved), Math.max(...moved)]
  const kept = Math.min(least < 0 ? light / (light - least) : 1, most > 1 ? (1 - light) / (most - light) : 1)
  return moved.map((part) => light + (part - light) * kept)
}

function withRange(color: Color, range: number): Color {
  return color.map((part) => ((part - Math.min(...color)) * range) / (rangeOf(color) || 1))
}

export const blends: Record<string, Blend> = {
  multiply: byPart((back, front) => back * front),
  screen: byPart(screen),
  overlay: byPart((back, front) => hardLight(front, back)),
  darken: byPart(Math.min),
  lighten: byPart(Math.max),
  'color-dodge': byPart((back, front) => back && Math.min(back / (1 - front), 1)),
  'color-burn': byPart((back, front) => (back < 1 ? 1 - Math.min((1 - back) / front, 1) : 1)),
  'hard-light': byPart(hardLight),
  'soft-light': byPart(softLight),
  difference: byPart((back, front) => Math.abs(back - front)),
  exclusion: byPart((back, front) => back + front - 2 * back * front),
  hue: (back, front) => withLight(withRange(front, rangeOf(back)), lightOf(back)),
  saturation: (back, front) => withLight(withRange(back, rangeOf(front)), lightOf(back)),
  color: (back, front) => withLight(front, lightOf(back)),
  luminosity: (back, front) => withLight(back, lightOf(front)),
}
