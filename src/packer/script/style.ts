import { type Naming, nameAll } from './naming.ts'
import type { Arrangement, Script } from './types.ts'
import { writeScript } from './write.ts'

/** Rules for a whole arrangement. The unpacker learns habits, so one rule kept throughout beats many small gains. */
export interface Style extends Naming {
  order: 'source' | 'dataFirst' | 'similar'
  /** Which side of a product or comparison a constant goes. */
  constants: 'left' | 'right'
}

export const styleOptions: { [Key in keyof Style]: Style[Key][] } = {
  leastUses: [0, 30, Infinity],
  order: ['source', 'dataFirst', 'similar'],
  local: ['common', 'upper'],
  global: ['common', 'lower'],
  property: ['common', 'lower', 'upper'],
  tail: ['common', 'upper'],
  constants: ['left', 'right'],
}

/** Deflate pays for each different letter, so it likes the common ones. */
export const deflateStyle: Style = {
  leastUses: 0,
  order: 'source',
  local: 'common',
  global: 'common',
  property: 'common',
  tail: 'common',
  constants: 'left',
}

/** The unpacker likes to tell a local, a global and a word apart by their first letters. */
export const unpackerStyle: Style = {
  ...deflateStyle,
  leastUses: Infinity,
  local: 'upper',
  property: 'upper',
  tail: 'upper',
}

const gramLength = 4
/** How much of a unit's pull on the next is left after each one placed. */
const fading = 0.8
/** Ordering by likeness takes time by the square of this. */
const mostUnits = 600

/** Follows each text with the one that shares most of its rarer runs of characters with the last few. */
function bySimilarity(texts: string[]): number[] {
  const grams = texts.map((text) => [
    ...new Set(Array.from(text, (_, at) => text.slice(at, at + gramLength))),
  ])
  const holders = new Map<string, number[]>()
  for (const [index, own] of grams.entries()) {
    for (const gram of own) (holders.get(gram) ?? holders.set(gram, []).get(gram)!).push(index)
  }
  const pulls = new Map(texts.map((_, index) => [index, 0]))
  const order: number[] = []
  while (pulls.size) {
    const [next] = [...pulls].reduce((best, each) => (each[1] > best[1] ? each : best))
    order.push(next)
    pulls.delete(next)
    for (const [index, pull] of pulls) pulls.set(index, pull * fading)
    for (const gram of grams[next]) {
      const sharers = holders.get(gram)!
      for (const index of sharers) {
        if (pulls.has(index))
          pulls.set(index, pulls.get(index)! + 1 / sharers.length / (grams[index].length + 20))
      }
    }
  }
  return order
}

export function arrange(script: Script, style: Style): Arrangement {
  const arrangement = {
    names: nameAll(script, style),
    order: [...script.movable.keys()],
    choices: script.choices.map((styles) =>
      Math.max(
        0,
        styles.findIndex((each) => each.startsWith(style.constants)),
      ),
    ),
  }
  if (style.order === 'source' || script.movable.length > mostUnits) return arrangement
  const alone = { ...script, before: '', after: '', fixed: [] }
  const texts = arrangement.order.map((unit) => writeScript(alone, { ...arrangement, order: [unit] }))
  const isCode = (unit: number): number => Number(texts[unit].includes('=>'))
  const order =
    style.order === 'similar'
      ? bySimilarity(texts)
      : arrangement.order.sort((one, other) => isCode(one) - isCode(other))
  return { ...arrangement, order }
}
