import { type Matrix, transformPoint } from './matrix.ts'
import { Pen, type Segment } from './path.ts'

/** Left, top, right and bottom. */
export type Box = readonly [number, number, number, number]

export const nowhere: Box = [Infinity, Infinity, -Infinity, -Infinity]
export const everywhere: Box = [-Infinity, -Infinity, Infinity, Infinity]

export function union(a: Box, b: Box): Box {
  return [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])]
}

export function grown([left, top, right, bottom]: Box, x: number, y = x): Box {
  return [left - x, top - y, right + x, bottom + y]
}

export function contains(outer: Box, inner: Box): boolean {
  return inner[0] >= outer[0] && inner[1] >= outer[1] && inner[2] <= outer[2] && inner[3] <= outer[3]
}

export function apart(a: Box, b: Box): boolean {
  return a[0] > b[2] || a[1] > b[3] || a[2] < b[0] || a[3] < b[1]
}

export function boxAround(points: number[][]): Box {
  return points.reduce<Box>((box, [x, y]) => union(box, [x, y, x, y]), nowhere)
}

export function transformBox(matrix: Matrix, box: Box): Box {
  const [left, top, right, bottom] = box
  if (left > right) return nowhere
  if (!box.every(Number.isFinite)) return everywhere
  return boxAround([left, right].flatMap((x) => [top, bottom].map((y) => transformPoint(matrix, x, y))))
}

/** The least and greatest values of a cubic Bézier curve on one axis. */
function rangeOf(p: number, q: number, r: number, s: number): [number, number] {
  const [a, b, c] = [s - p + 3 * (q - r), 2 * (p - 2 * q + r), q - p]
  const root = Math.sqrt(b * b - 4 * a * c)
  const turns = Math.abs(a) < 1e-9 ? [-c / b] : [(-b + root) / (2 * a), (-b - root) / (2 * a)]
  const values = turns
    .filter((t) => t > 0 && t < 1)
    .map((t) => (1 - t) ** 3 * p + 3 * t * (1 - t) * ((1 - t) * q + t * r) + t ** 3 * s)
  return [Math.min(p, s, ...values), Math.max(p, s, ...values)]
}

/** A box that holds the path: tight, except around arcs. */
export function pathBox(segments: Segment[]): Box {
  const pen = new Pen()
  let box = nowhere
  let handle = { kind: '', x: 0, y: 0 }
  for (const segment of segments) {
    const { command, values } = segment
    const { x, y } = pen
    pen.follow(segment)
    box = union(box, [pen.x, pen.y, pen.x, pen.y])
    const kind = 'CS'.includes(command) ? 'cubic' : 'QT'.includes(command) ? 'quadratic' : ''
    const mirrored = handle.kind === kind ? [2 * x - handle.x, 2 * y - handle.y] : [x, y]
    const [x1, y1, x2, y2] = 'ST'.includes(command) ? [...mirrored, ...values] : values
    handle = kind === 'cubic' ? { kind, x: x2, y: y2 } : { kind, x: x1, y: y1 }
    if (kind) {
      const range = (from: number, first: number, second: number, to: number): [number, number] =>
        kind === 'cubic'
          ? rangeOf(from, first, second, to)
          : rangeOf(from, (from + 2 * first) / 3, (to + 2 * first) / 3, to)
      const [[left, right], [top, bottom]] = [range(x, x1, x2, pen.x), range(y, y1, y2, pen.y)]
      box = union(box, [left, top, right, bottom])
    } else if (command === 'A' && values[0] && values[1]) {
      const [least, most] = [Math.abs(values[0]), Math.abs(values[1])].sort((a, b) => a - b)
      // A short arc of a circle stays within half its chord of the chord's middle.
      const reach = (Math.hypot(pen.x - x, pen.y - y) / 2) * (most / least)
      const middle = boxAround([[(x + pen.x) / 2, (y + pen.y) / 2]])
      box = union(box, grown(middle, values[3] ? Math.max(reach, 2 * most) : reach))
    }
  }
  return box
}
