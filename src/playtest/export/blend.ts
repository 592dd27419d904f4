import { blends, type Color } from '../../pipeline/blend-modes.ts'

/** Puts a pixel on another. Both have their colours multiplied by their alpha. */
export function blendPixel(
  mode: string,
  onto: Uint8ClampedArray,
  to: number,
  pixels: Uint8Array,
  from: number,
): void {
  const [under, over] = [onto[to + 3], pixels[from + 3]]
  const plain = (list: ArrayLike<number>, at: number, alpha: number): Color =>
    [0, 1, 2].map((part) => list[at + part] / alpha)
  const mixed =
    under && over && blends[mode]
      ? [...blends[mode](plain(onto, to, under), plain(pixels, from, over)), 1]
      : undefined
  for (let part = 0; part < 4; part++) {
    const [back, front] = [onto[to + part], pixels[from + part]]
    if (mode === 'plus-lighter') onto[to + part] = back + front
    else if (mixed)
      onto[to + part] =
        front * (1 - under / 255) + back * (1 - over / 255) + (mixed[part] * under * over) / 255
    else onto[to + part] = front + back * (1 - over / 255)
  }
}
