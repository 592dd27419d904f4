import type { Art } from '../types.ts'

/**
 * The same art with its pixels kept square when it is scaled.
 *
 * @example
 * sprite(view, crisp(tiles_png))
 */
/* @__NO_SIDE_EFFECTS__ */
export function crisp([width, height, markup]: Art): Art {
  return [width, height, `<g style=image-rendering:pixelated>${markup}</g>`]
}
