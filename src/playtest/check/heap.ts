import { isStandIn } from '../sandbox/forgiving.ts'
import type { Machine } from '../sandbox/machine.ts'
import type { Variable } from '../sandbox/program.ts'
import { type Contents, contentsOf, holds, refill } from './contents.ts'
import { Hash } from './hash.ts'

/** A game's memory at one moment: `state`, and whatever it has changed among its top-level values. */
export interface Image {
  /** The same for two images that a game cannot tell apart. */
  hash: Hash
  state: unknown
  variables: Map<Variable, unknown> | undefined
  objects: Map<object, Contents>
}

export interface Heap {
  capture(): Image
  restore(image: Image): void
}

/** In ticks, for the bound on a search. */
const costs = { object: 12, item: 1, constant: 0.2 }

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** A viewport or a node, which each render makes afresh. */
const isScenery = (object: object): boolean => '$children' in object

function hasAccessors(object: object): boolean {
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return false
  return Object.values(Object.getOwnPropertyDescriptors(object)).some((each) => each.get || each.set)
}

/**
 * Saves and restores a game's memory in place. JSON would not do: it parts objects that are shared, and misses
 * what a game keeps outside `state`. Call this before `initial()`, while the top-level values are untouched.
 */
export function watchHeap({ engine, variables: all, meter, asked }: Machine): Heap {
  const variables = all.filter(({ owner }) => owner === 'game')
  const firstValues = variables.map((variable) => variable.get())
  /** What existed from the start is known by a number, and is left out of an image until it changes. */
  const ids = new Map<unknown, number>()
  const constants: [object, Contents][] = []
  let constantsCost = variables.length * costs.item
  const pending = [...firstValues, ...all.flatMap(({ owner, get }) => (owner === 'art' ? [get()] : []))]
  for (const value of pending) {
    if (ids.has(value) || !(isObject(value) || typeof value === 'function')) continue
    ids.set(value, ids.size)
    if (!isObject(value) || hasAccessors(value)) continue
    const contents = contentsOf(value)
    if (Array.isArray(contents)) for (const item of contents) if (Object(item) === item) pending.push(item)
    if (all.some(({ owner, get }) => owner === 'art' && get() === value)) continue
    constants.push([value, contents])
    constantsCost += costs.object / 2 + contents.length * costs.constant
  }

  function capture(): Image {
    const hash = new Hash()
    const objects = new Map<object, Contents>()
    const order = new Map<object, number>()
    const queue: object[] = []
    let changed: Image['variables']

    function note(value: unknown): void {
      if (typeof value === 'number') hash.whole(1).number(value)
      else if (typeof value === 'string') hash.whole(2).text(value)
      else if (!isObject(value) && typeof value !== 'function') hash.whole(3).text(String(value))
      else if (ids.has(value)) hash.whole(4).whole(ids.get(value)!)
      else if (typeof value === 'function') {
        hash.whole(5)
        if (isStandIn(value)) return
        hash.text(`${value}`)
        asked.other.add('a closure that it keeps')
      } else if (isScenery(value)) hash.whole(6)
      else {
        if (!order.has(value)) order.set(value, queue.push(value))
        hash.whole(Array.isArray(value) ? 7 : value.constructor === Object ? 8 : 9).whole(order.get(value)!)
      }
    }

    const state = engine.getState()
    note(state)
    variables.forEach((variable, index) => {
      const value = variable.get()
      if (Object.is(value, firstValues[index])) return
      changed ??= new Map()
      changed.set(variable, value)
      hash.whole(index)
      note(value)
    })
    for (const [object, contents] of constants) {
      if (holds(object, contents)) continue
      note(object)
      queue.push(object)
    }
    let cost = constantsCost
    for (const object of queue) {
      const contents = contentsOf(object)
      objects.set(object, contents)
      hash.whole(contents.length)
      for (let index = 0; index < contents.length; index++) note(contents[index])
      cost += costs.object + contents.length * costs.item
    }
    meter.charge(cost * 2)
    return { hash, state, variables: changed, objects }
  }

  function restore({ state, variables: changed, objects }: Image): void {
    engine.setState(state)
    variables.forEach((variable, index) => {
      const value = changed?.has(variable) ? changed.get(variable) : firstValues[index]
      if (variable.get() !== value) variable.set(value)
    })
    for (const [object, contents] of constants) if (!holds(object, contents)) refill(object, contents)
    for (const [object, contents] of objects) refill(object, contents)
  }

  return { capture, restore }
}
