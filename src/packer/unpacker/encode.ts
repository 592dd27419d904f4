import type { Model } from './model.ts'
import { predict, probabilitySteps, type Subject } from './predict.ts'

/** The unpacker reads digits until its number reaches this. It must be a multiple of `probabilitySteps`. */
export const leastNumber = probabilitySteps * 1000

/**
 * Digits are the 64 characters from here, which deflate stores in six bits each. They are the same in every
 * encoding that a page may be taken for, and none is special in a template literal or starts an escape sequence.
 */
const firstDigit = 28

/**
 * The text as one long number in base 64: a binary asymmetric numeral system. The unpacker takes a 1 from `x`
 * where `x * p % 1 < p`, and goes on with `x` times that bit's probability, rounded down. This runs those
 * steps backwards from the last bit.
 */
export function encode(subject: Subject, model: Model): string {
  const { symbols, width } = subject
  const probabilities = predict(subject, model)
  const digits: number[] = []
  let number = leastNumber
  const shed = (): void => {
    digits.push(firstDigit + ((number - firstDigit) & 63))
    number >>= 6
  }
  for (let bit = probabilities.length - 1; bit >= 0; bit--) {
    const isOne = (symbols[Math.floor(bit / width)] >> (width - 1 - (bit % width))) & 1
    const chance = isOne ? probabilities[bit] : 1 - probabilities[bit]
    while (number >= 64 * leastNumber * chance) shed()
    number = isOne ? Math.ceil(number / chance) : Math.floor(number / chance) + 1
  }
  while (number) shed()
  return Buffer.from(digits.reverse()).toString('latin1')
}
