import type { Matrix } from '../../art/index.ts'
import type { Change } from '../../engine/src/inside.ts'

export const untransformed: Matrix = [1, 0, 0, 1, 0, 0]

/** A space with one more of a node's transforms at its end. */
export function transformed([a, b, c, d, x, y]: Matrix, { $kind, $value: [first, second] }: Change): Matrix {
  if ($kind === 'translate') return [a, b, c, d, x + a * first + c * second, y + b * first + d * second]
  if ($kind === 'scale') return [a * first, b * first, c * second, d * second, x, y]
  if ($kind === 'skewX') {
    const slant = Math.tan((first * Math.PI) / 180)
    return [a, b, c + a * slant, d + b * slant, x, y]
  }
  const [cos, sin] = [Math.cos((first * Math.PI) / 180), Math.sin((first * Math.PI) / 180)]
  return [a * cos + c * sin, b * cos + d * sin, c * cos - a * sin, d * cos - b * sin, x, y]
}
