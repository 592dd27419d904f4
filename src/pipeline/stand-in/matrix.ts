import { forgiving } from './forgiving.ts'

const radians = Math.PI / 180

/** The flat part of a browser's `DOMMatrix`. Its other members take any call and do nothing. */
export class DOMMatrix {
  a = 1
  b = 0
  c = 0
  d = 1
  e = 0
  f = 0

  constructor(numbers?: unknown) {
    if (Array.isArray(numbers) && numbers.length === 6)
      [this.a, this.b, this.c, this.d, this.e, this.f] = numbers
  }

  #times(a: number, b: number, c: number, d: number, e: number, f: number): DOMMatrix {
    const product = new DOMMatrix()
    product.a = this.a * a + this.c * b
    product.b = this.b * a + this.d * b
    product.c = this.a * c + this.c * d
    product.d = this.b * c + this.d * d
    product.e = this.a * e + this.c * f + this.e
    product.f = this.b * e + this.d * f + this.f
    return product
  }

  multiply({ a = 1, b = 0, c = 0, d = 1, e = 0, f = 0 } = {}): DOMMatrix {
    return this.#times(a, b, c, d, e, f)
  }

  translate(x = 0, y = 0): DOMMatrix {
    return this.#times(1, 0, 0, 1, x, y)
  }

  scale(x = 1, y = x): DOMMatrix {
    return this.#times(x, 0, 0, y, 0, 0)
  }

  rotate(degrees = 0): DOMMatrix {
    const [cos, sin] = [Math.cos(degrees * radians), Math.sin(degrees * radians)]
    return this.#times(cos, sin, -sin, cos, 0, 0)
  }

  skewX(degrees = 0): DOMMatrix {
    return this.#times(1, 0, Math.tan(degrees * radians), 1, 0, 0)
  }

  /** All `NaN` if there is none. */
  inverse(): DOMMatrix {
    const { a, b, c, d, e, f } = this
    const area = a * d - b * c || NaN
    return new DOMMatrix([d, -b, -c, a, c * f - d * e, b * e - a * f].map((part) => part / area))
  }

  transformPoint({ x = 0, y = 0 } = {}): { x: number; y: number } {
    return { x: this.a * x + this.c * y + this.e, y: this.b * x + this.d * y + this.f }
  }
}

Object.setPrototypeOf(DOMMatrix.prototype, forgiving())
