import { isStandIn } from '../../pipeline/stand-in/forgiving.ts'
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
  objects: object[]
  /** What each of the objects held. */
  contents: Contents[]
}

/** In ticks, for the bound on a search. */
const costs = { object: 20, item: 2, constantObject: 10, constantItem: 0.4 }

/** Up to this many objects, looking through a list is quicker than keeping a map. */
const shortList = 24

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

/** An array, or a record by numbers. */
const isList = (value: unknown): boolean =>
  Array.isArray(value) || (isObject(value) && /^\d/.test(Object.keys(value)[0] ?? ''))

function hasAccessors(object: object): boolean {
  if (Array.isArray(object) || ArrayBuffer.isView(object)) return false
  return Object.values(Object.getOwnPropertyDescriptors(object)).some((each) => each.get || each.set)
}

/**
 * Saves and restores a game's memory in place. JSON would not do: it parts objects that are shared, and misses
 * what a game keeps outside `state`. Make one before `initial()`, while the top-level values are untouched.
 */
export class Heap {
  private readonly variables: Variable[]
  private readonly firstValues: unknown[]
  /** What existed from the start is known by a number, and is left out of an image until it changes. */
  private readonly ids = new Map<unknown, number>()
  private readonly constants: [object, Contents][] = []
  private constantsCost = 0
  private hash = new Hash()
  private objects: object[] = []
  private readonly places = new Map<object, number>()

  /**
   * Numbers under the names in `standIns`, and in lists there, are restored like any other, but go into the hash as the
   * number that stands in for them.
   */
  constructor(
    private readonly machine: Machine,
    private readonly standIns: ReadonlyMap<unknown, number>,
  ) {
    const valuesOf = (owner: Variable['owner']): Variable[] =>
      machine.variables.filter((each) => each.owner === owner)
    this.variables = valuesOf('game')
    this.firstValues = this.variables.map((variable) => variable.get())
    for (const art of [...valuesOf('art'), ...valuesOf('sheet')]) this.ids.set(art.get(), this.ids.size)
    const pending = [...this.firstValues]
    for (const value of pending) {
      if (this.ids.has(value) || Object(value) !== value) continue
      this.ids.set(value, this.ids.size)
      if (!isObject(value) || hasAccessors(value)) continue
      const contents = contentsOf(value)
      if (Array.isArray(contents)) for (const item of contents) if (Object(item) === item) pending.push(item)
      // The rows of a map from a file are frozen, and there may be many.
      if (Array.isArray(value) && Object.isFrozen(value)) continue
      this.constants.push([value, contents])
      this.constantsCost += costs.constantObject + contents.length * costs.constantItem
    }
  }

  capture(): Image {
    const { variables, firstValues, standIns } = this
    /** The lists that are under such a name. */
    const lists = standIns.size ? new Map<unknown, number>() : undefined
    const image: Image = {
      hash: new Hash(),
      state: this.machine.engine.getState(),
      variables: undefined,
      objects: [],
      contents: [],
    }
    this.hash = image.hash
    this.objects = image.objects
    if (this.places.size) this.places.clear()
    this.note(image.state)
    for (let index = 0; index < variables.length; index++) {
      const value = variables[index].get()
      if (Object.is(value, firstValues[index])) continue
      image.variables ??= new Map()
      image.variables.set(variables[index], value)
      if (typeof value === 'number' && standIns.has(variables[index].name)) continue
      this.hash.whole(index)
      this.note(value)
    }
    for (const [object, contents] of this.constants) {
      if (holds(object, contents)) continue
      this.note(object)
      this.placeOf(object)
    }
    let cost = this.constantsCost + variables.length
    for (const object of image.objects) {
      const contents = contentsOf(object)
      image.contents.push(contents)
      this.hash.whole(contents.length)
      for (let index = 0; index < contents.length; index++) {
        const item = contents[index]
        const standIn =
          lists && ((index % 2 ? standIns.get(contents[index - 1]) : undefined) ?? lists.get(object))
        if (standIn !== undefined && isList(item)) lists!.set(item, standIn)
        this.note(standIn !== undefined && typeof item === 'number' ? standIn : item)
      }
      cost += costs.object + contents.length * costs.item
    }
    this.machine.meter.charge(cost)
    return image
  }

  restore(image: Image): void {
    const { variables, firstValues } = this
    this.machine.engine.setState(image.state)
    for (let index = 0; index < variables.length; index++) {
      const variable = variables[index]
      const value = image.variables?.has(variable) ? image.variables.get(variable) : firstValues[index]
      if (!Object.is(variable.get(), value)) variable.set(value)
    }
    for (const [object, contents] of this.constants) if (!holds(object, contents)) refill(object, contents)
    for (let index = 0; index < image.objects.length; index++)
      refill(image.objects[index], image.contents[index])
  }

  /** Where an object is in the image being made, which adds it if it is new. */
  private placeOf(object: object): number {
    const { objects, places } = this
    if (objects.length > shortList) {
      while (places.size < objects.length) places.set(objects[places.size], places.size)
    }
    const place = objects.length > shortList ? (places.get(object) ?? -1) : objects.indexOf(object)
    return place < 0 ? objects.push(object) - 1 : place
  }

  private note(value: unknown): void {
    const { hash } = this
    if (typeof value === 'number') hash.whole(1).number(value)
    else if (typeof value === 'string') hash.whole(2).text(value)
    else if (!isObject(value) && typeof value !== 'function') hash.whole(3).text(String(value))
    else if (this.ids.has(value)) hash.whole(4).whole(this.ids.get(value)!)
    else if (typeof value === 'function') {
      hash.whole(5)
      if (isStandIn(value)) return
      hash.text(`${value}`)
      this.machine.asked.other.add('a closure that it keeps')
    }
    // A viewport or a node, which each render makes afresh.
    else if ('$children' in value) hash.whole(6)
    else
      hash.whole(Array.isArray(value) ? 7 : value.constructor === Object ? 8 : 9).whole(this.placeOf(value))
  }
}
