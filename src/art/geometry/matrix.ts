import { number, numbersIn, short } from '../numbers.ts'

/** As in `matrix(a b c d e f)`. */
export type Matrix = readonly [number, number, number, number, number, number]

export const identity: Matrix = [1, 0, 0, 1, 0, 0]

export function scaling(x: number, y = x): Matrix {
  return [x, 0, 0, y, 0, 0]
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y]
}

/** Outermost first, as in a transform list. */
export function multiply(...matrices: Matrix[]): Matrix {
  return matrices.reduce(
    ([a, b, c, d, e, f], [g, h, i, j, k, l]) => [
      a * g + c * h,
      b * g + d * h,
      a * i + c * j,
      b * i + d * j,
      a * k + c * l + e,
      b * k + d * l + f,
    ],
    identity,
  )
}

export function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): [number, number] {
  return [a * x + c * y + e, b * x + d * y + f]
}

const radians = Math.PI / 180
const functions: Record<string, { counts: number[]; matrix: (values: number[]) => Matrix }> = {
  matrix: { counts: [6], matrix: ([a, b, c, d, e, f]) => [a, b, c, d, e, f] },
  translate: { counts: [1, 2], matrix: ([x, y = 0]) => translation(x, y) },
  scale: { counts: [1, 2], matrix: ([x, y]) => scaling(x, y) },
  skewX: { counts: [1], matrix: ([angle]) => [1, 0, Math.tan(angle * radians), 1, 0, 0] },
  skewY: { counts: [1], matrix: ([angle]) => [1, Math.tan(angle * radians), 0, 1, 0, 0] },
  rotate: {
    counts: [1, 3],
    matrix: ([angle, x = 0, y = 0]) => {
      const [cos, sin] = [Math.cos(angle * radians), Math.sin(angle * radians)]
      return multiply(translation(x, y), [cos, sin, -sin, cos, 0, 0], translation(-x, -y))
    },
  },
}
const call = new RegExp(
  String.raw`(${Object.keys(functions).join('|')})\s*\(\s*(${number}(?:(?:\s*,\s*|\s+|(?=-)|(?<=\.\d+)(?=\.))${number}){0,5})\s*\)\s*(?:,\s*(?=\w))?`,
  'gy',
)

/** Undefined where a browser would find an error. */
export function parseTransform(text = ''): Matrix | undefined {
  const list = text.trim()
  let matrix = identity
  let read = 0
  for (const [whole, name, inside] of list.matchAll(call)) {
    const values = numbersIn(inside)
    if (!functions[name].counts.includes(values.length)) return undefined
    matrix = multiply(matrix, functions[name].matrix(values))
    read += whole.length
  }
  return read === list.length ? matrix : undefined
}

/** Empty for a matrix that does nothing. */
export function writeTransform(matrix: Matrix, digits = 8): string {
  const [a, b, c, d, e, f] = matrix.map((value) => short(Math.abs(value) < 1e-9 ? 0 : value, digits))
  if (b === '0' && c === '0') {
    if (a === '1' && d === '1') return e === '0' && f === '0' ? '' : `translate(${e},${f})`
    if (e === '0' && f === '0') return `scale(${a === d ? a : [a, d]})`
  }
  return `matrix(${[a, b, c, d, e, f]})`
}
