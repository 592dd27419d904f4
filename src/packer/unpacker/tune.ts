import { bestBlock } from '../deflate/block.ts'
import { pick, type Random, seeded } from '../random.ts'
import { allClues } from './clues.ts'
import { choosers, type Model, mostClues, mostContexts } from './model.ts'
import { bitsByByte, columnsOf, predict, type Subject } from './predict.ts'
import { type Manner, memoryNeeded, unpackerFor } from './source.ts'

/** 200 MB, most of it never written to. Roadroller's default is to fill 150. */
const mostFloats = 5e7

function unpackerBits(
  subject: Subject,
  model: Model,
  manner: Manner = { spareLetters: model.letters, writes: false },
): number {
  const { before, after } = unpackerFor(subject, model, manner)
  return bestBlock(Buffer.from(before + after), 0).bits
}

/** The packed text and its unpacker together. */
export function packedBits(subject: Subject, model: Model): number {
  return bitsByByte(subject, model).reduce((sum, bits) => sum + bits, unpackerBits(subject, model))
}

/** Drops the hungriest contexts until the unpacker fits in a phone's memory. */
export function fitMemory(subject: Subject, model: Model): Model {
  if (memoryNeeded(subject, model) <= mostFloats || model.contexts.length === choosers) return model
  const counts = columnsOf(subject, model.contexts).map(({ valueCount }) => valueCount)
  return fitMemory(subject, {
    ...model,
    contexts: model.contexts.toSpliced(counts.indexOf(Math.max(...counts)), 1),
  })
}

const settings = {
  firstOpinion: [4, 5, 6, 7, 8, 9],
  agreement: [0, 0.06, 0.1, 0.16, 0.2, 0.3],
  doubt: [0.3, 0.4, 0.45, 0.5, 0.6],
  fading: [0.96, 0.98, 0.99, 0.995, 1],
  firstWeight: [0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.16],
  slowness: [300, 500, 600, 800, 999, 1280, 1500, 2e3, 3e3],
  haste: [1, 2, 3, 4, 5, 6],
}

function changeSetting(model: Model, random: Random): Model {
  const [name, values] = pick(Object.entries(settings), random)
  const index = values.indexOf(model[name as keyof typeof settings]) + (random(2) ? 1 : -1)
  return { ...model, [name]: values[index] ?? pick(values, random) }
}

function changeContext(model: Model, random: Random): Model {
  const { contexts } = model
  const index = random(contexts.length)
  // A clue that is already in use costs the unpacker least.
  const clue = pick(random(2) ? allClues : [...contexts.flat(), ...allClues.slice(0, 1)], random)
  const old = contexts[index]
  const chooser = random(choosers)
  const without = old.toSpliced(random(old.length), 1)
  const withClue = (context: string[]): string[] => [...new Set([...context, clue])]
  const changes = [
    contexts.with(index, withClue(old)),
    contexts.with(index, withClue(without)),
    contexts.with(index, withClue(without)),
    contexts.with(index, without),
    contexts.with(index, withClue(pick(contexts, random))),
    [...contexts, withClue(random(2) ? old : [])],
    contexts.toSpliced(index, 1),
    contexts.with(index, contexts[chooser]).with(chooser, old),
  ]
  return { ...model, contexts: pick(changes, random) }
}

/** Takes a clue out of every context, or puts another in its place, which spares the unpacker its code. */
function changeClue(model: Model, random: Random): Model {
  const used = [...new Set(model.contexts.flat())]
  // The longer of two, as that has more code to spare.
  const [old] = [pick(used, random), pick(used, random)].sort((one, other) => other.length - one.length)
  const others = [[], [pick(used, random)], [pick(allClues, random)]][random(3)]
  const contexts = model.contexts.map((context) => [
    ...new Set(context.flatMap((clue) => (clue === old ? others : clue))),
  ])
  return { ...model, contexts: contexts.filter(({ length }) => length) }
}

/** The share of its whole cost by which a model may trail the best at the start of a text, and still be followed. */
const leeway = 0.003

/** Costs models as `packedBits` does, but gives up on each as soon as it is well behind the best so far. */
function racer(subject: Subject): (model: Model) => number {
  const { length } = subject.symbols
  let lead: Float64Array | undefined
  return (model) => {
    // The unpacker's own size is spread over the text.
    const rent = unpackerBits(subject, model) / length
    const totals = new Float64Array(length).fill(Infinity)
    predict(subject, model, (at, bits) => {
      totals[at] = (at ? totals[at - 1] : 0) + bits + rent
      return !lead || totals[at] <= lead[at] + leeway * lead[length - 1] * (1 - at / length)
    })
    if (!lead || totals[length - 1] <= lead[length - 1]) lead = totals
    return totals[length - 1]
  }
}

function climb(
  first: Model,
  tries: number,
  change: (model: Model) => Model,
  cost: (model: Model) => number,
): Model {
  let best = { model: first, bits: cost(first) }
  const tried = new Set([JSON.stringify(first)])
  for (let attempt = 0; attempt < tries; attempt++) {
    const model = change(best.model)
    if (tried.size === tried.add(JSON.stringify(model)).size) continue
    const bits = cost(model)
    if (bits <= best.bits && bits < Infinity) best = { model, bits }
  }
  return best.model
}

/** Fits the contexts and the learning to one text. */
export function tuneModel(subject: Subject, first: Model, tries: number, seed: number): Model {
  const random = seeded(seed)
  const isAllowed = (model: Model): boolean =>
    model.contexts.length >= choosers &&
    model.contexts.length <= mostContexts &&
    new Set(model.contexts.flat()).size <= mostClues &&
    memoryNeeded(subject, model) <= mostFloats
  const changes = [changeSetting, changeClue, ...Array<typeof changeContext>(5).fill(changeContext)]
  const costOf = racer(subject)
  return climb(
    first,
    tries,
    (model) => pick(changes, random)(model, random),
    (model) => (isAllowed(model) ? costOf(model) : Infinity),
  )
}

/** Names the unpacker's variables so that its own source deflates well. */
export function tuneLetters(subject: Subject, first: Model, manner: Manner, tries: number): Model {
  const random = seeded(0)
  const swap = (model: Model): Model => {
    const pair = [model.letters[random(32)], pick(model.letters, random)]
    const letters = [...model.letters].map((letter) =>
      pair.includes(letter) ? pair[1 - pair.indexOf(letter)] : letter,
    )
    return { ...model, letters: letters.join('') }
  }
  return climb(first, tries, swap, (model) => unpackerBits(subject, model, manner))
}
