const float = new Float64Array(1)
const halves = new Int32Array(float.buffer)

/** A 52-bit hash. Two of a million states share one about once in ten thousand searches. */
export class Hash {
  private low = 0x811c9dc5 | 0
  private high = 0x2545f491

  whole(bits: number): this {
    const low = Math.imul(this.low ^ bits, 0x9e3779b1)
    const high = Math.imul(this.high + bits, 0x85ebca6b)
    this.low = low ^ (low >>> 15)
    this.high = ((high ^ (high >>> 13)) + low) | 0
    return this
  }

  number(value: number): this {
    // NaN has many bit patterns.
    if (Number.isNaN(value)) return this.whole(-1)
    float[0] = value
    return this.whole(halves[0]).whole(halves[1])
  }

  text(value: string): this {
    for (let index = 0; index < value.length; index++) this.whole(value.charCodeAt(index))
    return this.whole(~value.length)
  }

  finish(): number {
    this.whole(0).whole(0)
    return (this.high >>> 12) * 2 ** 32 + (this.low >>> 0)
  }
}
