import { alphabetOf, symbolsOf } from './alphabet.ts'
import { readClues } from './clues.ts'
import { choosers, type Model, mostContexts } from './model.ts'

/** Probabilities are odd multiples of one over this, so that an engine's last digit of a power cannot matter. */
export const probabilitySteps = 16384

/** One context over one text. */
interface Column {
  /** For each bit, which of the context's opinions predicts it. */
  opinions: Int32Array
  opinionCount: number
  /** For each byte, which value the context has. */
  values: Int32Array
  /** How many different values the context takes. */
  valueCount: number
}

/** A text, and what has been worked out about it for the models tried so far. */
export interface Subject {
  bytes: Uint8Array
  alphabet: string
  /** What is predicted for each byte. */
  symbols: Uint8Array
  /** Bits to a byte: 7 for ASCII. */
  width: number
  clues: Map<string, unknown[]>
  columns: Map<string, Column>
}

export function subjectOf(bytes: Uint8Array): Subject {
  const alphabet = alphabetOf(bytes)
  const width = bytes.some((byte) => byte > 127) ? 8 : 7
  return { bytes, alphabet, symbols: symbolsOf(bytes, alphabet), width, clues: new Map(), columns: new Map() }
}

/** Shared by every column, as only their opinions are kept. */
let children = new Int32Array()

function buildColumn({ symbols, width, clues }: Subject, context: string[]): Column {
  const parts = context.map((clue) => clues.get(clue) as string[])
  const known = new Map<string, number>()
  const roots: number[] = []
  const values = new Int32Array(symbols.length)
  const opinions = new Int32Array(symbols.length * width)
  const room = 2 * opinions.length + 2
  children = children.length < room ? new Int32Array(room) : children.fill(0, 0, room)
  let opinionCount = 1
  for (let at = 0, bit = 0; at < symbols.length; at++) {
    // Added and made a key just as the unpacker does it, whatever the types.
    let sum = parts[0]?.[at]
    for (let part = 1; part < parts.length; part++) sum += parts[part][at]
    const key = `${sum}`
    let value = known.get(key)
    if (value === undefined) {
      value = roots.push(opinionCount++) - 1
      known.set(key, value)
    }
    values[at] = value
    for (let shift = width - 1, opinion = roots[value]; ; shift--) {
      opinions[bit++] = opinion
      if (!shift) break
      const child = 2 * opinion + ((symbols[at] >> shift) & 1)
      children[child] ||= opinionCount++
      opinion = children[child]
    }
  }
  return { opinions, opinionCount, values, valueCount: roots.length }
}

const columnsKept = 48

export function columnsOf(subject: Subject, contexts: string[][]): Column[] {
  const unread = [...new Set(contexts.flat())].filter((clue) => !subject.clues.has(clue))
  if (unread.length) {
    for (const [index, values] of readClues(subject.bytes, unread).entries())
      subject.clues.set(unread[index], values)
  }
  return contexts.map((context) => {
    const key = context.join('+')
    const column = subject.columns.get(key) ?? buildColumn(subject, context)
    subject.columns.delete(key)
    subject.columns.set(key, column)
    if (subject.columns.size > columnsKept) subject.columns.delete(subject.columns.keys().next().value!)
    return column
  })
}

/**
 * The probability that the unpacker gives to each bit being 1. The arithmetic is that of `source.ts`, in the
 * same order and precision; only the opinions are stored more densely. `goesOn` hears the cost of each
 * byte in turn, and may stop it there.
 */
export function predict(
  subject: Subject,
  model: Model,
  goesOn?: (at: number, bits: number) => boolean,
): Float32Array {
  const { symbols, width } = subject
  const { firstOpinion, doubt, fading, agreement, firstWeight, slowness, haste } = model
  const columns = columnsOf(subject, model.contexts)
  const count = columns.length
  // The weights by bit come first. Then each value has its own, and one of a chooser has a set just before that.
  const strides = columns.map((_, index) => (index < choosers ? mostContexts : 1))
  const [firstOpinions, firstWeights] = [new Int32Array(count + 1), new Int32Array(count + 1)]
  firstWeights[0] = count << width
  for (const [index, { opinionCount, valueCount }] of columns.entries()) {
    firstOpinions[index + 1] = firstOpinions[index] + opinionCount
    firstWeights[index + 1] = firstWeights[index] + valueCount * strides[index]
  }
  const opinions = new Float32Array(firstOpinions[count])
  const weights = new Float32Array(firstWeights[count])
  const [places, owns] = [new Int32Array(width * count), new Int32Array(count)]
  const probabilities = new Float32Array(symbols.length * width)
  const row = new Float64Array(count)
  // Looked up, as a processor cannot guess these branches.
  const [shifts, shares] = [new Float64Array(2), Float64Array.of(fading, doubt)]

  for (let at = 0, bit = 0; at < symbols.length; at++) {
    for (let index = 0; index < count; index++) {
      const { opinions: column, values } = columns[index]
      owns[index] = firstWeights[index] + (values[at] + 1) * strides[index] - 1
      for (let step = 0; step < width; step++)
        places[step * count + index] = firstOpinions[index] + column[bit + step]
    }
    const first = owns[0]
    const second = owns[1]
    let chance = 1
    for (let step = 0, partial = 1; step < width; step++, bit++) {
      const start = step * count
      const set = partial * count
      let sum = 0
      for (let index = 0; index < count; index++) {
        const chosen = weights[first - index] + weights[second - index]
        row[index] = opinions[places[start + index]]
        sum -= row[index] * (chosen + weights[owns[index]] + weights[set + index] + firstWeight)
      }
      const probability = (((probabilitySteps - 1) / (1 + 3 ** sum)) | 1) / probabilitySteps
      const actual = (symbols[at] >> (width - 1 - step)) & 1
      const error = actual - probability
      const pace = error / slowness
      shifts[0] = error + (actual - 0.5) * agreement
      shifts[1] = error + (actual - 0.5) * firstOpinion
      for (let index = 0; index < count; index++) {
        const opinion = row[index]
        opinions[places[start + index]] = shifts[+(opinion === 0)] + opinion * shares[+(error * opinion < 0)]
        const change = opinion * pace
        weights[first - index] += change
        weights[second - index] += change
        weights[owns[index]] += change
        weights[set + index] += change * haste
      }
      probabilities[bit] = probability
      chance *= 1 - Math.abs(error)
      partial = 2 * partial + actual
    }
    if (goesOn && !goesOn(at, -Math.log2(chance))) break
  }
  return probabilities
}

/** What each byte costs under a model. */
export function bitsByByte(subject: Subject, model: Model): Float64Array {
  const costs = new Float64Array(subject.symbols.length)
  predict(subject, model, (at, bits) => {
    costs[at] = bits
    return true
  })
  return costs
}
