/** `from` at a `mix` of 0 and `to` at 1. It extrapolates beyond them. */
export function linearInterpolate(from: number, to: number, mix: number): number {
  return from + (to - from) * mix
}

export function dotProduct(x1: number, y1: number, x2: number, y2: number): number {
  return x1 * x2 + y1 * y2
}

export function magnitudeSquared(x: number, y: number): number {
  return x * x + y * y
}

export function magnitude(x: number, y: number): number {
  // Not `Math.hypot`, whose last digit differs between browsers.
  return Math.sqrt(magnitudeSquared(x, y))
}

export function distanceSquared(x1: number, y1: number, x2: number, y2: number): number {
  return magnitudeSquared(x2 - x1, y2 - y1)
}

export function distance(x1: number, y1: number, x2: number, y2: number): number {
  return magnitude(x2 - x1, y2 - y1)
}
