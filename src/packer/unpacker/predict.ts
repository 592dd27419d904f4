import { readClues } from './clues.ts'
import type { Model } from './model.ts'

/** Probabilities are odd multiples of one over this, so that an engine's last digit of `exp` cannot matter. */
export const probabilitySteps = 16384

/** One context over one text. */
interface Column {
  /** For each bit, which of the context's opinions predicts it. */
  opinions: Int32Array
  opinionCount: number
  /** How many different values the context takes. */
  valueCount: number
}

/** A text, and what has been worked out about it for the models tried so far. */
export interface Subject {
  bytes: Uint8Array
  /** Bits to a byte: 7 for ASCII. */
  width: number
  clues: Map<string, unknown[]>
  columns: Map<string, Column>
}

export function subjectOf(bytes: Uint8Array): Subject {
  return { bytes, width: bytes.some((byte) => byte > 127) ? 8 : 7, clues: new Map(), columns: new Map() }
}

function buildColumn({ bytes, width, clues }: Subject, context: string[]): Column {
  const parts = context.map((clue) => clues.get(clue) as string[])
  const roots = new Map<string, number>()
  const opinions = new Int32Array(bytes.length * width)
  const children = new Int32Array(2 * opinions.length + 2)
  let opinionCount = 1
  for (let at = 0, bit = 0; at < bytes.length; at++) {
    // Added and made a key just as the unpacker does it, whatever the types.
    let value = parts[0]?.[at]
    for (let part = 1; part < parts.length; part++) value += parts[part][at]
    const key = `${value ?? ''}`
    let opinion = roots.get(key) ?? opinionCount++
    roots.set(key, opinion)
    for (let shift = width - 1; ; shift--) {
      opinions[bit++] = opinion
      if (!shift) break
      const child = 2 * opinion + ((bytes[at] >> shift) & 1)
      children[child] ||= opinionCount++
      opinion = children[child]
    }
  }
  return { opinions, opinionCount, valueCount: roots.size }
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
 * same order and precision; only the opinions are stored more densely.
 */
export function predict(subject: Subject, model: Model): Float32Array {
  const { bytes, width } = subject
  const { firstOpinion, doubt, firstWeight, sharedSlowness, slowness } = model
  const columns = columnsOf(subject, model.contexts)
  const count = columns.length
  const places = new Int32Array(width * count)
  const firsts = new Int32Array(count + 1)
  for (let index = 0; index < count; index++) firsts[index + 1] = firsts[index] + columns[index].opinionCount
  const opinions = new Float32Array(firsts[count])
  const weights = new Float32Array(count << width)
  const probabilities = new Float32Array(bytes.length * width)

  for (let at = 0, bit = 0; at < bytes.length; at++) {
    for (let index = 0; index < count; index++) {
      const column = columns[index].opinions
      for (let step = 0; step < width; step++)
        places[step * count + index] = firsts[index] + column[bit + step]
    }
    for (let step = 0, partial = 1; step < width; step++, bit++) {
      const row = step * count
      const set = partial * count
      let sum = 0
      for (let index = 0; index < count; index++) {
        sum -= opinions[places[row + index]] * (weights[index] + weights[set + index] + firstWeight)
      }
      const probability = (((probabilitySteps - 1) / (1 + Math.exp(sum))) | 1) / probabilitySteps
      const actual = (bytes[at] >> (width - 1 - step)) & 1
      const error = actual - probability
      const [sharedStep, ownStep] = [error / sharedSlowness, error / slowness]
      const fresh = actual ? firstOpinion : -firstOpinion
      for (let index = 0; index < count; index++) {
        const place = places[row + index]
        const opinion = opinions[place]
        weights[index] += sharedStep * opinion
        weights[set + index] += ownStep * opinion
        opinions[place] = error + (error * opinion < 0 ? opinion / doubt : opinion || fresh)
      }
      probabilities[bit] = probability
      partial = 2 * partial + actual
    }
  }
  return probabilities
}

/** What each byte costs under a model. */
export function bitsByByte(subject: Subject, model: Model): Float64Array {
  const { bytes, width } = subject
  const probabilities = predict(subject, model)
  return Float64Array.from(bytes, (byte, at) => {
    let chance = 1
    for (let step = 0; step < width; step++) {
      const probability = probabilities[at * width + step]
      chance *= (byte >> (width - 1 - step)) & 1 ? probability : 1 - probability
    }
    return -Math.log2(chance)
  })
}
