/** A number as browsers read it in SVG, as the source of a regular expression. `1.` is not one. */
export const number = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d{1,2})?`

const pixelsPerUnit: Record<string, number> = {
  '': 1,
  px: 1,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  pt: 96 / 72,
  pc: 16,
}
const length = new RegExp(String.raw`^\s*(${number})([a-z]*)\s*$`, 'i')
const anyNumber = new RegExp(number, 'g')

/** A length in pixels, or NaN if its unit is not absolute and not among `moreUnits`. */
export function pixelsOf(text = '', moreUnits: Record<string, number> = {}): number {
  const [, amount, unit = ''] = length.exec(text) ?? []
  return Number(amount) * (pixelsPerUnit[unit.toLowerCase()] ?? moreUnits[unit.toLowerCase()])
}

export function numbersIn(text = ''): number[] {
  return (text.match(anyNumber) ?? []).map(Number)
}

/** The shortest way to write a number to so many significant digits. Browsers keep about seven. */
export function short(value: number, digits = 8): string {
  return String(Number(value.toPrecision(digits))).replace(/^(-?)0\./, '$1.')
}

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals))
}
