import type { Box } from '../world/tile-types.ts'

/** As SVG's `matrix()` takes it. */
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number]

/** All `NaN` or infinite if it has none. */
export function inverseOf([a, b, c, d, e, f]: Matrix): Matrix {
  const area = a * d - b * c
  return [d / area, -b / area, -c / area, a / area, (c * f - d * e) / area, (b * e - a * f) / area]
}

/** The upright box that holds a box once it is transformed. */
export function boxThrough([a, b, c, d, e, f]: Matrix, [left, top, right, bottom]: Box): Box {
  const edge = (pick: (one: number, other: number) => number, across: number, down: number): number =>
    pick(across * left, across * right) + pick(down * top, down * bottom)
  return [
    edge(Math.min, a, c) + e,
    edge(Math.min, b, d) + f,
    edge(Math.max, a, c) + e,
    edge(Math.max, b, d) + f,
  ]
}

/** What two boxes share, once the first has grown to multiples of a step. */
export function snappedWithin(box: Box, step: number, limit: Box): Box {
  return box.map((edge, side) =>
    side < 2
      ? Math.max(Math.floor(edge / step) * step, limit[side])
      : Math.min(Math.ceil(edge / step) * step, limit[side]),
  ) as Box
}

export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.max(Math.hypot(a, b), Math.hypot(c, d))
}
