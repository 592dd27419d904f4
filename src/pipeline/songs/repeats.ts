/** The players take this from each character's code. */
const zero = 48

/** Characters that may stand for a phrase. None needs an escape, or means anything to `replaceAll`. */
const marks = [...'!#%&()*+,-./ ~}|{zyxwvutsrqponmlkjihgfedcba_^][ZYXWVUTSRQPONMLKJIHGFEDCBA@?>=<;:']

const phraseLengths = [1024, 512, 256, 128, 96, 64, 48, 32, 24, 16, 12, 8, 6]

/** Parts a text from its phrases while they are searched together. No number is written as it. */
const divider = '\n'

export function plainText(numbers: readonly number[]): string {
  return numbers.map((number) => String.fromCharCode(number + zero)).join('')
}

export function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** Where the commonest phrase of a length lies, with no overlap. It is found by a rolling hash, so may be wrong. */
function commonest(text: string, length: number): number[] {
  const places = new Map<number, number[]>()
  let best: number[] = []
  let [hash, weight, start] = [0, 1, 0]
  for (let count = 0; count < length; count++) weight = Math.imul(weight, 16777619)
  for (let end = 0; end < text.length; end++) {
    const from = end - length + 1
    hash =
      (Math.imul(hash, 16777619) + text.charCodeAt(end) - Math.imul(weight, text.charCodeAt(from - 1))) | 0
    if (text[end] === divider) start = end + 1
    if (from < start) continue
    const found = places.get(hash) ?? places.set(hash, []).get(hash)!
    if (!found.length || found.at(-1)! + length <= from) found.push(from)
    if (found.length > best.length) best = found
  }
  return best
}

/** The phrase at these places, grown for as long as they all go on alike. */
function grown(text: string, places: number[], length: number): string {
  const [first] = places
  const goesOn = (index: number): boolean =>
    text[first + length] !== divider &&
    places[index] + length < (places[index + 1] ?? text.length) &&
    text[places[index] + length] === text[first + length]
  while (places.every((_, index) => goesOn(index))) length++
  return text.slice(first, first + length)
}

/**
 * An expression for the text of some numbers, in which each phrase that saves at least `leastSaving` characters is
 * written once. `replaceAll` puts them back, so there is no decoder to ship.
 */
export function textExpression(numbers: readonly number[], leastSaving = Infinity): string {
  let text = plainText(numbers)
  const free = marks.filter((mark) => !text.includes(mark))
  const sizes = new Map<string, number>()
  for (const length of leastSaving < Infinity ? phraseLengths : []) {
    while (sizes.size < free.length) {
      const places = commonest(text, length)
      if (places.length < 2) break
      const phrase = grown(text, places, length)
      const pieces = text.split(phrase)
      if ((pieces.length - 2) * (phrase.length - 1) < leastSaving) break
      const mark = free[sizes.size]
      sizes.set(
        mark,
        [...phrase].reduce((size, character) => size + (sizes.get(character) ?? 1), 0),
      )
      text = pieces.join(mark) + divider + phrase
    }
  }
  const [whole, ...phrases] = text.split(divider)
  // The longest first, as it may hold the marks of shorter ones.
  const order = [...sizes]
    .map(([mark, size], index) => ({ mark, size, phrase: phrases[index] }))
    .sort((one, other) => other.size - one.size)
  return (
    literal(whole) +
    order.map(({ mark, phrase }) => `.replaceAll(${literal(mark)},${literal(phrase)})`).join('')
  )
}

/** The shortest start of a list that gives all of it by going round and round. */
export function cycleOf(numbers: readonly number[]): number[] {
  // For each length of start, the longest shorter start that also ends it.
  const borders = [-1]
  for (const number of numbers) {
    let border = borders.at(-1)!
    while (border >= 0 && numbers[border] !== number) border = borders[border]
    borders.push(border + 1)
  }
  return numbers.slice(0, numbers.length - borders.at(-1)!)
}
