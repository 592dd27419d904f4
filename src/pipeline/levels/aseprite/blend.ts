import { type Blend, blends, byPart, type Color } from '../../blend-modes.ts'

const asInCss =
  'multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity'

/** By Aseprite's numbers for them. The last three add, subtract and divide. */
export const modes: Blend[] = [
  (_, front) => front,
  ...asInCss.split(' ').map((name) => blends[name]),
  byPart((back, front) => Math.min(back + front, 1)),
  byPart((back, front) => Math.max(back - front, 0)),
  byPart((back, front) => back && Math.min(back / front, 1)),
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
