// Colours are red, green, blue and alpha, each from 0 to 1. The modes are those of W3C's Compositing and Blending.
type Color = number[]
type Mode = (back: Color, front: Color) => Color

const each =
  (mix: (back: number, front: number) => number): Mode =>
  (back, front) =>
    back.map((part, index) => Math.min(Math.max(mix(part, front[index]), 0), 1))

const screen = (back: number, front: number): number => back + front - back * front
const hardLight = (back: number, front: number): number =>
  front < 0.5 ? 2 * back * front : screen(back, 2 * front - 1)

function softLight(back: number, front: number): number {
  if (front <= 0.5) return back - (1 - 2 * front) * back * (1 - back)
  return (
    back + (2 * front - 1) * ((back <= 0.25 ? ((16 * back - 12) * back + 4) * back : Math.sqrt(back)) - back)
  )
}

const lightOf = ([red, green, blue]: Color): number => 0.3 * red + 0.59 * green + 0.11 * blue
const spreadOf = (color: Color): number => Math.max(...color) - Math.min(...color)

function withLight(color: Color, light: number): Color {
  const moved = color.map((part) => part + light - lightOf(color))
  const [least, most] = [Math.min(...moved), Math.max(...moved)]
  const share = least < 0 ? light / (light - least) : most > 1 ? (1 - light) / (most - light) : 1
  return moved.map((part) => light + (part - light) * share)
}

function withSpread(color: Color, spread: number): Color {
  return color.map((part) => ((part - Math.min(...color)) * spread) / (spreadOf(color) || 1))
}

/** By Aseprite's numbers for them. */
export const modes: Mode[] = [
  (_, front) => front,
  each((back, front) => back * front),
  each(screen),
  each((back, front) => hardLight(front, back)),
  each(Math.min),
  each(Math.max),
  each((back, front) => back && back / (1 - front)),
  each((back, front) => (back === 1 ? 1 : 1 - (1 - back) / front)),
  each(hardLight),
  each(softLight),
  each((back, front) => Math.abs(back - front)),
  each((back, front) => back + front - 2 * back * front),
  (back, front) => withLight(withSpread(front, spreadOf(back)), lightOf(back)),
  (back, front) => withLight(withSpread(back, spreadOf(front)), lightOf(back)),
  (back, front) => withLight(front, lightOf(back)),
  (back, front) => withLight(back, lightOf(front)),
  each((back, front) => back + front),
  each((back, front) => back - front),
  each((back, front) => back && back / front),
]

/** Puts a colour, whose parts run to 255, over a pixel. */
export function blendInto(
  data: Uint8Array,
  at: number,
  color: ArrayLike<number>,
  opacity: number,
  mode: number,
): void {
  const [front, back] = [(color[3] / 255) * opacity, data[at + 3] / 255]
  if (!front) return
  const alpha = front + back - front * back
  const parts = (from: ArrayLike<number>, start: number): Color =>
    [0, 1, 2].map((part) => from[start + part] / 255)
  const mixed = mode && back ? modes[mode](parts(data, at), parts(color, 0)) : undefined
  // Aseprite leans further to the blended colour than the W3C does where neither is opaque.
  const share = back + (1 - back) * back * front
  for (let part = 0; part < 3; part++) {
    const wanted = mixed ? color[part] + (mixed[part] * 255 - color[part]) * share : color[part]
    data[at + part] = Math.round(data[at + part] + ((wanted - data[at + part]) * front) / alpha)
  }
  data[at + 3] = Math.round(alpha * 255)
}
